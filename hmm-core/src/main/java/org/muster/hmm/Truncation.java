package org.muster.hmm;

import java.util.Optional;

/**
 * The bound at which an {@link Objective} cuts short a sum over infinitely many states, such as K in an N-mixture
 * model, or the size of the grid that stands for a continuous state. Raising it changes the objective from then on.
 * It is part of its objective, so the two together serve one thread at a time.
 */
public interface Truncation {
    /** The largest {@linkplain #loss loss} that counts as none. */
    double NEGLIGIBLE_LOSS = 1e-6;

    /** Returns what messages call the bound, which by default is {@code K}. */
    default String name() {
        return "K";
    }

    /** Returns a noun phrase for warnings, which says what the estimates tend to when no bound is enough for them. */
    default String extreme() {
        return "infinite abundance with detection near 0";
    }

    /** Returns the largest state in the sum, or the number of points in a grid. */
    int bound();

    /** Returns whether the caller chose the bound, in which case it is never raised. */
    boolean isFixed();

    /**
     * Returns whether the sum is in fact complete. The bound is then only a figure to report, at which the sum could be
     * cut short without harm. It loses nothing anywhere, and raising it changes no value.
     */
    default boolean isNominal() {
        return false;
    }

    /**
     * Raises a {@linkplain #isNominal nominal} bound, if need be, above every state that matters at this point. The work
     * may be put off until the bound is asked for. Any other bound stays as it is.
     */
    default void cover(double[] coefficients) {}

    /**
     * Returns how much a higher bound would change the value at this point, as a magnitude in units of log-likelihood.
     * That bound is at least twice this one.
     */
    double loss(double[] coefficients);

    /** Doubles the bound, or takes it to its limit. Returns false, and changes nothing, if it cannot rise. */
    boolean raise();

    /** Returns why the bound cannot rise on this machine, such as a lack of memory, and the cure. */
    default Optional<String> obstacle() {
        return Optional.empty();
    }
}
