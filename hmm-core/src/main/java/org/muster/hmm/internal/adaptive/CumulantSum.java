package org.muster.hmm.internal.adaptive;

import java.util.stream.IntStream;
import org.muster.hmm.internal.summation.ArrayMath;
import org.muster.hmm.internal.summation.HermiteRule;
import org.muster.hmm.internal.summation.Interpolant;
import org.muster.hmm.internal.summation.Tails;

/**
 * A row's sum where the message is much smoother than the transition, as it is when few individuals are seen. It needs
 * the transition's cumulants alone, and none of its probabilities.
 *
 * <p>To a smooth function, the tilted transition is a normal density times a Gram–Charlier series Σ hⱼ Heⱼ(z), where
 * Σ hⱼ tʲ is the exponential of its cumulant series less the normal's. So the sum is Σ hⱼ Gⱼ, where Gⱼ is the normal
 * expectation of Heⱼ times the tilted message, which a {@link HermiteRule} gives. The last terms measure the error.
 */
final class CumulantSum {
    /** The normal has the transition's variance, but no less than this, which keeps the series small. */
    private static final double LEAST_VARIANCE = 4;

    /** How far a sum looks on either side when the transition is narrower than that. */
    static final double LEAST_REACH = Tails.reach(LEAST_VARIANCE);

    private static final HermiteRule SHORT = new HermiteRule(8);
    private static final HermiteRule LONG = new HermiteRule(16);

    /** Beyond these curvatures of the message, in the normal's deviations, each rule would seldom pass. */
    private static final double SHORT_CURVATURE = 1e-3;

    private static final double LONG_CURVATURE = 0.15;

    /** A lesser slope, in the same units, needs no tilt. */
    private static final double SLIGHT_SLOPE = 0.02;

    private static final int LAST_CUMULANT = 9;
    private static final double TOLERANCE = 1e-12;

    /** Dividing by an order would take longer than all the rest of the series. */
    private static final double[] RECIPROCALS =
            IntStream.range(0, LONG.points).mapToDouble(order -> 1.0 / order).toArray();

    private final NextState next;
    private final ArrayMath math;
    private final double[] states = array();
    private final double[] message = array();
    private final double[] expectations = array();
    private final double[] series = array();
    private final double[] weights = array();

    /** By order k: the survivors' cumulant over (k − 1)! sᵏ⁻¹, and the next state's less the normal's over (k − 1)! sᵏ. */
    private final double[] ofSurvivors = new double[LAST_CUMULANT + 1];

    private final double[] ofState = new double[LAST_CUMULANT + 1];
    private HermiteRule rule = SHORT;
    private double total;

    CumulantSum(NextState next, ArrayMath math) {
        this.next = next;
        this.math = math;
    }

    private static double[] array() {
        return new double[LONG.points + ArrayMath.PADDING];
    }

    /** Returns the logarithm of the sum for the selected parents, or NaN if it cannot vouch for one. It sets the tilt. */
    double sum(Interpolant ahead) {
        next.setTilt(0);
        double variance = Math.max(next.variance, LEAST_VARIANCE);
        if (!ahead.isSmoothOver(next.expected(), Tails.reach(variance))) {
            return Double.NaN;
        }
        double slope = ahead.slope(next.expected() - 0.5);
        double curvature = ahead.curvature();
        if (Math.abs(curvature) * variance > LONG_CURVATURE || Math.abs(slope) > 1) {
            return Double.NaN;
        }
        if (slope * slope * variance > SLIGHT_SLOPE * SLIGHT_SLOPE) {
            next.setTilt(slope / (1 + curvature * next.variance));
            if (!ahead.isSmoothOver(next.survivors + next.recruits, Tails.reach(Math.max(next.variance, variance)))) {
                return Double.NaN;
            }
        }
        double log = Math.abs(curvature) * variance < SHORT_CURVATURE ? sum(ahead, SHORT) : Double.NaN;
        return Double.isNaN(log) ? sum(ahead, LONG) : log;
    }

    private double sum(Interpolant ahead, HermiteRule rule) {
        this.rule = rule;
        int points = rule.points;
        double mean = next.survivors + next.recruits;
        double deviation = Math.sqrt(Math.max(next.variance, LEAST_VARIANCE));
        for (int i = 0; i < points; i++) {
            states[i] = mean + deviation * rule.nodes[i];
            message[i] = next.untilt(states[i]);
        }
        ahead.addValues(states, points, message);
        double centre = message[points / 2];
        math.exp(message, centre, message, points);
        math.combine(message, rule.byNode, points, expectations);
        expand(deviation);
        total = weighExpectations(0);
        int last = lastCumulant();
        double error = Math.abs(ofState[last] * expectations[last]) * RECIPROCALS[last];
        for (int j = points - 2; j < points; j++) {
            error += Math.abs(expectations[j]) * (Math.abs(series[j]) + Math.abs(expectations[j]) / rule.norms[j]);
        }
        return error < TOLERANCE * total ? next.logScale + (centre + Math.log(total)) : Double.NaN;
    }

    private int lastCumulant() {
        return Math.min(LAST_CUMULANT, rule.points - 1);
    }

    /** Returns the expectation of the tilted message's derivative of some order, in the normal's deviations. */
    private double weighExpectations(int order) {
        double sum = 0;
        for (int j = order; j < rule.points; j++) {
            sum += series[j - order] * expectations[j];
        }
        return sum;
    }

    private void expand(double deviation) {
        double share = 1 / Math.max(1, next.parents);
        double variance = next.survivors * next.deaths * share;
        double v = variance * share;
        double third = variance * (next.deaths - next.survivors) * share;
        ofSurvivors[2] = variance;
        ofSurvivors[3] = third;
        ofSurvivors[4] = variance * (1 - 6 * v);
        ofSurvivors[5] = third * (1 - 12 * v);
        ofSurvivors[6] = variance * (1 - v * (30 - 120 * v));
        ofSurvivors[7] = third * (1 - v * (60 - 360 * v));
        ofSurvivors[8] = variance * (1 - v * (126 - v * (1680 - 5040 * v)));
        ofSurvivors[9] = third * (1 - v * (252 - v * (5040 - 20160 * v)));
        double reciprocal = 1 / deviation;
        double power = reciprocal;
        int last = lastCumulant();
        for (int order = 2; order <= last; order++) {
            power *= reciprocal * RECIPROCALS[order - 1];
            ofState[order] = (ofSurvivors[order] + next.recruits) * power;
            ofSurvivors[order] *= power * deviation;
        }
        ofState[2] = Math.min(0, next.variance / LEAST_VARIANCE - 1);
        series[0] = 1;
        for (int j = 2; j < rule.points; j++) {
            double sum = 0;
            for (int order = Math.min(j, last); order >= 2; order--) {
                sum += ofState[order] * series[j - order];
            }
            series[j] = sum * RECIPROCALS[j];
        }
    }

    /** Adds the row that was last summed to a tape. Some of its shares may be negative. */
    void record(RowTape tape) {
        math.combine(series, rule.byDegree, rule.points, weights);
        for (int i = 0; i < rule.points; i++) {
            weights[i] *= message[i];
        }
        // Raising logit ω turns each cumulant of the survivors into the next.
        double surplus = 0;
        for (int order = 2; next.hasSurvivors() && order <= lastCumulant(); order++) {
            surplus += ofSurvivors[order] * weighExpectations(order - 1);
        }
        tape.add(next, states, weights, rule.points, total, surplus / total);
    }
}
