package org.muster.hmm.internal.count;

import java.util.Locale;
import java.util.Optional;
import org.muster.hmm.internal.evaluation.Memory;

/** The heap that the evaluators of a batch take, for all of their threads. */
@FunctionalInterface
public interface HeapEstimate {
    /** That of a back end which works in a device's memory. */
    HeapEstimate NONE = (_, _, _) -> 0;

    /** Returns the least that one evaluator takes, with or without a backward pass. */
    double bytes(int bound, int threads, boolean backward);

    /** Refuses a bound unless there is room for gradients at it, and for checking it against twice the bound. */
    default void require(int bound, int threads) {
        require(checked(bound, threads), bound);
    }

    /** Refuses so many more bytes for the sake of a bound, unless there is room. */
    static void require(double bytes, int bound) {
        Memory.require(bytes, () -> job(bound), "use a smaller K, fewer threads or fewer periods");
    }

    /** Returns why an evaluator cannot be exchanged for one with a higher bound, if it cannot. */
    default Optional<String> shortage(int bound, int higher, int threads) {
        return Memory.shortage(checked(higher, threads) - bytes(bound, threads, true), () -> job(higher));
    }

    private double checked(int bound, int threads) {
        return bytes(bound, threads, true)
                + (bound == CountChains.UNBOUNDED
                        ? 0
                        : bytes(Math.clamp(2L * bound + 1, 0, CountChains.UNBOUNDED), threads, false));
    }

    private static String job(int bound) {
        return bound == CountChains.UNBOUNDED
                ? "Following these counts"
                : String.format(Locale.ROOT, "Following these counts up to K = %d", bound);
    }
}
