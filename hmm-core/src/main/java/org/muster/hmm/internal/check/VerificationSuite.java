package org.muster.hmm.internal.check;

import static org.muster.hmm.internal.check.CountTestBatch.ofOneChain;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.spi.Backend;

/** The samples on which a user's hardware must agree with the scalar back end. Each has a finite log-likelihood. */
public final class VerificationSuite {
    /** A sample, with a few words on what it tries. */
    public record Case(String name, TestBatch sample) {}

    private static final List<String> LAWS = List.of("Poisson", "negbin", "zip", "scale");
    private static final List<String> TRANSITIONS = List.of(
            "constant", "notrend", "autoreg", "trend", "ricker", "gompertz", "shared constant", "shared notrend");

    /** With other seeds, fixed values may make a chain impossible, and a total of −∞ would check nothing. */
    private static final long SEED = 1;

    private static final long FATES_SEED = 4;

    private VerificationSuite() {}

    /** Returns a moment's work in each family, with every kind of transition. */
    public static List<Case> quick() {
        List<Case> cases = new ArrayList<>();
        for (int transition = 0; transition < TRANSITIONS.size(); transition++) {
            cases.add(counts(transition % LAWS.size(), transition, 12, 4, 5, 20));
        }
        cases.add(dense(5, 40, 6));
        return cases;
    }

    /**
     * Returns every kind of chain, with removals and fixed values, and the sizes at which kernels change their ways.
     */
    public static List<Case> full() {
        List<Case> cases = new ArrayList<>(quick());
        for (int transition = 0; transition < TRANSITIONS.size(); transition++) {
            cases.add(counts((transition + 1) % LAWS.size(), transition, 5, 4, 25, 70));
        }
        cases.add(new Case("fates, K = 1", RandomCountBatches.sample(FATES_SEED, 4, 0, 6, 2, 1, 1)));
        cases.add(new Case(
                "tabulated emissions, K = 30",
                RandomCountBatches.sample(SEED, 0, 6, 40, 5, 6, 30).tabulated()));
        cases.add(counts(0, 4, 700, 3, 3, 9));
        // Only a batch this large gets teams narrower than its states, and sums of three levels. Its rates are
        // shared, since among so many sites with their own fixed values some would be impossible.
        cases.add(counts(0, 6, 17_000, 2, 3, 9));
        cases.add(counts(1, 0, 3, 3, 90, 300));
        cases.add(counts(0, 2, 2, 3, 90, 300));
        cases.add(counts(1, 0, 3, 2, 400, 1200));
        cases.add(counts(1, 3, 2, 2, 400, 1200));
        cases.addAll(extremes());
        cases.addAll(
                List.of(dense(2, 1500, 8), dense(3, 3, 1000), dense(16, 100, 4), dense(33, 30, 4), dense(131, 10, 3)));
        return cases;
    }

    /** Loads a tiny batch. A device closes with its last batch and is slow to open, so hold this while using many. */
    public static LoadedDenseChains keepOpen(Backend backend) {
        return backend.load(RandomDenseBatches.sample(1, 2, 1, 1).chains());
    }

    private static List<Case> extremes() {
        int[] none = {};
        int[][] rising =
                IntStream.range(0, 14).mapToObj(t -> new int[] {2 + 6 * t}).toArray(int[][]::new);
        int[][] many =
                IntStream.range(0, 600).mapToObj(t -> new int[] {t * t % 7}).toArray(int[][]::new);
        int[] visits = IntStream.range(0, 400).map(visit -> 26 + visit % 3).toArray();
        return List.of(
                new Case("a count of 60 where 2 is expected", ofOneChain(4, 0.7, 0.5, 0.6, 200, none, new int[] {60})),
                new Case(
                        "a count of 300 where 2 is expected", ofOneChain(4, 0.7, 0.5, 0.6, 400, none, new int[] {300})),
                new Case("counts that rise in a closed site", ofOneChain(3, 1 - 1e-15, 1e-15, 0.5, 208, rising)),
                new Case("600 periods", ofOneChain(2, 0.6, 2, 0.5, 25, many)),
                new Case("400 visits in a period", ofOneChain(30, 0.7, 9, 0.9, 90, visits, new int[] {25})),
                new Case(
                        "far from any optimum",
                        RandomCountBatches.sample(SEED, 1, 0, 9, 4, 10, 70).stretched(8)));
    }

    private static Case counts(int law, int transition, int sites, int steps, int largestCount, int bound) {
        return new Case(
                LAWS.get(law) + ", " + TRANSITIONS.get(transition) + ", " + sites + " sites, K = " + bound,
                RandomCountBatches.sample(SEED, law, transition, sites, steps, largestCount, bound));
    }

    private static Case dense(int states, int chains, int steps) {
        return new Case(
                chains + " dense chains of " + states + " states",
                RandomDenseBatches.sample(states, states, chains, steps));
    }
}
