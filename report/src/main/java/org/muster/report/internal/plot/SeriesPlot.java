package org.muster.report.internal.plot;

import static java.util.stream.Collectors.joining;
import static org.muster.analysis.internal.text.Numerals.significant;

import java.awt.Color;
import java.awt.geom.Line2D;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.Stream;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.DeviationRenderer;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.text.Numerals;
import org.muster.report.internal.plot.Series.Point;

/** Estimates against a number, such as time or a covariate. No series is empty. */
public record SeriesPlot(String xTitle, String yTitle, Style style, List<Series> series) implements Plot {
    /** The most series that a reader can tell apart. */
    public static final int MOST_SERIES = 5;

    private static final int LONGEST_NAME = 50;

    /** With more points than this, their markers would hide the line. */
    private static final int MOST_MARKED = 40;

    /** How the estimates and their intervals are drawn. */
    public enum Style {
        /** A line in a band. */
        SMOOTH,
        /** Joined points in a band. */
        JOINED,
        /** Points with bars. */
        SEPARATE
    }

    public SeriesPlot withSeries(List<Series> others) {
        return new SeriesPlot(xTitle, yTitle, style, others);
    }

    private Stream<Point> points() {
        return series.stream().flatMap(each -> each.points().stream());
    }

    private DoubleStream xs() {
        return points().mapToDouble(Point::x);
    }

    private EstimateRange range() {
        return new EstimateRange(points().map(Point::estimate).toList());
    }

    /** A band needs two ends, and would make a missing interval look like a narrow one. */
    private boolean hasBars() {
        return style == Style.SEPARATE
                || series.stream().anyMatch(each -> each.points().size() == 1)
                || (style == Style.JOINED && !points().map(Point::estimate).allMatch(EstimateRange::hasInterval));
    }

    @Override
    public XYPlot draw() {
        EstimateRange range = range();
        double shift = hasBars() ? leastGap() / (2.0 * series.size() + 2) : 0;
        var data = new YIntervalSeriesCollection();
        XYLineAndShapeRenderer renderer = hasBars()
                ? new ErrorBarRenderer(series.stream().map(Series::estimates).toList())
                : bands();
        for (int i = 0; i < series.size(); i++) {
            var drawn = new YIntervalSeries(i, false, true);
            for (Point point : series.get(i).points()) {
                range.add(drawn, point.x() + shift * (i - (series.size() - 1) / 2.0), point.estimate());
            }
            data.addSeries(drawn);
            renderer.setSeriesVisibleInLegend(i, !series.get(i).name().isEmpty());
        }
        renderer.setLegendItemLabelGenerator(
                (_, i) -> LabelText.abbreviated(series.get(i).name(), LONGEST_NAME));
        double room = hasBars() ? leastGap() / 3 : 0;
        var extent = Axes.paddedRange(xs().flatMap(at -> DoubleStream.of(at - room, at + room)));
        var x = Axes.horizontal(xTitle, extent);
        if (xs().allMatch(at -> at == Math.rint(at))) {
            Axes.withIntegerTicks(x);
        }
        return Theme.plot(data, x, Axes.vertical(yTitle, range.forAxis()), renderer);
    }

    private double leastGap() {
        double[] places = xs().sorted().distinct().toArray();
        double least = places.length == 1 ? 1 : Double.POSITIVE_INFINITY;
        for (int i = 1; i < places.length; i++) {
            least = Math.min(least, places[i] - places[i - 1]);
        }
        return least;
    }

    private XYLineAndShapeRenderer bands() {
        var bands = new DeviationRenderer(
                true, style == Style.JOINED && xs().distinct().count() <= MOST_MARKED);
        bands.setAlpha(series.size() > 2 ? 0.1f : 0.2f);
        bands.setLegendLine(new Line2D.Double(-12, 0, 12, 0));
        for (int i = 0; i < series.size(); i++) {
            boolean hasBand = series.get(i).estimates().stream().allMatch(EstimateRange::hasInterval);
            bands.setSeriesPaint(i, Theme.colour(i));
            bands.setSeriesFillPaint(i, hasBand ? Theme.colour(i) : new Color(0, true));
            bands.setSeriesStroke(i, Theme.line(i));
            bands.setSeriesShape(i, Theme.marker(i));
        }
        bands.setDrawOutlines(false);
        return bands;
    }

    @Override
    public OutputTable<?> table() {
        OutputTable<Point> table = new OutputTable<>(points().toList())
                .column("series", point -> Value.unlessEmpty(point.series()))
                .column("x", point -> Value.plain(point.x()));
        return IntervalEstimate.addTo(table, Point::estimate);
    }

    @Override
    public String description() {
        return series.stream().map(SeriesPlot::ends).collect(joining(" ", yTitle + " against " + xTitle + ". ", ""));
    }

    private static String ends(Series series) {
        return (series.name().isEmpty() ? "It goes" : series.name() + " goes") + " from "
                + at(series.points().getFirst()) + " to " + at(series.points().getLast()) + ".";
    }

    private static String at(Point point) {
        double x = point.x();
        return significant(point.estimate().value()) + " at "
                + (x == Math.rint(x) ? Numerals.plain(x) : significant(x));
    }

    @Override
    public List<String> notes() {
        return range().notes(hasBars());
    }
}
