package org.muster.analysis.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.muster.inference.Coefficient;
import org.muster.inference.Coefficient.Status;
import org.muster.inference.Covariance;
import org.muster.inference.Fit;
import org.muster.models.NaturalValue;
import org.muster.models.capture.ClosedSize;

/** Maximum-likelihood estimates, whose functions get their intervals by the delta method. */
public final class DeltaMethod implements CoefficientEstimates {
    /** A step on the scale of a link at which a central difference has about ten digits. */
    private static final double STEP = 1e-5;

    /** A search that heads for a boundary goes well beyond this on the scale of a link. */
    private static final double ORDINARY = 7;

    private final List<String> names;
    private final double[] values;
    private final List<Status> statuses;
    private final Optional<Covariance> covariance;

    /** Takes the covariance of a fit that has one. */
    public DeltaMethod(List<String> names, double[] values, List<Status> statuses, Optional<Covariance> covariance) {
        this.names = names;
        this.values = values.clone();
        this.statuses = statuses;
        this.covariance = covariance;
    }

    public static DeltaMethod of(Fit fit) {
        return new DeltaMethod(
                fit.coefficients().stream().map(Coefficient::name).toList(),
                fit.estimates(),
                fit.coefficients().stream().map(Coefficient::status).toList(),
                fit.covariance());
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public double[] values() {
        return values.clone();
    }

    /** Carries the interval of the value's predictor through its link. */
    @Override
    public IntervalEstimate of(NaturalValue point) {
        double predictor = point.predictor(values);
        double[] weights = point.gradient(values);
        if (!Double.isFinite(predictor) || !Arrays.stream(weights).allMatch(Double::isFinite)) {
            return IntervalEstimate.bare(point.fromPredictor(predictor), Status.BOUNDARY);
        }
        Covariance.Interval interval = covariance
                .flatMap(known -> known.interval(values, point::predictor, weights, point::fromPredictor))
                .orElse(null);
        if (interval == null) {
            return IntervalEstimate.bare(point.fromPredictor(predictor), reason(point, predictor, weights));
        }
        if (point instanceof ClosedSize size) {
            return logNormal(size, predictor, interval);
        }
        double slope = (point.fromPredictor(predictor + STEP) - point.fromPredictor(predictor - STEP)) / (2 * STEP);
        return IntervalEstimate.of(predictor, interval, point::fromPredictor, slope);
    }

    /** Puts a log-normal spread in place of the standard error, and keeps whatever a ridge adds to that. */
    private IntervalEstimate logNormal(ClosedSize size, double predictor, Covariance.Interval interval) {
        double relative = size.relativeError(values, interval.standardError());
        double more = IntervalEstimate.Z_95 * (ClosedSize.spread(relative) - interval.standardError());
        var limits = new Covariance.Interval(relative, interval.lower() - more, interval.upper() + more);
        return IntervalEstimate.of(predictor, limits, size::fromPredictor, Math.exp(predictor));
    }

    /** Returns why a value has no interval, from the flags of the coefficients that make it up. */
    private Status reason(NaturalValue point, double predictor, double[] weights) {
        if (uses(weights, Status.BOUNDARY) && Math.abs(predictor) >= ORDINARY) {
            // A large number of animals is not at a limit as a probability is, and may be so only for a ridge.
            double further = point.fromPredictor(2 * predictor) - point.fromPredictor(predictor);
            if (Math.abs(further) < 1 || !uses(weights, Status.NOT_IDENTIFIABLE)) {
                return Status.BOUNDARY;
            }
        }
        boolean isFlagged =
                covariance.isPresent() || uses(weights, Status.BOUNDARY) || uses(weights, Status.NOT_IDENTIFIABLE);
        return isFlagged ? Status.NOT_IDENTIFIABLE : Status.ESTIMATED;
    }

    private boolean uses(double[] weights, Status status) {
        return IntStream.range(0, weights.length).anyMatch(i -> weights[i] != 0 && statuses.get(i) == status);
    }
}
