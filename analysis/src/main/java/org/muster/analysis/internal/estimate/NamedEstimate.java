package org.muster.analysis.internal.estimate;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.Collectors;
import org.muster.analysis.Estimate;
import org.muster.inference.Coefficient.Status;

/** An estimate as a caller gets it. */
public record NamedEstimate(String name, String levels, IntervalEstimate estimate) implements Estimate {
    /** Joins the labels of a row, such as {@code sex = Male, time = 3}, leaving out those that are empty. */
    public static String levels(List<String> columns, UnaryOperator<String> label) {
        return columns.stream()
                .filter(column -> !label.apply(column).isEmpty())
                .map(column -> column + " = " + label.apply(column))
                .collect(Collectors.joining(", "));
    }

    @Override
    public double value() {
        return estimate.value();
    }

    @Override
    public OptionalDouble standardError() {
        return estimate.standardError();
    }

    @Override
    public OptionalDouble lower() {
        return estimate.lower();
    }

    @Override
    public OptionalDouble upper() {
        // JSON has no infinity, so a limit that overflowed was saved as missing.
        return lower().isEmpty() ? lower() : OptionalDouble.of(estimate.upper().orElse(Double.POSITIVE_INFINITY));
    }

    @Override
    public Status status() {
        return estimate.status();
    }

    @Override
    public String toString() {
        String doubt = lower().isEmpty()
                ? estimate.remark()
                : "SE " + estimate.show(standardError()) + ", 95% interval " + estimate.show(lower()) + " to "
                        + estimate.show(upper());
        return name + (levels.isEmpty() ? "" : " (" + levels + ")") + ": " + estimate.show(OptionalDouble.of(value()))
                + (doubt.isEmpty() ? "" : ", " + doubt);
    }
}
