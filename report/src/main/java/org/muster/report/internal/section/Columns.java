package org.muster.report.internal.section;

import java.util.List;
import java.util.OptionalDouble;
import java.util.function.Function;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.StoredValue;
import org.muster.analysis.internal.text.Excerpt;
import org.muster.analysis.internal.text.Numerals;
import org.muster.report.internal.page.Grid;

/** Reads saved estimates, and lays them out, for a fit and a posterior alike. */
record Columns(boolean isPosterior) {
    IntervalEstimate read(StoredValue row) {
        return isPosterior ? IntervalEstimate.readSummary(row) : IntervalEstimate.read(row);
    }

    /** Adds the value, its uncertainty, and any reason to doubt them. */
    <R> Grid<R> estimate(Grid<R> grid, Function<R, IntervalEstimate> estimate) {
        return grid.numbers(
                        isPosterior ? "Mean" : "Estimate",
                        estimate.andThen(each -> Digits.of(OptionalDouble.of(each.value()), each)))
                .numbers(isPosterior ? "SD" : "SE", estimate.andThen(each -> Digits.of(each.standardError(), each)))
                .numbers("95% interval", estimate.andThen(Columns::interval))
                .flags(estimate.andThen(IntervalEstimate::remark));
    }

    /** Adds the same of saved rows, and any profile intervals, or a posterior's medians and diagnostics. */
    <R> Grid<R> saved(Grid<R> grid, Function<R, StoredValue> row) {
        estimate(grid, row.andThen(this::read));
        if (!isPosterior) {
            Function<R, ProfileCell> profile = row.andThen(ProfileCell::new);
            return grid.numbers("95% profile interval", profile.andThen(ProfileCell::interval))
                    .words("Profile", profile.andThen(ProfileCell::remark));
        }
        return grid.numbers(
                        "Median", row.andThen(each -> Digits.of(each.get("q50").optionalNumber(), read(each))))
                .numbers("R-hat", row.andThen(each -> Digits.fixed(each.get("rhat"), 3)))
                .numbers("Bulk ESS", row.andThen(each -> Digits.fixed(each.get("ess_bulk"), 0)))
                .numbers("Tail ESS", row.andThen(each -> Digits.fixed(each.get("ess_tail"), 0)));
    }

    /** Returns a note that says where the rows are that a table leaves out, if there are any. */
    List<String> omitted(Excerpt<?> excerpt) {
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
        String upper = estimate.upper().isEmpty() ? "Inf" : Digits.of(estimate.upper(), estimate);
        return Digits.of(estimate.lower(), estimate) + " to " + upper;
    }
}
