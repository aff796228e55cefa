package org.muster.cli.bench;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.geom.Rectangle2D;
import java.io.Serial;
import java.text.NumberFormat;
import java.util.Comparator;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.Locale;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.muster.hmm.internal.bench.BenchmarkResults;
import org.muster.hmm.internal.bench.Measurement;
import org.muster.hmm.internal.bench.Sweep;
import org.muster.report.internal.drawing.Theme;

/** One plot of the chart: a quantity against the size that a sweep varies. */
record Panel(Sweep sweep, Quantity quantity) {
    static final int WIDTH = 480;
    static final int HEIGHT = 360;

    private static final int MARGIN = 8;

    /** The same in each panel, so that they line up. */
    private static final int AXIS_WIDTH = 74;

    /** What is on the vertical axis. */
    enum Quantity {
        STEP_TIME,
        EVALUATION_TIME,
        SHARE_OF_PEAK;

        String title() {
            return switch (this) {
                case STEP_TIME -> "Time of a step";
                case EVALUATION_TIME -> "Time of an evaluation";
                case SHARE_OF_PEAK -> "Share of the back end's own peak";
            };
        }

        double of(Measurement measurement) {
            return switch (this) {
                case STEP_TIME -> 1 / measurement.stepsPerSecond();
                case EVALUATION_TIME -> measurement.wholeSeconds();
                case SHARE_OF_PEAK -> measurement.shareOfPeak();
            };
        }
    }

    static Stream<Panel> of(Sweep sweep) {
        Stream<Quantity> quantities = switch (sweep) {
            case K -> Stream.of(Quantity.STEP_TIME);
            case SITES -> Stream.of(Quantity.EVALUATION_TIME);
            case STATES -> Stream.of(Quantity.STEP_TIME, Quantity.SHARE_OF_PEAK);
        };
        return quantities.map(quantity -> new Panel(sweep, quantity));
    }

    void paint(Graphics2D graphics, BenchmarkResults results, List<Pen> pens) {
        List<List<Measurement>> lines = pens.stream()
                .map(pen -> results.in(sweep, pen.work()).stream()
                        .filter(each -> each.backend().equals(pen.timed()))
                        .sorted(Comparator.comparingInt(each -> each.of().size()))
                        .toList())
                .toList();
        var data = new XYSeriesCollection();
        for (List<Measurement> line : lines) {
            var series = new XYSeries(data.getSeriesCount());
            line.forEach(each -> series.add(each.of().size(), quantity.of(each)));
            data.addSeries(series);
        }
        List<Measurement> all = lines.stream().flatMap(List::stream).toList();
        XYPlot plot = Theme.plot(data, across(all), upright(all), renderer(pens, lines));
        var space = new AxisSpace();
        space.setLeft(AXIS_WIDTH);
        plot.setFixedRangeAxisSpace(space);
        JFreeChart chart = Theme.chart(plot, results.title(sweep), Theme.TEXT_COLOUR);
        chart.getSubtitle(0).setMargin(0, AXIS_WIDTH, 0, 0);
        chart.draw(graphics, new Rectangle2D.Double(MARGIN, MARGIN, WIDTH - MARGIN, HEIGHT - 2 * MARGIN));
    }

    private static XYLineAndShapeRenderer renderer(List<Pen> pens, List<List<Measurement>> lines) {
        var renderer = new XYLineAndShapeRenderer() {
            @Serial
            private static final long serialVersionUID = 1;

            @Override
            public Paint getItemFillPaint(int line, int point) {
                return lines.get(line).get(point).isOfSample() ? Color.WHITE : getItemPaint(line, point);
            }
        };
        renderer.setUseFillPaint(true);
        renderer.setDrawSeriesLineAsPath(true);
        for (int i = 0; i < pens.size(); i++) {
            renderer.setSeriesPaint(i, pens.get(i).colour());
            renderer.setSeriesStroke(i, pens.get(i).stroke());
            renderer.setSeriesShape(i, pens.get(i).marker());
            renderer.setSeriesOutlineStroke(i, Theme.OUTLINE);
        }
        return renderer;
    }

    private ValueAxis across(List<Measurement> points) {
        double[] sizes = points.stream()
                .mapToDouble(each -> each.of().size())
                .distinct()
                .sorted()
                .toArray();
        return new LogScale(BenchNumerals.heading(sweep), sizes, size -> BenchNumerals.whole(Math.round(size)));
    }

    private ValueAxis upright(List<Measurement> points) {
        DoubleSummaryStatistics range =
                points.stream().mapToDouble(quantity::of).summaryStatistics();
        if (quantity == Quantity.SHARE_OF_PEAK) {
            var shares = new NumberAxis(quantity.title());
            shares.setRange(-0.03, 1.05 * Math.max(1, range.getMax()));
            shares.setTickUnit(new NumberTickUnit(
                    0.2 * Math.max(1, Math.rint(range.getMax())), NumberFormat.getPercentInstance(Locale.ROOT)));
            Theme.style(shares);
            return shares;
        }
        double[] decades = IntStream.rangeClosed(
                        (int) Math.floor(Math.log10(range.getMin())), (int) Math.ceil(Math.log10(range.getMax())))
                .mapToDouble(power -> Math.pow(10, power))
                .toArray();
        return new LogScale(quantity.title(), decades, BenchNumerals::duration);
    }
}
