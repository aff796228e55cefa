package org.muster.report.internal.plot;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.muster.analysis.internal.estimate.IntervalEstimate;

/**
 * Estimates that belong together, from left to right.
 *
 * @param name for the legend, or empty if it needs none
 */
public record Series(String name, List<Point> points) {
    record Point(String series, double x, IntervalEstimate estimate) {}

    /** Returns a series for each name, in the order that the names appear. */
    public static <R> List<Series> group(
            List<R> rows, Function<R, String> name, ToDoubleFunction<R> x, Function<R, IntervalEstimate> estimate) {
        Map<String, List<Point>> groups = new LinkedHashMap<>();
        for (R row : rows) {
            var point = new Point(name.apply(row), x.applyAsDouble(row), estimate.apply(row));
            groups.computeIfAbsent(point.series, _ -> new ArrayList<>()).add(point);
        }
        groups.values().forEach(points -> points.sort(Comparator.comparingDouble(Point::x)));
        return groups.entrySet().stream()
                .map(each -> new Series(each.getKey(), each.getValue()))
                .toList();
    }

    List<IntervalEstimate> estimates() {
        return points.stream().map(Point::estimate).toList();
    }
}
