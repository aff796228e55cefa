package org.muster.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.muster.hmm.Basis;
import org.muster.inference.internal.curvature.ObservedInformation;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.linalg.Eigensystem.Eigenpair;

/**
 * The uncertainty of a fit's coefficients. It is held as the principal axes of the observed information, which, unlike
 * a matrix, still say which combinations are determined when some coefficients are not. Immutable.
 */
public final class Covariance {
    /**
     * A direction among the coefficients, and how the log-likelihood changes along it. The covariance is the sum of
     * direction × directionᵀ / curvature over the axes that are not flat.
     *
     * @param direction the change in each coefficient for a unit step
     * @param curvature the negative of the second derivative along it
     * @param slope the first derivative along it
     */
    public record Axis(List<Double> direction, double curvature, double slope) {
        /** Copies the direction. */
        public Axis {
            direction = List.copyOf(direction);
        }
    }

    private final List<Axis> axes;
    private final List<ColumnVector> directions;

    /** In coordinates along the axes. */
    private final ObservedInformation information;

    private Covariance(List<Axis> axes) {
        this.axes = List.copyOf(axes);
        directions = axes.stream()
                .map(axis -> vector(axis.direction, Double::doubleValue))
                .toList();
        List<Eigenpair> units = IntStream.range(0, axes.size())
                .mapToObj(k -> new Eigenpair(ColumnVector.unit(axes.size(), k), axes.get(k).curvature))
                .toList();
        information = ObservedInformation.of(new Eigensystem(units), vector(axes, Axis::slope));
    }

    private static <T> ColumnVector vector(List<T> items, ToDoubleFunction<T> entry) {
        return ColumnVector.of(items.stream().mapToDouble(entry).toArray());
    }

    /**
     * Restores a covariance from its {@link #axes}.
     *
     * @throws IllegalArgumentException unless each direction has as many entries as there are axes
     */
    public static Covariance of(List<Axis> axes) {
        if (axes.stream().anyMatch(axis -> axis.direction.size() != axes.size())) {
            throw new IllegalArgumentException("each direction needs " + axes.size() + " entries");
        }
        return new Covariance(axes);
    }

    static Covariance of(ObservedInformation information, Basis basis) {
        List<Axis> axes = new ArrayList<>();
        for (Eigenpair pair : information.all().pairs()) {
            double[] direction = basis.toCoefficients(pair.direction().toArray());
            double slope = pair.direction().dot(information.gradient());
            axes.add(new Axis(Arrays.stream(direction).boxed().toList(), pair.curvature(), slope));
        }
        return new Covariance(axes);
    }

    /** Returns all that is needed to store it. */
    public List<Axis> axes() {
        return axes;
    }

    /** Returns the covariance matrix. The entries of a coefficient that has no standard error mean nothing. */
    public double[][] matrix() {
        var matrix = new DMatrixRMaj(axes.size(), axes.size());
        for (int k = 0; k < axes.size(); k++) {
            double curvature = axes.get(k).curvature;
            if (curvature > information.threshold()) {
                ColumnVector root = directions.get(k).dividedBy(Math.sqrt(curvature));
                VectorVectorMult_DDRM.rank1Update(1, matrix, root.entries(), root.entries());
            }
        }
        return matrix.get2DData();
    }

    /**
     * Returns the standard error of Σ weights[i] × coefficient[i], if the data determine that sum.
     *
     * @throws IllegalArgumentException unless there is one finite weight for each coefficient
     */
    public OptionalDouble standardError(double[] weights) {
        requireWeights(weights, axes.size());
        return information.standardError(vector(directions, ColumnVector.of(weights)::dot));
    }

    @Override
    public String toString() {
        return Arrays.deepToString(matrix());
    }

    static void requireWeights(double[] weights, int size) {
        if (weights.length != size || !Arrays.stream(weights).allMatch(Double::isFinite)) {
            throw new IllegalArgumentException(
                    "expected " + size + " finite weights but got " + Arrays.toString(weights));
        }
    }
}
