package org.muster.hmm.internal.summation;

/** Finds where the sum of two log-probabilities peaks, by Newton's method within a bracket that only shrinks. */
public final class ModeSearch {
    /** Where the curvature is less, a deviation spans several states, and a state near the peak will do. */
    private static final double BROAD = 0.05;

    /** The square of the number of deviations that counts as near. */
    private static final double NEAR = 0.1;

    /** After so many steps with no bracket, and so many in all, Newton's method is helped along. */
    private static final int SLOW_STEPS = 3;

    private static final int NEWTON_STEPS = 8;

    private ModeSearch() {}

    /**
     * Returns a peak in a range. If the range has several states, each function's slope was last asked for beside it.
     */
    public static double find(Slopes first, Slopes second, double least, double greatest, double guess) {
        double low = least;
        double high = greatest;
        double k = Math.floor(guess);
        double previous = k;
        for (int step = 1; low < high; step++) {
            k = k > low ? Math.min(k, high - 1) : low;
            double slope = first.slope(k) + second.slope(k);
            double curvature = Math.max(first.curvature() + second.curvature(), 0.1 * Math.abs(first.curvature()));
            double peak = k + 0.5 + slope / curvature;
            if (slope > 0) {
                low = k + 1;
            } else {
                high = k;
            }
            if (curvature < BROAD && slope * slope < NEAR * curvature) {
                return Math.clamp(Math.rint(peak), low, high);
            }
            double next = Math.floor(peak);
            if (slope > 0 ? high == greatest : low == least) {
                // Until the peak is bracketed, slow steps are lengthened.
                double move = Math.max(Math.abs(next - k), step < SLOW_STEPS ? 1 : 4 * Math.abs(k - previous));
                next = k + (slope > 0 ? move : -move);
            } else if (!(peak >= low - 1 && peak <= high + 1) || (step > NEWTON_STEPS && step % 2 == 1)) {
                next = Math.floor(least - 1 + Math.sqrt((low - least + 1) * (high - least + 1)));
            }
            previous = k;
            k = next;
        }
        return low;
    }
}
