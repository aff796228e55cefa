package org.muster.inference.internal.objective;

import java.util.Arrays;
import org.muster.hmm.Basis;
import org.muster.hmm.Objective;
import org.muster.inference.internal.linalg.ColumnVector;

/**
 * An objective at one bound as another library's optimiser sees it: two functions of a step from an origin. They are
 * negated, since Commons Math's {@code PowellOptimizer} stops after one sweep if it is told to maximise.
 */
public final class NegatedObjective {
    /**
     * Stands for ∞, from which line searches and quadratic models would make NaN. It is made to rise with the distance,
     * since they take two equal values for convergence.
     */
    private static final double IMPOSSIBLE = 1e100;

    private final Objective objective;
    private final Basis basis;
    private final ColumnVector origin;

    /** Where the gradient was last taken, and the value that came with it. */
    private double[] lastStep = {};

    private double lastValue;

    public NegatedObjective(Objective objective, Basis basis, double[] origin) {
        this.objective = objective;
        this.basis = basis;
        this.origin = ColumnVector.of(origin);
    }

    public double[] coefficients(double[] step) {
        return ColumnVector.of(basis.toCoefficients(step)).plus(origin).toArray();
    }

    /** Line searches ask for many values and no gradient, so a new point does not pay for one. */
    public double value(double[] step) {
        Cancellation.check("The search");
        double value = Arrays.equals(step, lastStep) ? lastValue : objective.value(coefficients(step));
        return Double.isFinite(value)
                ? -value
                : IMPOSSIBLE * (1 + ColumnVector.of(step).norm());
    }

    public double[] gradient(double[] step) {
        Cancellation.check("The search");
        double[] gradient = new double[step.length];
        lastValue = objective.valueAndGradient(coefficients(step), gradient);
        lastStep = step.clone();
        Arrays.setAll(gradient, i -> Double.isFinite(lastValue) ? -gradient[i] : 0);
        return basis.pullBack(gradient);
    }
}
