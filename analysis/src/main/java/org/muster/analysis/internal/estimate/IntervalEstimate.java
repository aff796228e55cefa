package org.muster.analysis.internal.estimate;

import java.util.Arrays;
import java.util.OptionalDouble;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.inference.Coefficient;
import org.muster.inference.Coefficient.Status;
import org.muster.inference.Covariance;

/** An estimate with its standard error and 95% interval, if it has them, and what the data say of it. */
public record IntervalEstimate(
        double value, OptionalDouble standardError, OptionalDouble lower, OptionalDouble upper, Status status) {
    /** The name of the value's column. */
    public static final String KEY = "estimate";

    /** The standard normal distribution's 97.5% quantile. */
    static final double Z_95 = 1.959963984540054;

    /** The precision of a flagged value, whose further digits say only where the search stopped. */
    private static final double ROUGHLY = 0.1;

    private static final double FEW_ANIMALS = 10;
    private static final double MANY_ANIMALS = 1e6;

    /** Returns a coefficient with its interval. */
    public static IntervalEstimate of(Coefficient coefficient) {
        return coefficient
                .interval()
                .map(interval -> of(coefficient.estimate(), interval, DoubleUnaryOperator.identity(), 1))
                .orElseGet(() -> bare(coefficient.estimate(), coefficient.status()));
    }

    /** Reads a row that {@link #addTo} wrote. */
    public static IntervalEstimate read(StoredValue row) {
        StoredValue status = row.get("status");
        return new IntervalEstimate(
                row.get(KEY).optionalNumber().orElse(Double.NaN),
                row.get("se").optionalNumber(),
                row.get("lower").optionalNumber(),
                row.get("upper").optionalNumber(),
                Arrays.stream(Status.values())
                        .filter(each -> keyword(each).equals(status.text()))
                        .findFirst()
                        .orElseThrow(() -> status.damaged("is not a status")));
    }

    /** Reads a saved summary of draws. Its estimate is their mean, and its interval their central 95%. */
    public static IntervalEstimate readSummary(StoredValue row) {
        return new IntervalEstimate(
                row.get("mean").optionalNumber().orElse(Double.NaN),
                row.get("sd").optionalNumber(),
                row.get("q2.5").optionalNumber(),
                row.get("q97.5").optionalNumber(),
                Status.ESTIMATED);
    }

    public static IntervalEstimate bare(double value, Status status) {
        return new IntervalEstimate(
                value, OptionalDouble.empty(), OptionalDouble.empty(), OptionalDouble.empty(), status);
    }

    static IntervalEstimate of(
            double predictor, Covariance.Interval interval, DoubleUnaryOperator scale, double slope) {
        return new IntervalEstimate(
                scale.applyAsDouble(predictor),
                OptionalDouble.of(interval.standardError() * slope),
                OptionalDouble.of(scale.applyAsDouble(interval.lower())),
                OptionalDouble.of(scale.applyAsDouble(interval.upper())),
                Status.ESTIMATED);
    }

    /** Adds a column for each part of an estimate. */
    public static <R> OutputTable<R> addTo(OutputTable<R> table, Function<R, IntervalEstimate> estimate) {
        return table.column(KEY, row -> Value.of(estimate.apply(row).value))
                .column("se", row -> Value.of(estimate.apply(row).standardError))
                .column("lower", row -> Value.of(estimate.apply(row).lower))
                .column("upper", row -> Value.of(estimate.apply(row).upper))
                .column("status", row -> Value.of(keyword(estimate.apply(row).status)));
    }

    /** Adds the columns for the value, its standard error and its interval. */
    public static <R> TextTable<R> addTo(TextTable<R> table, Function<R, IntervalEstimate> estimate) {
        return addInterval(addValue(table, estimate), estimate);
    }

    /** Adds the columns for the value and its standard error. */
    public static <R> TextTable<R> addValue(TextTable<R> table, Function<R, IntervalEstimate> estimate) {
        return table.numbers("Estimate", estimate.andThen(each -> each.show(OptionalDouble.of(each.value))))
                .numbers("SE", estimate.andThen(each -> each.show(each.standardError)));
    }

    /** Adds the column for the interval, and one that says why there is none. */
    public static <R> TextTable<R> addInterval(TextTable<R> table, Function<R, IntervalEstimate> estimate) {
        return table.intervals(
                        "95% interval",
                        estimate.andThen(each -> each.show(each.lower)),
                        estimate.andThen(each -> each.show(each.upper)))
                .words("", estimate.andThen(IntervalEstimate::remark));
    }

    /** Returns a number with as many digits as the interval warrants, or nothing if there is none. */
    public String show(OptionalDouble number) {
        double uncertainty = status == Status.ESTIMATED
                ? Math.min(value - lower.orElse(value), upper.orElse(value) - value) / Z_95
                : ROUGHLY;
        if (number.isEmpty()) {
            return "";
        }
        if (status != Status.ESTIMATED && Math.abs(value) >= MANY_ANIMALS) {
            return Numerals.significant(number.getAsDouble());
        }
        // Numbers of animals read best with one decimal throughout.
        boolean isHeadcount = value >= FEW_ANIMALS && uncertainty >= 1 && upper.orElse(value) < MANY_ANIMALS;
        return isHeadcount
                ? Numerals.fixed(number.getAsDouble(), 1)
                : Numerals.within(number.getAsDouble(), uncertainty);
    }

    private static String keyword(Status status) {
        return switch (status) {
            case ESTIMATED -> "estimated";
            case BOUNDARY -> "boundary";
            case NOT_IDENTIFIABLE -> "not identifiable";
        };
    }

    /** Returns why it has no interval, or nothing if the data are not the reason. */
    public String remark() {
        return switch (status) {
            case ESTIMATED -> "";
            case BOUNDARY -> "at a boundary";
            case NOT_IDENTIFIABLE -> "not identifiable";
        };
    }
}
