package org.muster.hmm;

import java.util.Optional;

/**
 * A limit at infinite coefficients where an {@link Objective} may be highest, such as infinite abundance in an
 * N-mixture model. Far out, the objective differs from its limit in proportion to exp(−{@linkplain #distance
 * distance}), and may be slower and less accurate.
 *
 * <p>A search can find the way there by itself. The distance tells it when to stop, and to ask what the data still
 * determine.
 */
public interface Asymptote {
    /** Returns a noun phrase for warnings, such as {@code infinite abundance with detection near 0}. */
    String description();

    /**
     * Returns how far a point is towards the limit, on the scale of a link. It is about 0 or less at ordinary points,
     * and above 12 only where the objective is hard to tell from its limit. It must be much cheaper than the value.
     */
    double distance(double[] coefficients);

    /**
     * Returns a point that is like this one but so much further out, or back, if the way is known. It is only a guess,
     * which a search takes if it is higher, and so saves many short steps.
     */
    default Optional<double[]> further(double[] coefficients, double increase) {
        return Optional.empty();
    }
}
