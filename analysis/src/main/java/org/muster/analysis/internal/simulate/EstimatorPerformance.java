package org.muster.analysis.internal.simulate;

import static org.muster.analysis.internal.text.Numerals.fixed;
import static org.muster.analysis.internal.text.Numerals.within;

import java.util.List;
import java.util.function.Predicate;
import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.descriptive.Mean;
import org.apache.commons.statistics.descriptive.StandardDeviation;
import org.muster.analysis.PowerStudy;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.text.TextTable;
import org.muster.inference.Coefficient.Status;

/**
 * How well the fits did for one coefficient. An estimate with no interval is only where a search stopped, so it enters
 * no mean. It does count against power, as a failed fit does, since such a study would have found nothing.
 */
final class EstimatorPerformance implements PowerStudy.Performance {
    private final Estimand target;
    private final List<ReplicateEstimate> trials;
    private final List<ReplicateEstimate> usable;
    private final int replicates;
    private final double truth;

    /** Takes the truth of every replicate, and the trials of those that did not fail. */
    EstimatorPerformance(Estimand target, double[] truths, List<ReplicateEstimate> trials) {
        this.target = target;
        this.trials = trials;
        usable = trials.stream().filter(ReplicateEstimate::hasInterval).toList();
        replicates = truths.length;
        truth = Mean.of(truths).getAsDouble();
    }

    @Override
    public String name() {
        return target.name();
    }

    @Override
    public double truth() {
        return truth;
    }

    @Override
    public double bias() {
        return meanOf(ReplicateEstimate::error);
    }

    @Override
    public double rootMeanSquareError() {
        return Math.sqrt(meanOf(trial -> trial.error() * trial.error()));
    }

    @Override
    public String toString() {
        return name() + ": bias " + shown(bias()) + ", coverage " + fixed(coverage(), 3) + ", power "
                + fixed(power(), 3);
    }

    private double meanOf(ToDoubleFunction<ReplicateEstimate> measure) {
        return Mean.of(usable.stream().mapToDouble(measure).toArray()).getAsDouble();
    }

    private long count(Predicate<ReplicateEstimate> test) {
        return trials.stream().filter(test).count();
    }

    private long with(Status status) {
        return count(trial -> trial.estimate().status() == status);
    }

    private double mean() {
        return meanOf(trial -> trial.estimate().value());
    }

    private double sd() {
        double[] errors = usable.stream().mapToDouble(ReplicateEstimate::error).toArray();
        return errors.length < 2 ? Double.NaN : StandardDeviation.of(errors).getAsDouble();
    }

    private double meanStandardError() {
        return meanOf(trial -> trial.estimate().standardError().orElseThrow());
    }

    @Override
    public double coverage() {
        return (double) count(ReplicateEstimate::covers) / usable.size();
    }

    @Override
    public double power() {
        return target instanceof Estimand.Size ? Double.NaN : (double) count(ReplicateEstimate::detects) / replicates;
    }

    private static double errorOfShare(double share, int size) {
        return Math.sqrt(share * (1 - share) / size);
    }

    static OutputTable<?> table(List<EstimatorPerformance> rows) {
        return new OutputTable<>(rows)
                .column("coefficient", row -> Value.of(row.target.name()))
                .column("truth", row -> Value.of(row.truth))
                .column("mean", row -> Value.of(row.mean()))
                .column("bias", row -> Value.of(row.bias()))
                .column("bias_mcse", row -> Value.of(row.sd() / Math.sqrt(row.usable.size())))
                .column("sd", row -> Value.of(row.sd()))
                .column("mean_se", row -> Value.of(row.meanStandardError()))
                .column("rmse", row -> Value.of(row.rootMeanSquareError()))
                .column("coverage", row -> Value.of(row.coverage()))
                .column("coverage_mcse", row -> Value.of(errorOfShare(row.coverage(), row.usable.size())))
                .column("power", row -> Value.of(row.power()))
                .column("power_mcse", row -> Value.of(errorOfShare(row.power(), row.replicates)))
                .column("intervals", row -> Value.of(row.usable.size()))
                .column("boundary", row -> Value.of(row.with(Status.BOUNDARY)))
                .column("not_identifiable", row -> Value.of(row.with(Status.NOT_IDENTIFIABLE)));
    }

    static List<String> text(List<EstimatorPerformance> rows) {
        return new TextTable<>(rows)
                .words("Coefficient (link scale)", row -> row.target.name())
                .numbers("Truth", row -> within(row.truth, row.sd()))
                .numbers("Mean", row -> row.shown(row.mean()))
                .numbers("Bias", row -> row.shown(row.bias()))
                .numbers("SD", row -> row.shown(row.sd()))
                .numbers("Mean SE", row -> row.shown(row.meanStandardError()))
                .numbers("RMSE", row -> row.shown(row.rootMeanSquareError()))
                .numbers("Coverage %", row -> percent(row.coverage()))
                .numbers("±", row -> percent(errorOfShare(row.coverage(), row.usable.size())))
                .numbers("Power %", row -> percent(row.power()))
                .numbers("Boundary", row -> unlessZero(row.with(Status.BOUNDARY)))
                .numbers("Not identifiable", row -> unlessZero(row.with(Status.NOT_IDENTIFIABLE)))
                .lines();
    }

    private String shown(double number) {
        return Double.isNaN(number) ? "" : within(number, sd());
    }

    private static String percent(double share) {
        return Double.isNaN(share) ? "" : fixed(100 * share, 1);
    }

    private static String unlessZero(long count) {
        return count == 0 ? "" : Long.toString(count);
    }

    /** One fit's estimate of one coefficient, beside the truth. */
    record ReplicateEstimate(double truth, IntervalEstimate estimate) {
        boolean hasInterval() {
            return estimate.standardError().isPresent();
        }

        double error() {
            return estimate.value() - truth;
        }

        boolean covers() {
            return holds(truth);
        }

        /** Returns whether the fit would find the coefficient to differ from 0. */
        boolean detects() {
            return hasInterval() && !holds(0);
        }

        private boolean holds(double value) {
            return estimate.lower().orElse(Double.NaN) <= value
                    && value <= estimate.upper().orElse(Double.NaN);
        }
    }
}
