package org.muster.inference.internal.curvature;

import java.util.List;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * Measures the curvature about one point, by differences of exact gradients.
 *
 * @param stepFactor how many times the usual length the differences are
 */
public record NumericalHessian(PreconditionedObjective objective, EvaluatedPoint centre, double stepFactor) {
    /** Balances the truncation error of a central difference against rounding in the gradient. */
    private static final double ROUGH_STEP = 1e-4;

    /** The error of a rough curvature, relative to the largest. */
    public static final double ROUGH_ERROR = ROUGH_STEP * ROUGH_STEP;

    /** The same balance for a fourth-order difference. */
    private static final double FINE_STEP = 1e-3;

    /** The error of a fine curvature, relative to the largest: rounding of 1e-14 in the gradient, over the step. */
    static final double FINE_ERROR = 1e-11;

    public NumericalHessian(PreconditionedObjective objective, EvaluatedPoint centre) {
        this(objective, centre, 1);
    }

    /** Measures the negative Hessian in every direction, at two gradients each. */
    public double[][] rough() {
        double[][] matrix = new double[objective.dimension()][];
        for (int i = 0; i < matrix.length; i++) {
            matrix[i] =
                    difference(ColumnVector.unit(matrix.length, i), ROUGH_STEP).toArray();
        }
        return matrix;
    }

    /** Measures within the span of some orthonormal directions, at four gradients each. */
    Eigensystem fine(List<ColumnVector> frame) {
        double[][] matrix = frame.stream().map(each -> fineColumn(each, frame)).toArray(double[][]::new);
        return Eigensystem.of(matrix).inSpanOf(frame);
    }

    /** Measures again, finely, the eigenvectors of a rough Hessian whose curvature is below a limit. */
    public Eigensystem refine(Eigensystem rough, double limit) {
        List<ColumnVector> frame = rough.directions();
        int size = frame.size();
        double[][] matrix = new double[size][size];
        for (int i = 0; i < size; i++) {
            double curvature = rough.pairs().get(i).curvature();
            if (curvature >= limit) {
                matrix[i][i] = curvature;
                continue;
            }
            // The cross terms correct the rough direction, whose error would otherwise pass for curvature.
            double[] column = fineColumn(frame.get(i), frame);
            for (int j = 0; j < size; j++) {
                matrix[i][j] = column[j];
                matrix[j][i] = column[j];
            }
        }
        return Eigensystem.of(matrix).inSpanOf(frame);
    }

    /** Richardson's extrapolation removes the term that a straight step across a curved ridge would leave. */
    private double[] fineColumn(ColumnVector direction, List<ColumnVector> frame) {
        ColumnVector column =
                difference(direction, FINE_STEP).times(4.0 / 3).plus(-1.0 / 3, difference(direction, 2 * FINE_STEP));
        return frame.stream().mapToDouble(column::dot).toArray();
    }

    private ColumnVector difference(ColumnVector direction, double usualStep) {
        double step = stepFactor * usualStep;
        EvaluatedPoint behind = objective.move(centre, direction.times(-step));
        EvaluatedPoint ahead = objective.move(centre, direction.times(step));
        objective.report("hessian", centre);
        return behind.gradient().minus(ahead.gradient()).dividedBy(2 * step);
    }
}
