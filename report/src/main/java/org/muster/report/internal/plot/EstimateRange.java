package org.muster.report.internal.plot;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.data.Range;
import org.jfree.data.xy.YIntervalSeries;
import org.muster.analysis.internal.estimate.IntervalEstimate;

/** The range of some estimates that cannot be negative. It starts at 0, so that no difference is exaggerated. */
final class EstimateRange {
    /** An interval that reaches beyond so many times the largest estimate would flatten all else. */
    private static final double FURTHEST = 5;

    /** Probabilities get the whole of 0 to 1, unless all are below this. */
    private static final double SMALL = 0.3;

    private final List<IntervalEstimate> estimates;
    private final double top;
    private final boolean isCut;

    EstimateRange(List<IntervalEstimate> estimates) {
        this.estimates = estimates;
        double largest = highest(estimates.stream().mapToDouble(IntervalEstimate::value));
        double upper = Math.max(largest, highest(estimates.stream().flatMapToDouble(each -> each.upper().stream())));
        double limit = Math.max(1, FURTHEST * largest);
        top = upper == 0 || (upper > SMALL && upper <= 1) ? 1 : Math.min(upper, limit);
        isCut = estimates.stream().anyMatch(each -> each.upper().orElse(0) > top);
    }

    private static double highest(DoubleStream values) {
        return values.filter(Double::isFinite).max().orElse(0);
    }

    static boolean hasInterval(IntervalEstimate estimate) {
        return estimate.lower().isPresent() && estimate.upper().isPresent();
    }

    /** Leaves room for a whole point at either end. */
    Range forAxis() {
        return new Range(-0.02 * top, (top == 1 ? 1.03 : 1.06) * top);
    }

    /** Adds an estimate to a series, with no interval if it has none. */
    void add(YIntervalSeries series, double x, IntervalEstimate estimate) {
        double value = Double.isNaN(estimate.value()) ? Double.NaN : bounded(estimate.value());
        double lower = bounded(estimate.lower().orElse(value));
        series.add(x, value, lower, bounded(estimate.upper().orElse(value)));
    }

    /** What lies beyond the axis is clipped anyway, and huge coordinates are slow to draw. */
    private double bounded(double value) {
        return Double.isNaN(value) ? 0 : Math.min(value, 10 * top);
    }

    List<String> notes(boolean hasPoints) {
        List<String> notes = new ArrayList<>();
        if (!estimates.stream().allMatch(EstimateRange::hasInterval)) {
            notes.add((hasPoints ? "An open point has no interval: its value" : "A curve has no band if a value on it")
                    + " is fixed, at a boundary, not identifiable, or from a fit that did not converge.");
        }
        if (isCut) {
            notes.add("An interval goes beyond the end of the axis.");
        }
        return notes;
    }
}
