package org.muster.inference.internal.curvature;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.linalg.Eigensystem.Eigenpair;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.PreconditionedObjective;

/**
 * Measures the negative Hessian about one point. It takes the objective's exact products if they keep enough
 * digits, and otherwise differences of exact gradients, which coefficients share if no term uses both.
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

    /** The same balance for a one-sided difference. */
    private static final double ONE_SIDED_STEP = 1e-6;

    /** One-sided differences stand if the two measurements of every correlation agree this well. */
    private static final double MOST_ASYMMETRY = 2e-4;

    public NumericalHessian(PreconditionedObjective objective, EvaluatedPoint centre) {
        this(objective, centre, 1);
    }

    /** Measures every direction, at two gradients each or less. */
    public double[][] rough() {
        int size = objective.dimension();
        List<ColumnVector> axes = IntStream.range(0, size)
                .mapToObj(i -> ColumnVector.unit(size, i))
                .toList();
        if (objective.hasCurvatureWithin(ROUGH_ERROR)) {
            return exact(axes).stream().map(ColumnVector::toArray).toArray(double[][]::new);
        }
        return objective
                .blocks()
                .map(blocks ->
                        new BorderedHessian(blocks, this::difference).matrix().get2DData())
                .orElseGet(() ->
                        axes.stream().map(axis -> difference(axis).toArray()).toArray(double[][]::new));
    }

    /**
     * Measures every direction at one gradient each, unless {@link #rough} is as quick or the result is in doubt. Along
     * the axes of a similar Hessian, the error in each entry is small beside the curvatures that it joins.
     *
     * @param least the curvature that every direction must have
     */
    public Optional<Eigensystem> oneSided(Eigensystem similar, double least) {
        if (similar.least() < least
                || objective.hasCurvatureWithin(ROUGH_ERROR)
                || objective.blocks().isPresent()) {
            return Optional.empty();
        }
        List<ColumnVector> frame = similar.directions();
        double[][] matrix = new double[frame.size()][];
        for (int i = 0; i < matrix.length; i++) {
            EvaluatedPoint ahead = objective.move(centre, frame.get(i).times(ONE_SIDED_STEP));
            objective.report("hessian", centre);
            matrix[i] = centre.gradient()
                    .minus(ahead.gradient())
                    .dividedBy(ONE_SIDED_STEP)
                    .along(frame);
            for (int j = 0; j < i; j++) {
                double asymmetry = Math.abs(matrix[i][j] - matrix[j][i]) / Math.sqrt(matrix[i][i] * matrix[j][j]);
                if (!(asymmetry <= MOST_ASYMMETRY)) {
                    return Optional.empty();
                }
            }
        }
        return Optional.of(Eigensystem.of(matrix).inSpanOf(frame)).filter(measured -> measured.least() >= least / 2);
    }

    /** Measures within the span of some orthonormal directions, at four gradients each or less. */
    Eigensystem fine(List<ColumnVector> frame) {
        double[][] matrix =
                fineProducts(frame).stream().map(each -> each.along(frame)).toArray(double[][]::new);
        return Eigensystem.of(matrix).inSpanOf(frame);
    }

    /**
     * Measures again, finely, the eigenvectors of a rough Hessian whose curvature is below a limit. Their cross terms
     * with the others show the error in the rough directions, which would otherwise pass for curvature. A small
     * rotation removes it, and leaves the Schur complement as the weak directions' own matrix.
     */
    public Eigensystem refine(Eigensystem rough, double limit) {
        List<ColumnVector> weak =
                rough.where(curvature -> !(curvature >= limit)).directions();
        Eigensystem strong = rough.where(curvature -> curvature >= limit);
        List<ColumnVector> products = fineProducts(weak).stream()
                .map(product -> Double.isFinite(product.norm()) ? product : ColumnVector.zero(product.size()))
                .toList();
        List<ColumnVector> rotated = new ArrayList<>();
        for (int i = 0; i < weak.size(); i++) {
            rotated.add(weak.get(i).minus(strong.solve(products.get(i))));
        }
        double[][] complement =
                products.stream().map(each -> each.along(rotated)).toArray(double[][]::new);

        List<Eigenpair> pairs = new ArrayList<>();
        List<ColumnVector> refined = new ArrayList<>();
        for (Eigenpair pair :
                Eigensystem.of(complement).inSpanOf(rotated).pairs().reversed()) {
            refined.add(pair.direction().without(refined).normalised());
            pairs.add(new Eigenpair(refined.getLast(), pair.curvature()));
        }
        strong.pairs()
                .forEach(pair -> pairs.add(
                        new Eigenpair(pair.direction().without(refined).normalised(), pair.curvature())));
        pairs.sort(Comparator.comparingDouble(Eigenpair::curvature).reversed());
        return new Eigensystem(List.copyOf(pairs));
    }

    /** Multiplies some unit vectors by the negative Hessian, at four gradients each or less. */
    public List<ColumnVector> fineProducts(List<ColumnVector> directions) {
        if (directions.isEmpty()) {
            return List.of();
        }
        if (objective.hasCurvatureWithin(FINE_ERROR)) {
            return exact(directions);
        }
        Optional<DMatrixRMaj> whole = objective
                .blocks()
                .filter(blocks -> blocks.differences() < directions.size())
                .map(blocks -> new BorderedHessian(blocks, this::fineDifference).matrix());
        return directions.stream()
                .map(direction -> whole.map(
                                matrix -> new ColumnVector(CommonOps_DDRM.mult(matrix, direction.entries(), null)))
                        .orElseGet(() -> fineDifference(direction)))
                .toList();
    }

    private List<ColumnVector> exact(List<ColumnVector> directions) {
        objective.report("hessian", centre);
        return objective.curvatureTimes(centre, directions);
    }

    /** Richardson's extrapolation removes the term that a straight step across a curved ridge would leave. */
    ColumnVector fineDifference(ColumnVector direction) {
        return difference(direction, FINE_STEP).times(4.0 / 3).plus(-1.0 / 3, difference(direction, 2 * FINE_STEP));
    }

    ColumnVector difference(ColumnVector direction) {
        return difference(direction, ROUGH_STEP);
    }

    private ColumnVector difference(ColumnVector direction, double usualStep) {
        double step = stepFactor * usualStep;
        EvaluatedPoint behind = objective.move(centre, direction.times(-step));
        EvaluatedPoint ahead = objective.move(centre, direction.times(step));
        objective.report("hessian", centre);
        return behind.gradient().minus(ahead.gradient()).dividedBy(2 * step);
    }
}
