package org.muster.inference.internal.curvature;

import java.util.Comparator;
import java.util.Optional;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.linalg.Eigensystem.Eigenpair;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * Measures the curvature that is left in the limit of an asymptote, from a point near it. Gradients have fewer digits
 * there, and a direction that is flat in the limit still curves by about as much as the value has yet to gain. So the
 * differences are longer than at a maximum, and more directions count as flat.
 */
public final class LimitingInformation {
    /** Makes up for gradients with three fewer digits. */
    private static final double STEP_FACTOR = 10;

    /** A standard error of 10 on the link scale. */
    public static final double FLAT_CURVATURE = 1e-2;

    /** A rough curvature this many times its error gives a standard error to 0.5% at worst. */
    private static final double ACCURATE = 100;

    /** A distance whose standard error is below 1 is at a finite maximum, however far out that is. */
    private static final double LEAST_VARIANCE = 1;

    private LimitingInformation() {}

    /** Returns the information, in which the distance is flat, or nothing if the data determine the distance. */
    public static Optional<ObservedInformation> at(PreconditionedObjective objective, EvaluatedPoint point) {
        var hessian = new NumericalHessian(objective, point, STEP_FACTOR);
        double[][] matrix = hessian.rough();
        Eigensystem rough = Eigensystem.of(matrix);
        double error = asymmetry(matrix) + STEP_FACTOR * STEP_FACTOR * NumericalHessian.ROUGH_ERROR * rough.largest();
        Eigensystem refined = hessian.refine(rough, ACCURATE * error + FLAT_CURVATURE);

        ColumnVector normal = objective.distanceGradient(point);
        Eigenpair ridge = refined.pairs().stream()
                .max(Comparator.comparingDouble(pair -> variance(normal, pair)))
                .orElseThrow();
        if (variance(normal, ridge) < LEAST_VARIANCE) {
            return Optional.empty();
        }
        double threshold = Math.max(FLAT_CURVATURE, 2 * Math.abs(ridge.curvature()));
        // A covariance is stored without its threshold, so what is flat here must be so by the usual one.
        var limiting = new Eigensystem(refined.pairs().stream()
                .map(pair -> pair.curvature() > threshold
                        ? pair
                        : new Eigenpair(pair.direction(), ObservedInformation.FLAT_CURVATURE))
                .toList());
        return Optional.of(ObservedInformation.of(limiting, point.gradient()));
    }

    /** Returns what one direction adds to the variance of a linear combination. */
    private static double variance(ColumnVector combination, Eigenpair pair) {
        double share = combination.dot(pair.direction());
        return share * share / Math.max(Math.abs(pair.curvature()), FLAT_CURVATURE);
    }

    /** Returns the largest difference between a matrix and its transpose, which shows the error in a Hessian. */
    private static double asymmetry(double[][] matrix) {
        double largest = 0;
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                largest = Math.max(largest, Math.abs(matrix[i][j] - matrix[j][i]));
            }
        }
        return largest;
    }
}
