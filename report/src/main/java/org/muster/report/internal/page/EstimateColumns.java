package org.muster.report.internal.page;

import static org.muster.report.internal.page.PageNumerals.fixed;
import static org.muster.report.internal.page.PageNumerals.partOf;

import java.util.OptionalDouble;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.analysis.internal.text.Numerals;

/** Lays out estimates in a table, for a fit and a posterior alike. */
public record EstimateColumns(SavedResult result) {
    private static final String LOWER = "profileLower";
    private static final String UPPER = "profileUpper";

    /** Adds the value, its uncertainty, and any reason to doubt them. */
    public <R> PageTable<R> withEstimates(PageTable<R> table, Function<R, IntervalEstimate> estimate) {
        boolean isPosterior = result.isPosterior();
        return table.numbers(isPosterior ? "Mean" : "Estimate", estimate.andThen(EstimateColumns::value))
                .numbers(isPosterior ? "SD" : "SE", estimate.andThen(each -> partOf(each, each.standardError())))
                .numbers("95% interval", estimate.andThen(EstimateColumns::interval))
                .flags(estimate.andThen(IntervalEstimate::remark));
    }

    /** Adds the same of saved rows, and any profile intervals, or a posterior's medians and diagnostics. */
    public <R> PageTable<R> withSavedRows(PageTable<R> table, Function<R, StoredValue> row, int omittedRows) {
        withEstimates(table, row.andThen(result::estimate));
        String whole = "The saved " + (result.isPosterior() ? "posterior" : "fit") + " has them all.";
        table.noteIf(omittedRows > 0, "This leaves out " + Numerals.count(omittedRows, "row") + ". " + whole);
        if (!result.isPosterior()) {
            return table.numbers("95% profile interval", row.andThen(this::profileInterval))
                    .words("Profile", row.andThen(EstimateColumns::profileRemark));
        }
        return table.numbers("Median", row.andThen(each -> field(each, "q50")))
                .numbers("R-hat", row.andThen(each -> fixed(each.get("rhat"), 3)))
                .numbers("Bulk ESS", row.andThen(each -> fixed(each.get("ess_bulk"), 0)))
                .numbers("Tail ESS", row.andThen(each -> fixed(each.get("ess_tail"), 0)));
    }

    private String field(StoredValue row, String key) {
        return partOf(result.estimate(row), row.get(key).optionalNumber());
    }

    private static String value(IntervalEstimate estimate) {
        return partOf(estimate, OptionalDouble.of(estimate.value()));
    }

    private static String interval(IntervalEstimate estimate) {
        // A limit that overflowed was saved as missing.
        String upper = estimate.upper().isEmpty() ? "Inf" : partOf(estimate, estimate.upper());
        return estimate.lower().isEmpty() ? "" : partOf(estimate, estimate.lower()) + " to " + upper;
    }

    private String profileInterval(StoredValue row) {
        return status(row, LOWER).isEmpty() ? "" : limit(row, LOWER, "−Inf") + " to " + limit(row, UPPER, "Inf");
    }

    private String limit(StoredValue row, String key, String infinite) {
        return !row.get(key).isAbsent() ? field(row, key) : status(row, key).equals("open") ? infinite : "NA";
    }

    /** Says which limits are not where the likelihood has fallen far enough. */
    private static String profileRemark(StoredValue row) {
        return Stream.concat(remark(status(row, LOWER), "below"), remark(status(row, UPPER), "above"))
                .collect(Collectors.joining(", "));
    }

    private static Stream<String> remark(String status, String side) {
        return switch (status) {
            case "", "found" -> Stream.of();
            case "open" -> Stream.of("open " + side);
            case "truncated" -> Stream.of("cut short by K " + side);
            default -> Stream.of("not found " + side);
        };
    }

    /** Returns nothing if the row was not profiled. */
    private static String status(StoredValue row, String limit) {
        StoredValue status = row.get(limit + "Status");
        return status.isAbsent() ? "" : status.text();
    }
}
