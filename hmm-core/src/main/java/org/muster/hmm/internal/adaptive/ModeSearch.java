package org.muster.hmm.internal.adaptive;

/** Finds where the sum of two log-probabilities peaks, by Newton's method within a bracket that only shrinks. */
final class ModeSearch {
    /** Where the curvature is less, a deviation spans several states, and a state near the peak will do. */
    private static final double BROAD = 0.05;

    /** The square of the number of deviations that counts as near. */
    private static final double NEAR = 0.1;

    private static final int NEWTON_STEPS = 6;

    private ModeSearch() {}

    /**
     * Returns a peak in a range. If the range has several states, each function's slope was last asked for beside it.
     */
    static double find(Slopes first, Slopes second, double least, double greatest, double guess) {
        double low = least;
        double high = greatest;
        double k = Math.floor(guess);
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
            // A peak at an end of the range is common, so an early step may overshoot one.
            boolean trusted =
                    step <= 2 || (peak >= low - 1 && peak <= high + 1 && (step <= NEWTON_STEPS || step % 2 == 0));
            k = Math.floor(trusted ? peak : least - 1 + Math.sqrt((low - least + 1) * (high - least + 1)));
        }
        return low;
    }
}
