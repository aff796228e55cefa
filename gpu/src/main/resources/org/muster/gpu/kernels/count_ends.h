// A count chain's initial distribution η and its emissions e.

#define START(column, chain) CHAIN_NOTE(bench.plan, bench.work, column, chain)

// Adds c(j) over j < n to a thread's running sum, which has reached `*done`.
FUNCTION double sum_up_to(Bench bench, int n, int *done, double sum) {
    for (; *done < n; ++*done) {
        sum += AT(bench.c, *done);
    }
    return sum;
}

// Puts η in b.
FUNCTION void start(Bench bench, int chain, Range states) {
    int law = bench.plan->law, done = 0;
    bool dispersed = law == NEGATIVE_BINOMIAL;
    EACH(j, range(0, dispersed ? states.to : 0)) {
        AT(bench.c, j) = log1p(j * START(DISPERSION, chain));
    }
    BARRIER;
    double rising = 0;
    EACH(n, states) {
        if (law == RECIPROCAL) {
            AT(bench.b, n) = bench.tables->reciprocal / max(n, 1);
        } else if (law == ONE) {
            AT(bench.b, n) = n == 1 ? 1 : 0;
        } else {
            rising = sum_up_to(bench, dispersed ? n : 0, &done, rising);
            double log_rest = log_power(START(LOG_RATIO, chain), n) + rising - bench.log_factorials[n];
            AT(bench.b, n) = exp(START(LOG_START, chain) + log_rest) + (n == 0 ? START(EXTRA_ZERO, chain) : 0);
        }
    }
    BARRIER;
}

// Tallies EMPTY and DIGAMMAS, in that order, from the smoothed distribution at the first step.
FUNCTION void tally_start(Bench bench, int chain, Range states, GLOBAL const double *smoothed, double *tallies) {
    bool dispersed = bench.plan->law == NEGATIVE_BINOMIAL;
    EACH(j, range(0, dispersed ? states.to : 0)) {
        AT(bench.c, j) = 1 / (1 + j * START(DISPERSION, chain));
    }
    BARRIER;
    int done = 0;
    double digammas = 0;
    EACH(n, states) {
        digammas = sum_up_to(bench, dispersed ? n : 0, &done, digammas);
        tallies[0] += n == 0 ? AT(smoothed, 0) : 0;
        tallies[1] += AT(smoothed, n) * digammas;
    }
}

// The probability of a step's counts if n individuals, no fewer than its largest count, were there to be counted.
FUNCTION double binomial_emission(Bench bench, int step, int n) {
    GLOBAL const int *visits = bench.ints + bench.plan->visits + step;
    double sum = NOTE(LOG_SEEN, step) + log_power(NOTE(LOG_MISSED, step), n - bench.ints[bench.plan->largest + step]);
    for (int visit = visits[0]; visit < visits[1]; visit++) {
        int count = bench.ints[bench.plan->counts + visit];
        sum += bench.log_factorials[n] - bench.log_factorials[n - count] - bench.log_factorials[count];
    }
    return exp(sum);
}
