package org.muster.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.muster.hmm.Basis;
import org.muster.inference.internal.curvature.ConfidenceRegion;
import org.muster.inference.internal.curvature.ObservedInformation;
import org.muster.inference.internal.curvature.Spectrum;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem.Eigenpair;

/**
 * The uncertainty of a fit's coefficients. It is held as the principal axes of the observed information, which, unlike
 * a matrix, still say which combinations are determined when some coefficients are not. A fit with a boundary or a
 * ridge adds some points that fit nearly as well, since the curvature at its maximum does not show how far those reach.
 * Immutable.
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

    /**
     * A point at which the profile likelihood is within about 1.92 of its maximum.
     *
     * @param change its coefficients less the estimates
     * @param decrease how far its log-likelihood is below the maximum
     * @param margin the fewest standard errors by which a 95% interval must reach beyond it
     */
    public record ProfilePoint(List<Double> change, double decrease, double margin) {
        /** Copies the change. */
        public ProfilePoint {
            change = List.copyOf(change);
        }
    }

    /**
     * A 95% interval. It reaches 1.96 standard errors from the estimate, and further where the profile points do.
     *
     * @param standardError by the delta method
     * @param lower the limit below the estimate
     * @param upper the limit above it
     */
    public record Interval(double standardError, double lower, double upper) {}

    /** A row for each coefficient and a column for each axis. */
    private final DMatrixRMaj directions;

    private final double[] curvatures;
    private final double[] slopes;
    private final Spectrum spectrum;
    private final ConfidenceRegion region;

    private Covariance(List<double[]> directions, double[] curvatures, double[] slopes, ConfidenceRegion region) {
        this.directions = new DMatrixRMaj(curvatures.length, curvatures.length);
        for (int k = 0; k < curvatures.length; k++) {
            CommonOps_DDRM.insert(ColumnVector.of(directions.get(k)).entries(), this.directions, 0, k);
        }
        this.curvatures = curvatures;
        this.slopes = slopes;
        this.spectrum = new Spectrum(curvatures, slopes);
        this.region = region;
    }

    private static <T> double[] array(List<T> items, ToDoubleFunction<T> entry) {
        return items.stream().mapToDouble(entry).toArray();
    }

    private static List<Double> list(double[] values) {
        return Arrays.stream(values).boxed().toList();
    }

    /**
     * Restores a covariance from its {@link #axes} alone.
     *
     * @throws IllegalArgumentException unless each direction has as many entries as there are axes
     */
    public static Covariance of(List<Axis> axes) {
        return of(axes, List.of());
    }

    /**
     * Restores a covariance from its {@link #axes} and {@link #profilePoints}.
     *
     * @throws IllegalArgumentException unless each direction and change has as many entries as there are axes
     */
    public static Covariance of(List<Axis> axes, List<ProfilePoint> points) {
        if (axes.stream().anyMatch(axis -> axis.direction.size() != axes.size())) {
            throw new IllegalArgumentException("each direction needs " + axes.size() + " entries");
        }
        if (points.stream().anyMatch(point -> point.change.size() != axes.size())) {
            throw new IllegalArgumentException("each profile point needs " + axes.size() + " entries");
        }
        return new Covariance(
                axes.stream()
                        .map(axis -> array(axis.direction, Double::doubleValue))
                        .toList(),
                array(axes, Axis::curvature),
                array(axes, Axis::slope),
                new ConfidenceRegion(points.stream()
                        .map(point -> new ConfidenceRegion.Point(
                                ColumnVector.of(array(point.change, Double::doubleValue)),
                                point.decrease,
                                point.margin))
                        .toList()));
    }

    static Covariance of(ObservedInformation information, Basis basis, ConfidenceRegion region) {
        List<ColumnVector> frame = information.all().directions();
        return new Covariance(
                frame.stream().map(each -> basis.toCoefficients(each.toArray())).toList(),
                array(information.all().pairs(), Eigenpair::curvature),
                information.gradient().along(frame),
                region);
    }

    /** Returns the axes, which with the {@link #profilePoints} are all that is needed to store it. */
    public List<Axis> axes() {
        return IntStream.range(0, curvatures.length)
                .mapToObj(k -> new Axis(
                        list(CommonOps_DDRM.extractColumn(directions, k, null).data), curvatures[k], slopes[k]))
                .toList();
    }

    /** Returns the points that widen intervals. A fit with no boundary and no ridge has none. */
    public List<ProfilePoint> profilePoints() {
        return region.points().stream()
                .map(point -> new ProfilePoint(list(point.change().toArray()), point.decrease(), point.margin()))
                .toList();
    }

    /** Returns the covariance matrix. The entries of a coefficient that has no standard error mean nothing. */
    public double[][] matrix() {
        DMatrixRMaj root = directions.copy();
        double[] errors = new double[curvatures.length];
        Arrays.setAll(errors, k -> spectrum.isFlat(k) ? 0 : 1 / Math.sqrt(curvatures[k]));
        CommonOps_DDRM.multCols(root, errors);
        return CommonOps_DDRM.multOuter(root, null).get2DData();
    }

    /**
     * Returns the standard error of Σ weights[i] × coefficient[i], if the data determine that sum.
     *
     * @throws IllegalArgumentException unless there is one finite weight for each coefficient
     */
    public OptionalDouble standardError(double[] weights) {
        return interval(weights, 0).stream()
                .mapToDouble(Interval::standardError)
                .findAny();
    }

    /** Returns the interval of a weighted sum that has this estimate, if the data determine it. */
    Optional<Interval> interval(double[] weights, double estimate) {
        return interval(weights, estimate, ColumnVector.of(weights)::dot, DoubleUnaryOperator.identity());
    }

    /**
     * Returns the interval of a function of the coefficients on the scale of its link, if the data determine it. They
     * do not if it changes along a flat direction, or by over two standard errors on both of its scales at a point
     * that is inside a boundary and within 0.5 of the maximum.
     *
     * @param estimates the fit's
     * @param predictor the function, on the scale of its link
     * @param gradient its gradient at the estimates
     * @param inverseLink takes it to its natural scale, and rises with its argument
     * @throws IllegalArgumentException unless each array has one finite number for each coefficient
     */
    public Optional<Interval> interval(
            double[] estimates,
            ToDoubleFunction<double[]> predictor,
            double[] gradient,
            DoubleUnaryOperator inverseLink) {
        requireWeights(estimates, curvatures.length);
        double estimate = predictor.applyAsDouble(estimates.clone());
        return interval(
                gradient,
                estimate,
                change -> predictor.applyAsDouble(
                                change.plus(ColumnVector.of(estimates)).toArray())
                        - estimate,
                move -> inverseLink.applyAsDouble(estimate + move));
    }

    private Optional<Interval> interval(
            double[] gradient, double estimate, ToDoubleFunction<ColumnVector> change, DoubleUnaryOperator natural) {
        OptionalDouble found = localError(gradient);
        if (found.isEmpty()) {
            return Optional.empty();
        }
        double error = found.getAsDouble();
        return region.extent(error, change, natural)
                .map(extent -> new Interval(error, estimate + extent.below(), estimate + extent.above()));
    }

    /** Most reported values use few of the coefficients, so the others are skipped. */
    private OptionalDouble localError(double[] weights) {
        int size = curvatures.length;
        requireWeights(weights, size);
        double[] components = new double[size];
        for (int i = 0; i < size; i++) {
            for (int k = 0; weights[i] != 0 && k < size; k++) {
                components[k] += weights[i] * directions.unsafe_get(i, k);
            }
        }
        return spectrum.standardError(components);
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
