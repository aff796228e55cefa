package org.muster.benchmarks;

import java.util.Arrays;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import org.muster.benchmarks.JmhRunner.Cost;
import org.muster.benchmarks.simulation.CountGrid;
import org.muster.models.nmix.Dynamics;
import org.openjdk.jmh.runner.RunnerException;

/**
 * The time of a gradient under one dynamics, with no K, at abundances from 40 to a million.
 *
 * <p>A round times each abundance in turn, within a few seconds, and the least time of all the rounds counts. So a
 * change in the machine's speed hardly moves their ratios.
 */
final class AbundanceSweep {
    static final List<Integer> ABUNDANCES = List.of(40, 100, 1_000, 10_000, 100_000, 1_000_000);

    private static final int SITES = 200;
    private static final int MOST_ROUNDS = 10;

    /** More than JMH's own allocations in so short an iteration, and far less than those of a kernel that is cold. */
    private static final double WARM_BYTES = 100_000;

    private final Dynamics dynamics;
    private final double[] least = new double[ABUNDANCES.size()];

    AbundanceSweep(Dynamics dynamics) {
        this.dynamics = dynamics;
        Arrays.fill(least, Double.POSITIVE_INFINITY);
    }

    /** Prints the time of a step at each abundance, for every dynamics. */
    static void print() throws RunnerException {
        System.out.printf(Locale.ROOT, "%-24s", "Gradient, ns a step");
        ABUNDANCES.forEach(abundance -> System.out.printf(Locale.ROOT, "%,11d", abundance));
        System.out.printf(Locale.ROOT, "%14s%n", "most / first");
        for (Dynamics dynamics : Dynamics.values()) {
            AbundanceSweep sweep = new AbundanceSweep(dynamics);
            boolean warm = sweep.warmUp();
            sweep.repeat();
            sweep.repeat();
            System.out.printf(Locale.ROOT, "%-24s", sweep.name() + (warm ? "" : ", not warm"));
            for (double time : sweep.least) {
                System.out.printf(Locale.ROOT, "%,11.0f", time / (SITES * (CountGrid.PERIODS - 1)));
            }
            System.out.printf(Locale.ROOT, "%14.2f%n", sweep.worstRatio());
        }
    }

    String name() {
        return dynamics.name().toLowerCase(Locale.ROOT);
    }

    /** Runs rounds until no gradient allocates much, as vector code does until it is compiled. */
    boolean warmUp() throws RunnerException {
        for (int round = 0; round < MOST_ROUNDS; round++) {
            if (repeat() <= WARM_BYTES) {
                return true;
            }
        }
        return false;
    }

    /** Runs one more round, and returns the most bytes that a gradient allocated in it. */
    double repeat() throws RunnerException {
        double bytes = 0;
        for (int i = 0; i < least.length; i++) {
            Cost cost = JmhRunner.IN_PROCESS.cost(
                    CountBenchmark.class,
                    "gradient",
                    Map.of("dynamics", dynamics, "abundance", ABUNDANCES.get(i), "bound", 0, "sites", SITES));
            least[i] = Math.min(least[i], cost.nanoseconds());
            bytes = Math.max(bytes, cost.bytes());
        }
        return bytes;
    }

    /** Returns the longest time at a higher abundance, over that at the first. */
    double worstRatio() {
        return Arrays.stream(least).skip(1).max().orElseThrow() / least[0];
    }
}
