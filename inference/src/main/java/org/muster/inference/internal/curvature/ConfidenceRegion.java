package org.muster.inference.internal.curvature;

import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.ToDoubleFunction;
import org.muster.inference.internal.linalg.ColumnVector;

/**
 * The 95% confidence region about a maximum: the ellipsoid that its curvature gives, and a smaller copy of that about
 * each of some points that were found to fit nearly as well.
 */
public record ConfidenceRegion(List<Point> points) {
    /** The standard normal distribution's 97.5% quantile. */
    public static final double Z = 1.959963984540054;

    /** How far the log-likelihood is below its maximum at the region's edge. */
    public static final double DECREASE = Z * Z / 2;

    /** The ellipsoid alone. */
    public static final ConfidenceRegion ELLIPSOID = new ConfidenceRegion(List.of());

    /** The decrease that is expected one standard error from the maximum. */
    private static final double CLOSE = 0.5;

    /** A standard error means nothing if a point that close is this many of them away. */
    private static final double MOST_ERRORS = 2;

    /** Allows for a standard error that is larger at another point. */
    private static final double ERROR_GROWTH = 1.25;

    /** The share of a standard error over which a link's slope is measured. */
    private static final double STEP = 0.01;

    /**
     * A point of the region.
     *
     * @param change its coefficients less the estimates
     * @param decrease how far it is below the maximum
     * @param margin how many standard errors the region reaches beyond it at least; 0 unless it is inside a boundary
     */
    public record Point(ColumnVector change, double decrease, double margin) {}

    /** How far a quantity reaches within the region, from its estimate. The first is negative. */
    public record Extent(double below, double above) {}

    /** Returns the margin of a point that is so far below the maximum, if no determined quantity is the cause. */
    public static double wholeMargin(double decrease) {
        return Math.sqrt(2 * Math.max(0, DECREASE - decrease));
    }

    /**
     * Returns a quantity's extent, unless it moves so far along a ridge that its standard error is misleading.
     *
     * @param error its standard error
     * @param change gives its change for a change in the coefficients
     * @param natural takes its change to the scale on which it is reported, where a boundary is not infinitely far
     */
    public Optional<Extent> extent(double error, ToDoubleFunction<ColumnVector> change, DoubleUnaryOperator natural) {
        double below = -Z * error;
        double above = Z * error;
        double naturalError = (natural.applyAsDouble(STEP * error) - natural.applyAsDouble(-STEP * error)) / (2 * STEP);
        for (Point point : error > 0 ? points : List.<Point>of()) {
            double move = change.applyAsDouble(point.change);
            if (Double.isNaN(move)) {
                continue;
            }
            double naturalMove = natural.applyAsDouble(move) - natural.applyAsDouble(0);
            if (point.margin > 0
                    && point.decrease <= CLOSE
                    && Math.abs(move) > MOST_ERRORS * error
                    && Math.abs(naturalMove) > MOST_ERRORS * naturalError) {
                return Optional.empty();
            }
            // A move that the decrease does not explain has used none of the quantity's own error.
            boolean follows = point.margin > 0 && Math.abs(move) > ERROR_GROWTH * Math.sqrt(2 * point.decrease) * error;
            double margin = follows ? wholeMargin(point.decrease) : point.margin;
            below = Math.min(below, move - margin * error);
            above = Math.max(above, move + margin * error);
        }
        return Optional.of(new Extent(below, above));
    }
}
