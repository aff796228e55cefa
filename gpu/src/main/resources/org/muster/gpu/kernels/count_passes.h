// The forward and backward passes over count chains, with a team for each chain.
//
//     forward   wₜ φₜ = φₜ₋₁ Δₜ₋₁ Pₜ        backward   βₜ₋₁ = Δₜ₋₁ Pₜ βₜ / wₜ
//
// The program's dynamics supply Δ. `advance` takes φ in vector a to φΔ in b, and `retreat` takes Pβ/w in b to β in a.
// Both may use c and d, and end with a barrier. φ goes on a tape in global memory, laid out [step][state][team].
//
// A first try skips what is below CUT, and bounds the loss: dropped probability can gain on the rest by at most
// max e / w in a step. A chain whose bound is too large is left in doubt. A second try, for those alone, skips nothing,
// and its backward pass bounds what underflow can have lost more sharply. Chains that are still in doubt go to the host.

// The largest share of a chain's likelihood that may be lost.
#define TOLERANCE 1e-12

typedef struct {
    int number;
    int length; // 0 in a team that has no chain to work on
    int depth;  // the greatest length in the group
    GLOBAL double *tape;
} Chain;

typedef struct {
    int number, removed;
    Range states; // those that the data allow, and that are within the bound
    GLOBAL double *phi;
} Step;

// A step beyond the chain's end has no states.
FUNCTION Step step_of(Bench bench, Chain chain, int t) {
    Step step = {0, 0, {0, 0}, chain.tape};
    if (t < chain.length) {
        step.number = bench.ints[bench.plan->depths + t] + chain.number;
        int removed = bench.ints[bench.plan->removals + step.number];
        int largest = bench.ints[bench.plan->largest + step.number];
        if (largest < bench.states - removed) {
            step.removed = removed;
            step.states = range(removed + largest, bench.states);
            step.phi += t * bench.states * bench.team.teams;
        }
    }
    return step;
}

// Narrows a step to the states that the forward pass kept.
FUNCTION Step kept(Bench bench, Step step) {
    step.states.to = step.states.to == 0 ? 0 : (int)NOTE(TOP, step.number);
    return step;
}

// The probability of a step's counts in one of its states.
FUNCTION double emission(Bench bench, Step step, int n) {
    int present = n - step.removed;
    return bench.emissions ? AT(step.phi + bench.emissions, n) : binomial_emission(bench, step.number, present);
}

FUNCTION Move move_between(Step step, Step next) {
    Move move = {next.number, {0, 0}, {0, 0}};
    if (step.states.from < step.states.to && next.states.from < next.states.to) {
        move.parents = range(step.states.from - step.removed, step.states.to - step.removed);
        move.offspring = next.states;
    }
    return move;
}

// Returns the log-likelihood, and a bound on the share of the likelihood that was lost. That is NaN or infinite if the
// arithmetic broke down, as it does for impossible data.
FUNCTION double forward(Bench bench, Chain chain, bool tapes, double *error) {
    double underflow = bench.tables->underflow, loss = underflow + (bench.skips ? 3 * CUT * bench.states : 0);
    Product likelihood = {1, 0};
    Step step = step_of(bench, chain, 0);
    start(bench, chain.number, step.states);
    for (int t = 0; t < chain.depth; t++) {
        double tallies[2] = {0, 0};
        EACH(n, step.states) {
            double e = emission(bench, step, n);
            AT(bench.b, n) *= e;
            tallies[0] += AT(bench.b, n);
            tallies[1] = fmax(tallies[1], e);
        }
        pool(bench.team, tallies, 1, 1);
        double total = tallies[0], scale = 1 / total, top = 0;
        if (t < chain.length) {
            likelihood = times(likelihood, total);
            *error = ((*error + loss) * tallies[1] + underflow) * scale;
        }
        EACH(n, step.states) {
            double phi = AT(bench.b, n) * scale;
            AT(bench.a, n - step.removed) = phi;
            if (tapes) {
                AT(step.phi, n) = phi;
            }
            top = total > 0 && (phi > CUT || !bench.skips) ? n + 1 : top;
        }
        pool(bench.team, &top, 0, 1);
        if (bench.team.rank == 0 && t < chain.length) {
            int number = bench.ints[bench.plan->depths + t] + chain.number;
            NOTE(TOTAL, number) = total;
            NOTE(TOP, number) = top;
        }
        step.states.to = (int)top;
        Step next = step_of(bench, chain, t + 1);
        Move move = move_between(step, next);
        advance(bench, move);
        step = next;
        step.states = move.offspring;
    }
    return log_product(likelihood);
}

FUNCTION void note_derivatives(Bench bench, Move move, const double *tallies, double end) {
    double survived, arrived;
    apportion(bench, move, tallies, end, &survived, &arrived);
    NOTE(BY_SURVIVAL, move.step) = survived - NOTE(STAYS, move.step) * tallies[PARENTS];
    NOTE(BY_ARRIVALS, move.step) = arrived - NOTE(ARRIVALS, move.step);
    NOTE(BY_BIRTHS, move.step) = tallies[BIRTHS];
    NOTE(BY_CROWDING, move.step) = tallies[CROWDED];
}

