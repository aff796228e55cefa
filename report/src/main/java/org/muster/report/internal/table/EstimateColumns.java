package org.muster.report.internal.table;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.analysis.internal.text.Numerals;
import org.muster.report.internal.page.PageTable;

/** Reads saved estimates, and lays them out, for a fit and a posterior alike. */
public record EstimateColumns(boolean isPosterior) {
    public IntervalEstimate read(StoredValue row) {
        return isPosterior ? IntervalEstimate.readSummary(row) : IntervalEstimate.read(row);
    }

    /** Adds the value, its uncertainty, and any reason to doubt them. */
    public <R> PageTable<R> estimate(PageTable<R> grid, Function<R, IntervalEstimate> estimate) {
        return grid.numbers(
                        isPosterior ? "Mean" : "Estimate",
                        estimate.andThen(each -> PageNumerals.of(OptionalDouble.of(each.value()), each)))
                .numbers(
                        isPosterior ? "SD" : "SE",
                        estimate.andThen(each -> PageNumerals.of(each.standardError(), each)))
                .numbers("95% interval", estimate.andThen(EstimateColumns::interval))
                .flags(estimate.andThen(IntervalEstimate::remark));
    }

    /** Adds the same of saved rows, and any profile intervals, or a posterior's medians and diagnostics. */
    public <R> PageTable<R> saved(PageTable<R> grid, Function<R, StoredValue> row) {
        estimate(grid, row.andThen(this::read));
        if (!isPosterior) {
            Function<R, ProfileCell> profile = row.andThen(ProfileCell::new);
            return grid.numbers("95% profile interval", profile.andThen(ProfileCell::interval))
                    .words("Profile", profile.andThen(ProfileCell::remark));
        }
        return grid.numbers(
                        "Median",
                        row.andThen(each -> PageNumerals.of(each.get("q50").optionalNumber(), read(each))))
                .numbers("R-hat", row.andThen(each -> PageNumerals.fixed(each.get("rhat"), 3)))
                .numbers("Bulk ESS", row.andThen(each -> PageNumerals.fixed(each.get("ess_bulk"), 0)))
                .numbers("Tail ESS", row.andThen(each -> PageNumerals.fixed(each.get("ess_tail"), 0)));
    }

    /** Returns a note that says where the rows are that a table leaves out, if there are any. */
    public List<String> omitted(Excerpt<?> excerpt) {
        return excerpt.omitted() == 0
                ? List.of()
                : List.of("This leaves out " + Numerals.count(excerpt.omitted(), "row") + ". The saved "
                        + (isPosterior ? "posterior" : "fit") + " has them all.");
    }

    private static String interval(IntervalEstimate estimate) {
        if (estimate.lower().isEmpty()) {
            return "";
        }
        // A limit that overflowed was saved as missing.
        String upper = estimate.upper().isEmpty() ? "Inf" : PageNumerals.of(estimate.upper(), estimate);
        return PageNumerals.of(estimate.lower(), estimate) + " to " + upper;
    }
}
