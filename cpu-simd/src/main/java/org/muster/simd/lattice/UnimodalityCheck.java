package org.muster.simd.lattice;

import static org.muster.simd.lanes.Lanes.WIDTH;

import org.muster.hmm.internal.count.Transition.Crowding;
import org.muster.simd.block.BlockRates;
import org.muster.simd.block.CountBlock;

/**
 * Rules out a second mode under density dependence, which a window's edges would not show.
 *
 * <p>A path's probability is at most the product of its emissions. So the gap between the emissions' peaks and the
 * likelihood limits how far below its peak any emission, or how far out in its tail any transition, can be on a path
 * that matters. That confines each state to an interval. The log-probability is concave on those intervals but for
 * the terms r″(n) (next / r(n) − 1), and the check passes if the curvature of the emissions and of the earlier steps
 * outweighs the worst of those.
 */
final class UnimodalityCheck {
    /** Paths that hold less than exp(−this) of the likelihood do not matter. */
    private static final double NEGLIGIBLE = 31;

    /** The ratio between the states at which curvature is compared, and the margin for what lies between them. */
    private static final double SPACING = 1.4;

    private static final double MARGIN = 1.25;

    private final Crowding crowding;
    private final BlockRates rates;
    private final LatticeInitialLaw initial;
    private final double[] centres;
    private final double[] emissions;

    /** By step, for the lane in hand: the log-emission's slope and curvature at the centre, and its most above that. */
    private final double[] slopes;

    private final double[] curvatures;
    private final double[] peaks;

    /** By step, for the lane in hand: the interval of the number present. */
    private final double[] lows;

    private final double[] highs;

    UnimodalityCheck(
            Crowding crowding, BlockRates rates, LatticeInitialLaw initial, Lattice lattice, CentralPath path) {
        this.crowding = crowding;
        this.rates = rates;
        this.initial = initial;
        centres = lattice.present.centres;
        emissions = path.emissions;
        int steps = centres.length / WIDTH;
        slopes = new double[steps];
        curvatures = new double[steps];
        peaks = new double[steps];
        lows = new double[steps];
        highs = new double[steps];
    }

    boolean passes(CountBlock block, int lane, double logLikelihood) {
        double gap = NEGLIGIBLE - logLikelihood;
        for (int t = 0; t < block.steps; t++) {
            boundPeak(block, t, lane);
            gap += emissions[t * WIDTH + lane] + peaks[t];
        }
        // A negative binomial is a Poisson whose mean is gamma.
        double mean = initial.means[lane];
        double spread = gap * initial.dispersions[lane];
        confine(block, 0, lane, gap, spread > 0 ? 0 : mean, mean * (1 + spread + Math.sqrt(2 * spread)));
        for (int t = 1; t < block.steps; t++) {
            int i = (t - 1) * WIDTH + lane;
            double low = lows[t - 1];
            double high = highs[t - 1];
            // The rate has one peak, where competition × n × c′(n) is 1.
            double peak = 1 / Math.max(0, rates.competition[i] - (crowding == Crowding.LINEAR ? 0 : 1));
            double atLow = rate(low, i);
            double atHigh = rate(high, i);
            double most = peak <= low ? atLow : peak >= high ? atHigh : rate(peak, i);
            confine(block, t, lane, gap, Math.min(atLow, atHigh), most);
        }
        return isConcave(block, lane);
    }

    /**
     * Below the centre, the log-emission's curvature only grows. Above it, it falls no faster than the inverse square
     * of the distance from the largest count.
     */
    private void boundPeak(CountBlock block, int t, int lane) {
        int at = t * WIDTH + lane;
        double n = centres[at] + 0.5;
        double ratio = 1;
        for (int i = block.firstVisits[t] * WIDTH + lane; i < block.firstVisits[t + 1] * WIDTH; i += WIDTH) {
            ratio *= rates.detection.failure[i] * n / (n - block.counts[i]);
        }
        double slope = Math.log(ratio + Double.MIN_NORMAL);
        double curvature = curvature(block, t, lane, centres[at]);
        double room = n - block.largestCounts[at];
        double peak = slope == 0 ? 0 : slope * slope / (2 * Math.max(0, curvature - Math.max(0, slope) / room));
        slopes[t] = slope;
        curvatures[t] = curvature;
        peaks[t] = Math.min(peak, -emissions[at]);
    }

