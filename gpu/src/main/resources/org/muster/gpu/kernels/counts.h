// A piece of a batch of count chains, as count.CountLayout writes it.
//
// Chains are sorted with the longest first, and steps are numbered by depth: all first steps, then all second steps,
// and so on. So step t of chain c is depths[t] + c, neighbouring chains are neighbours in memory, and nothing is padded.
// The interval before a step is step − chains. Where the host tabulates the emissions, no step has a visit.

enum { POISSON, NEGATIVE_BINOMIAL, ZERO_INFLATED, RECIPROCAL, ONE };
enum { CONSTANT, STATIONARY, BRANCHING, EXPONENTIAL, LINEAR_CROWDING, LOGARITHMIC_CROWDING };

typedef struct {
    int chains, steps;
    int law, dynamics;
    int depths;                                // in ints, by depth
    int lengths;                               // in ints, by chain
    int owners, removals, largest, visits;     // in ints, by step: its chain, …, its largest count, its first visit
    int counts;                                // in ints, by visit
    int mean, shape;                           // predictors, by chain
    int survival, births, capacity, arrivals;  // predictors, by interval
    int detection;                             // a predictor, by visit
    int values, doubts;                        // in work, by chain: its log-likelihood and 0, or else 0 and 1
    int chain_notes, step_notes;               // in work
} Counts;

// The columns in which the kernels leave notes for each other. CountLayout has their numbers.
enum {
    // log η(n) = LOG_START + n LOG_RATIO − log n! + Σ log(1 + j DISPERSION) over j < n, with EXTRA_ZERO added to η(0).
    LOG_START, LOG_RATIO, DISPERSION, EXTRA_ZERO,
    // Given the data: Pr(N = 0), and the mean of Σ 1 / (1 + j DISPERSION) over j < N.
    EMPTY, DIGAMMAS
};
enum {
    // log e(n) = LOG_SEEN + (n − largest count) LOG_MISSED + Σ log (n choose count).
    LOG_SEEN, LOG_MISSED,
    // The interval before. n individuals have n exp(LOG_BIRTHS − DECLINE c(n)) births on average.
    STAYS, LEAVES, ARRIVALS, LOG_ARRIVALS, LOG_BIRTHS, DECLINE,
    // How many terms of the Poisson distributions of arrivals, and of one individual's births, hold all but CUT.
    ARRIVAL_TERMS, BIRTH_TERMS,
    // From the forward pass: w, and the end of the states that matter.
    TOTAL, TOP,
    // From the backward pass: the mean number present, and derivatives by logit ω, LOG_ARRIVALS, LOG_BIRTHS and −DECLINE.
    PRESENT, BY_SURVIVAL, BY_ARRIVALS, BY_BIRTHS, BY_CROWDING
};

#define CHAIN_NOTE(plan, work, column, chain) (work)[(plan)->chain_notes + (column) * (plan)->chains + (chain)]
#define STEP_NOTE(plan, work, column, step) (work)[(plan)->step_notes + (column) * (plan)->steps + (step)]

// A probability that a first try may skip. It leaves the error bound room for about 30 ordinary steps.
#define CUT 1e-32
#define LOG_CUT (-73.6827229758095)

// log xⁿ from log x, with 0⁰ = 1.
FUNCTION double log_power(double log_x, int n) {
    return n == 0 ? 0 : n * log_x;
}

// c(n): how a number of individuals is felt.
FUNCTION double crowding(int dynamics, double n) {
    return dynamics == LOGARITHMIC_CROWDING ? log1p(n) : n;
}
