package org.muster.hmm;

import java.util.List;
import java.util.Objects;
import org.muster.hmm.internal.evaluation.SharedDensity;

/**
 * A log density to sample from. A sampler takes any {@link Objective} as one; this adds what lets chains run in
 * parallel, and lets draws be reported in other terms than those in which they are made.
 *
 * <p>The objective's own coefficients are a <em>position</em>, which is unconstrained. Its value includes any Jacobian.
 *
 * <p>A density, and each fork of it, serves one thread at a time.
 */
public interface Density extends Objective, AutoCloseable {
    /**
     * Returns a density whose chains all call one objective, on up to so many threads at once. Its draws report the
     * objective's coefficients. It holds nothing, so it need not be closed, and closing it leaves the objective open.
     *
     * @param objective one that you know to be safe for several threads, which a model's likelihood is not
     * @throws IllegalArgumentException if the objective is a density already, or there is less than one thread
     */
    static Density ofThreadSafe(Objective objective, int threads) {
        return new SharedDensity(Objects.requireNonNull(objective), threads);
    }

    /** Returns the names of what a draw reports. */
    List<String> quantities();

    /** Returns the quantities at a position, in a new array. */
    double[] quantitiesAt(double[] position);

    /** Returns the most threads that this density may use, which a sampler shares out among its chains. */
    int threads();

    /**
     * Returns the same density for another thread. It shares this one's data, starts at this one's {@linkplain
     * #truncation() bound}, and must be closed first. Its results do not depend on its number of threads.
     */
    Density fork(int threads);

    /** Frees what it holds. Closing it again does nothing. */
    @Override
    void close();
}
