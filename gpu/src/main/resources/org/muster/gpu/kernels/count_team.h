// What a team has for working on one count chain, and the convolution that its dynamics are made of.
//
// A program defines VECTORS_ARE_GLOBAL if K is so large that four vectors do not fit in shared memory.

#ifdef VECTORS_ARE_GLOBAL
#define VECTOR GLOBAL
#else
#define VECTOR SHARED
#endif

// The most tallies that are pooled at once. CountShape has this and the number of vectors.
#define TALLIES 4

// Functions of the bound alone, as count.Tables writes them. After it come log n!, cⁿ/n! and n!/cⁿ, each by state.
typedef struct {
    double underflow;  // more than all that one step can lose to it
    double reciprocal; // 1 over the sum of 1, 1, 1/2, …, 1/K
} Tables;

typedef struct {
    Team team;
    GLOBAL const int *ints;
    GLOBAL double *work;
    GLOBAL const Counts *plan;
    GLOBAL const Tables *tables;
    GLOBAL const double *log_factorials, *tilts, *untilts;
    int states;
    int emissions; // how far beyond the tape the host has tabulated them, in the same layout; 0 if they are binomial
    bool skips; // whether probabilities below CUT may be left out
    VECTOR double *a, *b, *c, *d;
} Bench;

// One interval of a chain. In a team that has none just now, both ranges are empty and the step means nothing.
typedef struct {
    int step;        // at its end
    Range parents;   // the numbers that may remain at its start, after any removal
    Range offspring; // the states that matter at its end
} Move;

// Sums that a backward move adds to, and whose totals give its derivatives. φ and β are the parents'.
enum {
    PARENTS,  // Σ n φ β
    TRANSFER, // the dynamics' own
    BIRTHS,   // Σ φ births(n) (β⁺ − β), where β⁺ is β with one more individual at the end
    CROWDED   // the same, with each term times c(n)
};

#define AT(vector, n) (vector)[(n) * bench.team.teams]
#define NOTE(column, step) STEP_NOTE(bench.plan, bench.work, column, step)
#define EACH(n, range) FOR_EACH(n, bench.team, range)

FUNCTION bool is_idle(Move move) {
    return move.parents.from >= move.parents.to;
}

// A note on a move's interval, or 0 in an idle team.
FUNCTION double rate(Bench bench, Move move, int column) {
    return is_idle(move) ? 0 : NOTE(column, move.step);
}

// How many terms of a Poisson distribution to use, of which no more than `most` can matter.
FUNCTION int terms(Bench bench, Move move, int column, int most) {
    return is_idle(move) ? 0 : bench.skips ? min(most, (int)NOTE(column, move.step)) : most;
}

FUNCTION double poisson(Bench bench, int k, double mean, double log_mean) {
    return exp(log_power(log_mean, k) - mean - bench.log_factorials[k]);
}

// Writes the distribution of a move's arrivals, and returns its length.
FUNCTION int fill_arrivals(Bench bench, Move move, VECTOR double *taps) {
    int length = terms(bench, move, ARRIVAL_TERMS, move.offspring.to);
    double mean = rate(bench, move, ARRIVALS), log_mean = rate(bench, move, LOG_ARRIVALS);
    EACH(k, range(0, length)) {
        AT(taps, k) = poisson(bench, k, mean, log_mean);
    }
    return length;
}

FUNCTION double held(Bench bench, VECTOR const double *vector, Range range, int n) {
    return n >= range.from && n < range.to ? AT(vector, n) : 0;
}

enum { CONVOLVE = -1, CORRELATE = 1 };

// out(m) = Σ taps(k) in(m + direction × k), where `in` is 0 outside its range.
//
// A thread makes three neighbouring outputs and slides a window of inputs through its registers, so that two loads serve
// three multiply-adds. With an odd number, the ranks of a team read different banks.
FUNCTION void slide(Bench bench, int direction, VECTOR const double *taps, int length,
                    VECTOR const double *in, Range inputs, VECTOR double *out, Range outputs) {
    for (int m = outputs.from + 3 * bench.team.rank; m < outputs.to; m += 3 * bench.team.width) {
        int first = max(0, direction == CONVOLVE ? m + 1 - inputs.to : inputs.from - (m + 2));
        int end = min(length, direction == CONVOLVE ? m + 3 - inputs.from : inputs.to - m);
        int next = m + 1 + direction * (first + 1);
        double middle = held(bench, in, inputs, next - direction), last = held(bench, in, inputs, next - 2 * direction);
        double leading = 0, central = 0, trailing = 0;
        for (int k = first; k < end; k++, next += direction) {
            double tap = AT(taps, k), newest = held(bench, in, inputs, next);
            leading = fma(tap, newest, leading);
            central = fma(tap, middle, central);
            trailing = fma(tap, last, trailing);
            last = middle;
            middle = newest;
        }
        AT(out, m) = direction == CONVOLVE ? leading : trailing;
        if (m + 1 < outputs.to) {
            AT(out, m + 1) = central;
        }
        if (m + 2 < outputs.to) {
            AT(out, m + 2) = direction == CONVOLVE ? trailing : leading;
        }
    }
}
