package org.muster.inference;

import java.util.Arrays;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.muster.hmm.Basis;
import org.muster.hmm.Objective;

/**
 * An objective at one bound as another library's optimiser sees it: two functions of a step from an origin. They are
 * negated, since Commons Math's {@code PowellOptimizer} stops after one sweep if it is told to maximise.
 */
final class OptimiserView {
    /**
     * Stands for ∞, from which line searches and quadratic models would make NaN. It is made to rise with the distance,
     * since they take two equal values for convergence.
     */
    private static final double IMPOSSIBLE = 1e100;

    private final Objective objective;
    private final Basis basis;
    private final double[] origin;

    /** Where the gradient was last taken, and the value that came with it. */
    private double[] lastStep = {};

    private double lastValue;

    OptimiserView(Objective objective, Basis basis, double[] origin) {
        this.objective = objective;
        this.basis = basis;
        this.origin = origin;
    }

    double[] coefficients(double[] step) {
        double[] coefficients = basis.toCoefficients(step);
        Arrays.setAll(coefficients, i -> origin[i] + coefficients[i]);
        return coefficients;
    }

    /** Line searches ask for many values and no gradient, so a new point does not pay for one. */
    double value(double[] step) {
        Cancellation.check("The search");
        double value = Arrays.equals(step, lastStep) ? lastValue : objective.value(coefficients(step));
        return Double.isFinite(value) ? -value : IMPOSSIBLE * (1 + new ArrayRealVector(step, false).getNorm());
    }

    double[] gradient(double[] step) {
        Cancellation.check("The search");
        double[] gradient = new double[step.length];
        lastValue = objective.valueAndGradient(coefficients(step), gradient);
        lastStep = step.clone();
        Arrays.setAll(gradient, i -> Double.isFinite(lastValue) ? -gradient[i] : 0);
        return basis.pullBack(gradient);
    }
}
