package org.muster.hmm.internal.adaptive;

/**
 * A row's sum where the message is much smoother than the transition, as it is when few individuals are seen. It needs
 * the transition's cumulants alone, and none of its probabilities.
 *
 * <p>The tilted transition is a normal density times a Gram–Charlier series Σ hⱼ Heⱼ(z), where Σ hⱼ tʲ is the exponential
 * of its cumulant series from the third term on. So the sum is Σ hⱼ Gⱼ, where Gⱼ is the normal expectation of Heⱼ times
 * the tilted message, which Gauss–Hermite quadrature gives. The last terms measure the error.
 */
final class HermiteRule {
    static final int POINTS = ArrayMath.MATRIX_SIZE;

    /** Below this variance, or above this curvature of the message times the variance, the rule would seldom pass. */
    private static final double LEAST_VARIANCE = 6;

    private static final double MOST_CURVATURE = 0.15;

    private static final int LAST_CUMULANT = 9;
    private static final double TOLERANCE = 1e-12;

    private static final double[] NODES = nodes();
    private static final double[] FACTORIALS = factorials();

    /** The weight of node i times Heⱼ there, as {@code [i][j]} and as {@code [j][i]}. */
    private static final double[] BY_NODE = new double[POINTS * POINTS];

    private static final double[] BY_DEGREE = new double[POINTS * POINTS];

    static {
        for (int i = 0; i < POINTS; i++) {
            double last = hermite(POINTS - 1, NODES[i]);
            double weight = FACTORIALS[POINTS - 1] / (POINTS * last * last);
            for (int j = 0; j < POINTS; j++) {
                BY_NODE[i * POINTS + j] = BY_DEGREE[j * POINTS + i] = weight * hermite(j, NODES[i]);
            }
        }
    }

    private final NextState next;
    private final ArrayMath math;
    private final double[] states = array();
    private final double[] message = array();
    private final double[] expectations = array();
    private final double[] series = array();
    private final double[] weights = array();

    /** Each cumulant of the survivors, and each of the next state over the factorial before its order, in deviations. */
    private final double[] ofSurvivors = new double[LAST_CUMULANT + 1];

    private final double[] scaled = new double[LAST_CUMULANT + 1];
    private double total;

    HermiteRule(NextState next, ArrayMath math) {
        this.next = next;
        this.math = math;
    }

    private static double[] array() {
        return new double[POINTS + ArrayMath.PADDING];
    }

    private static double[] factorials() {
        double[] factorials = new double[POINTS];
        for (int j = 0; j < POINTS; j++) {
            factorials[j] = j == 0 ? 1 : j * factorials[j - 1];
        }
        return factorials;
    }

    private static double hermite(int degree, double z) {
        double previous = 0;
        double value = 1;
        for (int j = 0; j < degree; j++) {
            double following = z * value - j * previous;
            previous = value;
            value = following;
        }
        return value;
    }

    /** Newton's method converges to a polynomial's least root from below, and each root found is divided out. */
    private static double[] nodes() {
        double[] roots = new double[POINTS];
        for (int i = 0; i < POINTS; i++) {
            double z = -2 * Math.sqrt(POINTS) - 0.1;
            for (double step = 1; Math.abs(step) > 1e-14; z -= step) {
                double value = hermite(POINTS, z);
                double slope = POINTS * hermite(POINTS - 1, z);
                for (int k = 0; k < i; k++) {
                    slope -= value / (z - roots[k]);
                }
                step = value / slope;
            }
            roots[i] = z;
        }
        return roots;
    }

    /** Returns the logarithm of the sum, or NaN if the rule cannot vouch for it. The message has this curvature. */
    double sum(Interpolant ahead, double curvature) {
        double mean = next.survivors + next.recruits;
        double reach = Tails.reach(next.variance);
        if (next.variance < LEAST_VARIANCE
                || Math.abs(curvature) * next.variance > MOST_CURVATURE
                || !ahead.isOnePolynomial(mean - reach, mean + reach)) {
            return Double.NaN;
        }
        double deviation = Math.sqrt(next.variance);
        for (int i = 0; i < POINTS; i++) {
            states[i] = mean + deviation * NODES[i];
            message[i] = next.untilt(states[i]);
        }
        ahead.addValues(states, POINTS, message);
        double centre = message[POINTS / 2];
        math.exp(message, centre, message, POINTS);
        math.combine(message, BY_NODE, expectations);
        expand(deviation);
        total = math.dot(series, 0, expectations, 0, POINTS);
        double error = Math.abs(scaled[LAST_CUMULANT] * expectations[LAST_CUMULANT] / LAST_CUMULANT);
        for (int j = POINTS - 2; j < POINTS; j++) {
            error += Math.abs(expectations[j]) * (Math.abs(series[j]) + Math.abs(expectations[j]) / FACTORIALS[j]);
        }
        return error < TOLERANCE * total ? next.logScale + (centre + Math.log(total)) : Double.NaN;
    }

    private void expand(double deviation) {
        double parents = Math.max(1, next.parents);
        double variance = next.survivors * next.deaths / parents;
        double v = variance / parents;
        double third = variance * (next.deaths - next.survivors) / parents;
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
        for (int order = 2; order <= LAST_CUMULANT; order++) {
            power *= reciprocal / (order - 1);
            scaled[order] = (ofSurvivors[order] + next.recruits) * power;
            ofSurvivors[order] *= power * deviation;
        }
        series[0] = 1;
        for (int j = 3; j < POINTS; j++) {
            double sum = 0;
            for (int order = Math.min(j, LAST_CUMULANT); order >= 3; order--) {
                sum += scaled[order] * series[j - order];
            }
            series[j] = sum / j;
        }
    }

    /** Adds the row that was last summed to a tape. Some of its shares may be negative. */
    void record(RowTape tape) {
        math.combine(series, BY_DEGREE, weights);
        for (int i = 0; i < POINTS; i++) {
            weights[i] *= message[i];
        }
        // Raising logit ω turns each cumulant of the survivors into the next.
        double surplus = 0;
        for (int order = 2; next.hasSurvivors() && order <= LAST_CUMULANT; order++) {
            surplus += ofSurvivors[order] * math.dot(series, 0, expectations, order - 1, POINTS - order + 1);
        }
        tape.add(next, states, weights, POINTS, total, surplus / total);
    }
}
