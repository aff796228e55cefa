package org.muster.report.internal.bench;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.Paint;
import java.awt.geom.Rectangle2D;
import java.io.Serial;
import java.text.NumberFormat;
import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.AxisSpace;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.Range;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.muster.hmm.internal.bench.BenchmarkResults;
import org.muster.hmm.internal.bench.EvaluationKind;
import org.muster.hmm.internal.bench.Measurement;
import org.muster.hmm.internal.bench.Sweep;
import org.muster.hmm.internal.bench.TimedBackend;
import org.muster.report.internal.plot.Axes;
import org.muster.report.internal.plot.Theme;

/** A quantity against the size that a sweep varies, with a line for each back end and each kind of evaluation. */
record SweepPlot(BenchmarkResults results, Sweep sweep, String yTitle, ToDoubleFunction<Measurement> quantity) {
    static final int WIDTH = 480;
    static final int HEIGHT = 360;

    private static final String SHARE_OF_PEAK = "Share of the back end's own peak";
    private static final int MARGIN = 8;

    /** The same in each plot, so that they line up. */
    private static final int AXIS_WIDTH = 74;

    static Stream<SweepPlot> of(BenchmarkResults results, Sweep sweep) {
        var step = new SweepPlot(results, sweep, "Time of a step", each -> 1 / each.stepsPerSecond());
        return switch (sweep) {
            case K, ABUNDANCE -> Stream.of(step);
            case SITES -> Stream.of(new SweepPlot(results, sweep, "Time of an evaluation", Measurement::wholeSeconds));
            case STATES -> Stream.of(step, new SweepPlot(results, sweep, SHARE_OF_PEAK, Measurement::shareOfPeak));
        };
    }

    static BasicStroke stroke(EvaluationKind work) {
        return Theme.line(work == EvaluationKind.VALUE ? 0 : 1);
    }

    void paint(Graphics2D graphics) {
        List<List<Measurement>> lines = new ArrayList<>();
        var data = new XYSeriesCollection();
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
        for (int i = 0; i < results.backends().size(); i++) {
            for (EvaluationKind work : EvaluationKind.values()) {
                var series = new XYSeries(lines.size());
                renderer.setSeriesPaint(lines.size(), Theme.colour(i));
                renderer.setSeriesStroke(lines.size(), stroke(work));
                renderer.setSeriesShape(lines.size(), Theme.marker(i));
                renderer.setSeriesOutlineStroke(lines.size(), Theme.OUTLINE);
                lines.add(line(results.backends().get(i), work));
                lines.getLast().forEach(each -> series.add(each.of().size(), quantity.applyAsDouble(each)));
                data.addSeries(series);
            }
        }
        XYPlot plot = Theme.plot(data, xAxis(), yAxis(data.getRangeBounds(false)), renderer);
        var space = new AxisSpace();
        space.setLeft(AXIS_WIDTH);
        plot.setFixedRangeAxisSpace(space);
        JFreeChart chart = Theme.chart(plot, results.title(sweep), Theme.TEXT_COLOUR);
        chart.getSubtitle(0).setMargin(0, AXIS_WIDTH, 0, 0);
        chart.draw(graphics, new Rectangle2D.Double(MARGIN, MARGIN, WIDTH - MARGIN, HEIGHT - 2 * MARGIN));
    }

    private List<Measurement> line(TimedBackend backend, EvaluationKind work) {
        return results.in(sweep, work).stream()
                .filter(each -> each.backend().equals(backend))
                .sorted(Comparator.comparingInt(each -> each.of().size()))
                .toList();
    }

    private ValueAxis xAxis() {
        double[] sizes = results.in(sweep, EvaluationKind.VALUE).stream()
                .mapToDouble(each -> each.of().size())
                .sorted()
                .distinct()
                .toArray();
        return new FixedTickLogAxis(BenchNumerals.heading(sweep), sizes, size -> BenchNumerals.whole(Math.round(size)));
    }

    private ValueAxis yAxis(Range range) {
        double most = range.getUpperBound();
        if (yTitle.equals(SHARE_OF_PEAK)) {
            NumberAxis shares = Axes.vertical(yTitle, new Range(-0.03, 1.05 * Math.max(1, most)));
            double step = 0.2 * Math.max(1, Math.rint(most));
            shares.setTickUnit(new NumberTickUnit(step, NumberFormat.getPercentInstance(Locale.ROOT)));
            return shares;
        }
        int lowest = (int) Math.floor(Math.log10(range.getLowerBound()));
        double[] decades = IntStream.rangeClosed(lowest, (int) Math.ceil(Math.log10(most)))
                .mapToDouble(power -> Math.pow(10, power))
                .toArray();
        return new FixedTickLogAxis(yTitle, decades, BenchNumerals::duration);
    }
}
