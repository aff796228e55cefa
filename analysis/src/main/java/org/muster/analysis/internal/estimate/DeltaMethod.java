package org.muster.analysis.internal.estimate;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.muster.inference.Coefficient;
import org.muster.inference.Coefficient.Status;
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
    private final Function<double[], OptionalDouble> standardError;

    /** Takes the standard error of a weighted sum of the coefficients, where there is one. */
    public DeltaMethod(
            List<String> names,
            double[] values,
            List<Status> statuses,
            Function<double[], OptionalDouble> standardError) {
        this.names = names;
        this.values = values.clone();
        this.statuses = statuses;
        this.standardError = standardError;
    }

    public static DeltaMethod of(Fit fit) {
        return new DeltaMethod(
                fit.coefficients().stream().map(Coefficient::name).toList(),
                fit.estimates(),
                fit.coefficients().stream().map(Coefficient::status).toList(),
                fit::standardError);
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public double[] values() {
        return values.clone();
    }

    /** Carries the Wald interval of the value's predictor through its link. */
    @Override
    public IntervalEstimate of(NaturalValue point) {
        double predictor = point.predictor(values);
        double[] weights = point.gradient(values);
        if (!Double.isFinite(predictor) || !Arrays.stream(weights).allMatch(Double::isFinite)) {
            return IntervalEstimate.bare(point.fromPredictor(predictor), Status.BOUNDARY);
        }
        OptionalDouble error = standardError.apply(weights);
        if (error.isEmpty()) {
            // A value far from any limit is undetermined, even if it shares a coefficient with one that is at a limit.
            Status status = worstStatus(weights);
            boolean isOrdinary = status == Status.BOUNDARY && Math.abs(predictor) < ORDINARY;
            return IntervalEstimate.bare(point.fromPredictor(predictor), isOrdinary ? Status.NOT_IDENTIFIABLE : status);
        }
        if (point instanceof ClosedSize size) {
            return logNormal(size, predictor, error.getAsDouble());
        }
        double slope = (point.fromPredictor(predictor + STEP) - point.fromPredictor(predictor - STEP)) / (2 * STEP);
        return IntervalEstimate.wald(predictor, error.getAsDouble(), point::fromPredictor, slope);
    }

    private IntervalEstimate logNormal(ClosedSize size, double predictor, double error) {
        double relative = size.relativeError(values, error);
        IntervalEstimate limits = IntervalEstimate.wald(predictor, ClosedSize.spread(relative), size::fromPredictor, 1);
        return new IntervalEstimate(
                limits.value(),
                OptionalDouble.of(relative * Math.exp(predictor)),
                limits.lower(),
                limits.upper(),
                limits.status());
    }

    /** Returns the gravest flag among the coefficients that make up a value. */
    private Status worstStatus(double[] weights) {
        Status worst = Status.ESTIMATED;
        for (int i = 0; i < weights.length; i++) {
            if (weights[i] != 0 && statuses.get(i) != Status.ESTIMATED && worst != Status.NOT_IDENTIFIABLE) {
                worst = statuses.get(i);
            }
        }
        return worst;
    }
}
