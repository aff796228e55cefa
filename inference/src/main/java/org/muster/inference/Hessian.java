package org.muster.inference;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.Curvature;
import org.muster.hmm.Objective;
import org.muster.hmm.TooLargeException;
import org.muster.inference.internal.ResourceCheck;
import org.muster.inference.internal.curvature.NumericalHessian;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.InverseBasis;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * The second derivatives of an objective at one point, which need not be its maximum.
 *
 * <p>They are exact if the objective has a {@link Curvature}. Otherwise they are fourth-order central differences of
 * its gradient, in steps of 0.001 along its {@linkplain Objective#basis basis}, so the units of covariates do not
 * matter. Where the gradient is exact, the error is then about 10⁻⁹ of the largest curvature in that basis. The result
 * is NaN if such a step reaches coefficients that are impossible.
 *
 * <p>It evaluates the objective when it is asked, so that must still be open, and the two together serve one thread at
 * a time. Any {@linkplain Objective#truncation bound} stays as it is.
 */
public final class Hessian {
    private final Objective objective;
    private final PreconditionedObjective preconditioned;
    private final EvaluatedPoint centre;

    /** The transposed inverse of the basis, once it has been needed. */
    private @Nullable DMatrixRMaj steps;

    private Hessian(Objective objective, double[] coefficients) {
        this.objective = objective;
        requireFinite(coefficients, "the point");
        preconditioned =
                new PreconditionedObjective(isExact() ? objective : CallerChecks.forHessian(objective, coefficients));
        centre = preconditioned.at(coefficients);
        if (!Double.isFinite(centre.value())) {
            throw new IllegalArgumentException(
                    "there is no Hessian here, since the value or the gradient is not finite");
        }
    }

    /**
     * Returns an objective's Hessian at some coefficients, at the cost of one gradient. Unless it is a model's or has a
     * curvature, some more evaluations check that gradient, and find any scales that its basis does not state.
     *
     * @throws IllegalArgumentException unless there is a finite number for each coefficient, and the objective's value
     *     and gradient are finite there, or if the gradient is clearly wrong
     */
    public static Hessian of(Objective objective, double[] coefficients) {
        return new Hessian(objective, coefficients);
    }

    /** Returns whether it comes from the objective's own {@link Curvature}, and not from differences. */
    public boolean isExact() {
        return objective.curvature().isPresent();
    }

    /**
     * Computes the whole matrix, which is symmetric. Differences take at most four gradients for each coefficient.
     *
     * @throws TooLargeException if there are more coefficients than a fit may have, or there is no room for it
     */
    public double[][] matrix() {
        int size = preconditioned.dimension();
        ResourceCheck.checkHessian(size);
        if (size == 0) {
            return new double[0][];
        }
        if (isExact()) {
            return symmetric(exact(rows(axes())));
        }
        // The differences are averaged in the basis, where their errors are all of one size.
        var inBasis = new DMatrixRMaj(symmetric(rows(negativeProducts(axes()))));
        DMatrixRMaj matrix = CommonOps_DDRM.multTransB(CommonOps_DDRM.mult(steps(), inBasis, null), steps(), null);
        CommonOps_DDRM.changeSign(matrix);
        return symmetric(matrix.get2DData());
    }

    /**
     * Computes its product with a vector. Differences take four gradients, however many coefficients there are.
     *
     * @throws IllegalArgumentException unless there is a finite number for each coefficient
     * @throws TooLargeException if it takes differences, and has more coefficients than a fit may
     */
    public double[] times(double[] vector) {
        requireFinite(vector, "the vector");
        double largest = Arrays.stream(vector).map(Math::abs).max().orElse(0);
        if (largest == 0) {
            return new double[vector.length];
        }
        if (isExact()) {
            return exact(new double[][] {vector.clone()})[0];
        }
        // Dividing first keeps the length from overflowing.
        DMatrixRMaj change = ColumnVector.of(vector).dividedBy(largest).entries();
        var step = new ColumnVector(CommonOps_DDRM.multTransA(steps(), change, null));
        ColumnVector inBasis = negativeProducts(List.of(step.normalised())).getFirst();
        var product = new ColumnVector(CommonOps_DDRM.mult(steps(), inBasis.entries(), null));
        return product.times(-step.norm()).times(largest).toArray();
    }

    private double[][] exact(double[][] directions) {
        return objective.curvature().orElseThrow().times(centre.coefficients().toArray(), directions);
    }

    private List<ColumnVector> negativeProducts(List<ColumnVector> directions) {
        return new NumericalHessian(preconditioned, centre).fineProducts(directions);
    }

    /** Returns a row for each coefficient: the step in the basis that raises it by 1. */
    private DMatrixRMaj steps() {
        if (steps == null) {
            ResourceCheck.checkHessian(preconditioned.dimension());
            var inverse = new InverseBasis(preconditioned.basis());
            steps = new DMatrixRMaj(
                    rows(axes().stream().map(inverse::toCoordinates).toList()));
        }
        return steps;
    }

    private List<ColumnVector> axes() {
        int size = preconditioned.dimension();
        return IntStream.range(0, size)
                .mapToObj(i -> ColumnVector.unit(size, i))
                .toList();
    }

    private static double[][] rows(List<ColumnVector> vectors) {
        return vectors.stream().map(ColumnVector::toArray).toArray(double[][]::new);
    }

    /** Replaces each entry by its mean with its mirror image. */
    private static double[][] symmetric(double[][] matrix) {
        for (int i = 0; i < matrix.length; i++) {
            for (int j = 0; j < i; j++) {
                matrix[i][j] = (matrix[i][j] + matrix[j][i]) / 2;
                matrix[j][i] = matrix[i][j];
            }
        }
        return matrix;
    }

    private void requireFinite(double[] values, String what) {
        int size = objective.names().size();
        if (values.length != size) {
            throw new IllegalArgumentException(
                    what + " has " + values.length + " values, but there are " + size + " coefficients");
        }
        if (!Arrays.stream(values).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException(what + " has a value that is not finite");
        }
    }
}
