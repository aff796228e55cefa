package org.muster.inference.internal.curvature;

import java.util.Optional;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.factory.LinearSolverFactory_DDRM;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem.Eigenpair;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * Measures the curvature during a search, where that takes far less than a gradient for each coefficient. As in a trust
 * region, enough is added to it that a Newton step ascends and is short.
 */
public record NewtonMetric(PreconditionedObjective objective) {
    /** An exact Hessian and its Cholesky factor cost about a gradient for each so many coefficients. */
    private static final int COEFFICIENTS_PER_GRADIENT = 16;

    /** Far below the curvature of a flat direction, so that a boundary is still approached in long steps. */
    private static final double LEAST_SHIFT = 1e-6 * ObservedInformation.FLAT_CURVATURE;

    private static final double SHIFT_GROWTH = 10;

    /** Returns about how many gradients a measurement costs, or the largest integer if it would save none. */
    public int cost() {
        return objective.hasCurvatureWithin(NumericalHessian.ROUGH_ERROR)
                ? objective.dimension() / COEFFICIENTS_PER_GRADIENT
                : objective.blocks().map(blocks -> 2 * blocks.differences()).orElse(Integer.MAX_VALUE);
    }

    /** Returns the function from a gradient to its step, unless the curvature cannot be measured at this point. */
    public Optional<UnaryOperator<ColumnVector>> at(EvaluatedPoint point, double radius) {
        var hessian = new NumericalHessian(objective, point);
        ColumnVector gradient = point.gradient();
        if (objective.hasCurvatureWithin(NumericalHessian.ROUGH_ERROR)) {
            return whole(new DMatrixRMaj(hessian.rough()), LEAST_SHIFT + gradient.norm() / radius);
        }
        ToDoubleFunction<Eigenpair> modified = pair -> LEAST_SHIFT
                + Math.max(Math.abs(pair.curvature()), Math.abs(pair.direction().dot(gradient)) / radius);
        return objective
                .blocks()
                .map(blocks -> new BorderedHessian(blocks, hessian::difference).conjugate(modified)::solve);
    }

    private static Optional<UnaryOperator<ColumnVector>> whole(DMatrixRMaj matrix, double leastShift) {
        int size = matrix.numRows;
        double enough = leastShift + SHIFT_GROWTH * CommonOps_DDRM.elementSumAbs(matrix);
        var solver = LinearSolverFactory_DDRM.chol(size);
        for (double shift = leastShift; shift <= enough && Double.isFinite(enough); shift *= SHIFT_GROWTH) {
            if (solver.setA(CommonOps_DDRM.add(matrix, shift, CommonOps_DDRM.identity(size), null))) {
                return Optional.of(gradient -> {
                    ColumnVector step = ColumnVector.zero(size);
                    solver.solve(gradient.entries().copy(), step.entries());
                    return step;
                });
            }
        }
        return Optional.empty();
    }
}