    private static double curvature(CountBlock block, int t, int lane, double n) {
        double sum = 0;
        for (int i = block.firstVisits[t] * WIDTH + lane; i < block.firstVisits[t + 1] * WIDTH; i += WIDTH) {
            sum += block.counts[i] / (n + 1 - block.counts[i]);
        }
        return sum / (n + 1);
    }

    /** Sets a step's interval from its emission, and from Bernstein's inequality for Poisson means in a range. */
    private void confine(CountBlock block, int t, int lane, double gap, double leastMean, double greatestMean) {
        int at = t * WIDTH + lane;
        double removed = block.removals[at];
        double low = Math.max(block.largestCounts[at], leastMean - Math.sqrt(2 * gap * leastMean) - removed);
        double high = greatestMean + gap / 3 + Math.sqrt(gap * (gap / 9 + 2 * greatestMean)) - removed;
        double slope = slopes[t];
        double curvature = curvatures[t];
        double fall = gap - peaks[t];
        if (curvature > 0) {
            low = Math.max(low, centres[at] + (slope - Math.sqrt(slope * slope + 2 * curvature * fall)) / curvature);
            double room = centres[at] + 0.5 - block.largestCounts[at];
            double distance = 2 * Math.max(0, slope) / curvature + Math.sqrt(2 * fall / curvature);
            // The bound is concave, so where it falls, its tangent reaches any level later than it does.
            double tangent = slope - curvature * distance / (1 + distance / room);
            double value = slope * distance - curvature * room * (distance - room * Math.log1p(distance / room));
            high = tangent < 0 ? Math.min(high, centres[at] + distance - (value + fall) / tangent) : high;
        } else if (slope < 0) {
            high = Math.min(high, centres[at] - fall / slope);
        }
        lows[t] = low;
        highs[t] = high;
    }

    /** Eliminates the states in order, each with the least precision that its interval allows. */
    private boolean isConcave(CountBlock block, int lane) {
        double inherited = 0;
        for (int t = 0, i = lane; t < block.steps - 1; t++, i += WIDTH) {
            double fewest = lows[t + 1] + block.removals[i + WIDTH];
            double most = highs[t + 1] + block.removals[i + WIDTH];
            double precision = Double.POSITIVE_INFINITY;
            double gain = 0;
            if (!Double.isFinite(lows[t] + highs[t] + fewest + most)) {
                return false;
            }
            for (double n = Math.max(lows[t], 0.5); ; n = Math.min(n * SPACING, highs[t])) {
                double perCapita = perCapita(n, i);
                double rate = n * perCapita + rates.arrivals[i];
                double gradient = crowding == Crowding.LINEAR ? 1 : 1 / (1 + n);
                double decay = rates.competition[i] * gradient;
                double bend = perCapita * decay * (n * (decay + (crowding == Crowding.LINEAR ? 0 : gradient)) - 2);
                double convexity = Math.max(0, bend * ((bend > 0 ? most : fewest) / rate - 1));
                double prior = t == 0 ? initial.curvature(lane, n) : inherited;
                precision = Math.min(precision, prior + curvature(block, t, lane, n) - MARGIN * convexity);
                gain = Math.max(gain, Math.abs(most * perCapita * (1 - n * decay) / rate));
                if (n >= highs[t]) {
                    break;
                }
            }
            if (!(precision > 0)) {
                return false;
            }
            inherited = 1 / (most + 1 + gain * gain / precision);
        }
        return true;
    }

    private double rate(double n, int i) {
        return n * perCapita(n, i) + rates.arrivals[i];
    }

    private double perCapita(double n, int i) {
        return Math.exp(rates.growth[i] - rates.competition[i] * crowding.of(n));
    }
}
