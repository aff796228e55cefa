package org.muster.analysis.internal.fit;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.inference.Profile.Interval;
import org.muster.inference.Profile.Limit;

/** An estimate and its profile interval, on the scale on which they are shown. */
record ProfileRow(String name, double estimate, Limit lower, Limit upper, double excess) {
    /** Digits are shown down to a hundredth of this share of the interval, which is about a standard error. */
    private static final double SHARE_OF_WIDTH = 0.25;

    private static final double ROUGHLY = 0.1;

    /** Carries an estimate and its interval through a rising function. */
    static ProfileRow of(String name, double estimate, Interval interval, DoubleUnaryOperator scale) {
        Function<Limit, Limit> carry = limit -> new Limit(scale.applyAsDouble(limit.value()), limit.status());
        return new ProfileRow(
                name,
                scale.applyAsDouble(estimate),
                carry.apply(interval.lower()),
                carry.apply(interval.upper()),
                interval.excess());
    }

    boolean has(Limit.Status status) {
        return lower.status() == status || upper.status() == status;
    }

    /** Adds the columns for the limits and their statuses, which are empty in a row that was not profiled. */
    static <R> OutputTable<R> addTo(OutputTable<R> table, Function<R, Optional<ProfileRow>> row) {
        Function<Function<ProfileRow, Value>, Function<R, Value>> cell =
                part -> row.andThen(found -> found.map(part).orElse(Value.ABSENT));
        return table.column("profileLower", cell.apply(each -> Value.of(each.lower.value())))
                .column("profileUpper", cell.apply(each -> Value.of(each.upper.value())))
                .column("profileLowerStatus", cell.apply(each -> keyword(each.lower)))
                .column("profileUpperStatus", cell.apply(each -> keyword(each.upper)));
    }

    /** Adds the columns for the estimate, the interval, and what is odd about it. */
    static <R> TextTable<R> addTo(TextTable<R> table, Function<R, ProfileRow> row) {
        return table.numbers("Estimate", row.andThen(each -> each.show(each.estimate)))
                .intervals(
                        "95% profile interval",
                        row.andThen(each -> each.show(each.lower.value())),
                        row.andThen(each -> each.show(each.upper.value())))
                .words("", row.andThen(ProfileRow::remark));
    }

    private static Value keyword(Limit limit) {
        return Value.of(
                switch (limit.status()) {
                    case FOUND -> "found";
                    case OPEN -> "open";
                    case TRUNCATED -> "truncated";
                    case UNKNOWN -> "unknown";
                });
    }

    private String show(double number) {
        double width = upper.value() - lower.value();
        return Numerals.within(number, Double.isFinite(width) ? Math.min(SHARE_OF_WIDTH * width, ROUGHLY) : ROUGHLY);
    }

    private String remark() {
        List<String> remarks = new ArrayList<>();
        remark(lower, "below").ifPresent(remarks::add);
        remark(upper, "above").ifPresent(remarks::add);
        return String.join(", ", remarks);
    }

    private static Optional<String> remark(Limit limit, String side) {
        return switch (limit.status()) {
            case FOUND -> Optional.empty();
            case OPEN -> Optional.of("open " + side);
            case TRUNCATED -> Optional.of("cut short by K " + side);
            case UNKNOWN -> Optional.of("not found " + side);
        };
    }
}
