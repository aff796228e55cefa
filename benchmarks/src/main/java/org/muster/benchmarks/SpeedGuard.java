package org.muster.benchmarks;

import java.util.List;
import java.util.Locale;
import org.muster.benchmarks.JmhRunner.Cost;
import org.muster.models.nmix.Dynamics;
import org.openjdk.jmh.runner.RunnerException;

/**
 * Fails when a hot loop has lost much against the peak of the same run, has begun to allocate, or costs
 * much more at high abundance.
 *
 * <p>Each limit against the peak is about twice what docs/reference/performance.md reports, and a miss is
 * measured again before it counts. That leaves room for a noisy machine, and still catches a kernel that no longer
 * compiles to vector code.
 */
final class SpeedGuard {
    /** The most that an evaluation with its gradient may take, as a multiple of the nominal time of the value. */
    private record Limit(Workload work, double nominals) {}

    private static final List<Limit> LIMITS = List.of(
            new Limit(Workload.sparse(4_000, 40), 8),
            new Limit(Workload.abundant(2_000), 2.6),
            new Limit(Workload.histories(20_000), 200),
            new Limit(Workload.dense(64), 16));

    /** An evaluation makes a few small objects, and JMH adds its own. One more for each block would be over this. */
    private static final double MOST_BYTES = 5_000;

    /** The most that a gradient may cost at any higher abundance, as a multiple of its cost at 40 animals. */
    private static final double MOST_FOR_CONSTANT = 3;

    private static final double MOST_FOR_OTHERS = 10;

    private static final int TRIES = 3;

    private final JmhRunner timer = JmhRunner.QUICK;
    private double peak;

    private SpeedGuard() throws RunnerException {
        peak = timer.peak(1);
    }

    /** Prints each measurement, and returns whether all the limits hold. */
    static boolean passes() throws RunnerException {
        SpeedGuard guard = new SpeedGuard();
        boolean passes = true;
        for (Limit limit : LIMITS) {
            passes &= guard.holds(limit);
        }
        for (Dynamics dynamics : Dynamics.values()) {
            passes &= isFlat(dynamics);
        }
        return passes;
    }

    private static boolean isFlat(Dynamics dynamics) throws RunnerException {
        double limit = dynamics == Dynamics.CONSTANT ? MOST_FOR_CONSTANT : MOST_FOR_OTHERS;
        AbundanceSweep sweep = new AbundanceSweep(dynamics);
        boolean warm = sweep.warmUp();
        for (int tries = 0; warm && (tries == 0 || (tries < TRIES && sweep.worstRatio() > limit)); tries++) {
            sweep.repeat();
        }
        boolean holds = warm && sweep.worstRatio() <= limit;
        System.out.printf(
                Locale.ROOT,
                "%-4s %-24s %7.2f times that at 40 animals (limit %.0f)%s%n",
                holds ? "ok" : "MISS",
                sweep.name() + ", to a million",
                sweep.worstRatio(),
                limit,
                warm ? "" : ", and never stops allocating");
        return holds;
    }

    private boolean holds(Limit limit) throws RunnerException {
        for (int tries = 1; !holdsOnce(limit, tries); tries++) {
            if (tries == TRIES) {
                return false;
            }
            peak = timer.peak(1);
        }
        return true;
    }

    /** Later tries warm up for longer, since a kernel that few blocks use is compiled late. */
    private boolean holdsOnce(Limit limit, int tries) throws RunnerException {
        Workload work = limit.work();
        Cost cost = timer.withLongerWarmUp(tries * tries).cost(work.benchmark(), "gradient", work.parameters());
        double nominals = cost.nanoseconds() / work.nominal(peak);
        boolean holds = nominals <= limit.nominals() && cost.bytes() <= MOST_BYTES;
        System.out.printf(
                Locale.ROOT,
                "%-4s %-24s %7.2f times nominal (limit %.1f), %.0f bytes (limit %.0f)%n",
                holds ? "ok" : "MISS",
                work.name(),
                nominals,
                limit.nominals(),
                cost.bytes(),
                MOST_BYTES);
        return holds;
    }
}