// Leaves the notes for the gradient, and turns the tape into smoothed distributions wherever they will be read. Returns
// Σ β / w over all steps and states, which is how much the likelihood can gain, as a share, from a unit of probability
// that was lost at each.
FUNCTION double backward(Bench bench, Chain chain, int purpose) {
    Step next = step_of(bench, chain, chain.length);
    double end = 0, leverage = 0;
    for (int t = chain.depth - 1; t >= 0; t--) {
        Step step = kept(bench, step_of(bench, chain, t));
        Move move = move_between(step, next);
        double tallies[TALLIES] = {0, 0, 0, 0};
        retreat(bench, move, &AT(step.phi, step.removed), tallies);
        double scale = step.states.to == 0 ? 0 : 1 / NOTE(TOTAL, step.number);
        EACH(n, step.states) {
            double beta = is_idle(move) ? 1 : AT(bench.a, n - step.removed), smoothed = AT(step.phi, n) * beta;
            tallies[PARENTS] += (n - step.removed) * smoothed;
            leverage += beta * scale;
            AT(bench.b, n) = beta * scale * emission(bench, step, n);
            if (purpose == SMOOTHING || (purpose == GRADIENT && (t == 0 || bench.emissions))) {
                AT(step.phi, n) = smoothed;
            }
        }
        pool(bench.team, tallies, TALLIES, 0);
        if (bench.team.rank == 0 && step.states.to > 0) {
            NOTE(PRESENT, step.number) = tallies[PARENTS];
            if (!is_idle(move)) {
                note_derivatives(bench, move, tallies, end);
            }
        }
        end = tallies[PARENTS] + step.removed;
        next = step;
    }
    double tallies[3] = {0, 0, leverage};
    tally_start(bench, chain.number, next.states, next.phi, tallies);
    pool(bench.team, tallies, 3, 0);
    if (bench.team.rank == 0 && chain.length > 0) {
        START(EMPTY, chain.number) = tallies[0];
        START(DIGAMMAS, chain.number) = tallies[1];
    }
    return tallies[2];
}

// The length of a chain that this try is for, and otherwise 0.
FUNCTION int length_to_do(Bench bench, int number, int end) {
    bool wanted = number < end && (bench.skips || bench.work[bench.plan->doubts + number] != 0);
    return wanted ? bench.ints[bench.plan->lengths + number] : 0;
}

// Runs the chains from `first` to `end`. Each group has `room` vectors of tape, which starts at `tape` in work.
KERNEL run_counts(BUFFERS, int at, int first, int end, int teams, int states, int tables, int tape, int room,
                  int emissions, int purpose, int skips AND_SHARED_MEMORY) {
    USE_SHARED_MEMORY;
    Bench bench;
    bench.team = join_team(teams, shared);
    bench.ints = ints;
    bench.work = work;
    bench.plan = (GLOBAL const Counts *)(ints + at);
    bench.tables = (GLOBAL const Tables *)(work + tables);
    bench.log_factorials = (GLOBAL const double *)(bench.tables + 1);
    bench.tilts = bench.log_factorials + states;
    bench.untilts = bench.tilts + states;
    bench.states = states;
    bench.emissions = emissions;
    bench.skips = skips != 0;

    int leader = first + GROUP_ID * teams, vector = states * teams;
    Chain chain = {leader + bench.team.team, 0, 0, work + tape + GROUP_ID * room * vector + bench.team.team};
    chain.length = length_to_do(bench, chain.number, end);
    for (int team = teams - 1; team >= 0; team--) {
        chain.depth = max(chain.depth, length_to_do(bench, leader + team, end));
    }
#ifdef VECTORS_ARE_GLOBAL
    bench.a = chain.tape + (room - 4) * vector;
#else
    bench.a = shared + TALLIES * GROUP + bench.team.team;
#endif
    bench.b = bench.a + vector;
    bench.c = bench.b + vector;
    bench.d = bench.c + vector;

    bool looks_back = purpose == GRADIENT || purpose == SMOOTHING || !bench.skips;
    double error = 0, value = forward(bench, chain, looks_back || purpose == DRAWING, &error);
    chain.depth = looks_back ? chain.depth : 0;
    double leverage = backward(bench, chain, purpose);
    if (bench.team.rank == 0 && chain.length > 0) {
        bool sharp = !bench.skips && leverage * bench.tables->underflow <= TOLERANCE && value > -INFINITY;
        bool sound = error <= TOLERANCE || sharp;
        work[bench.plan->values + chain.number] = sound ? value : 0;
        work[bench.plan->doubts + chain.number] = sound ? 0 : 1;
    }
}
