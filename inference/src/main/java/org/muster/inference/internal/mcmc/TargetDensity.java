package org.muster.inference.internal.mcmc;

import org.muster.hmm.Basis;
import org.muster.hmm.Density;
import org.muster.hmm.Objective;

/**
 * An objective as one chain sees it. A <em>position</em> is a step from an origin, in the coordinates of the
 * objective's basis. Where the objective or its gradient is not finite, the log density is negative infinity.
 */
final class TargetDensity {
    private final Objective objective;
    private final Basis basis;
    private final double[] origin;
    private final Runnable cancellation;
    private final double[] gradient;

    /** Runs {@code cancellation}, which may throw, before each evaluation. */
    TargetDensity(Objective objective, double[] origin, Runnable cancellation) {
        this.objective = objective;
        this.basis = objective.basis();
        this.origin = origin;
        this.cancellation = cancellation;
        this.gradient = new double[origin.length];
    }

    int dimension() {
        return origin.length;
    }

    double logDensity(double[] position) {
        cancellation.run();
        double value = objective.value(coefficients(position));
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    /** Returns the log density, and overwrites the last argument with its gradient in the units of a metric. */
    double logDensity(double[] position, MassMatrix metric, double[] scaledGradient) {
        cancellation.run();
        double value = objective.valueAndGradient(coefficients(position), gradient);
        metric.pullBack(basis.pullBack(gradient), scaledGradient);
        double total = value;
        for (double component : scaledGradient) {
            total += component;
        }
        return Double.isFinite(total) ? value : Double.NEGATIVE_INFINITY;
    }

    /** Returns what a draw at this position reports. */
    double[] quantities(double[] position) {
        double[] coefficients = coefficients(position);
        return objective instanceof Density density ? density.quantitiesAt(coefficients) : coefficients;
    }

    /** Returns what the objective's bound costs at this position. That is finite, so that it can be stored. */
    double loss(double[] position) {
        double loss = objective
                .truncation()
                .map(bound -> bound.loss(coefficients(position)))
                .orElse(0.0);
        return Double.isNaN(loss) ? Double.MAX_VALUE : Math.clamp(loss, 0, Double.MAX_VALUE);
    }

    double[] coefficients(double[] position) {
        double[] coefficients = basis.toCoefficients(position);
        for (int i = 0; i < coefficients.length; i++) {
            coefficients[i] += origin[i];
        }
        return coefficients;
    }
}
