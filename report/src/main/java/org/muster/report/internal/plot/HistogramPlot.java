package org.muster.report.internal.plot;

import static org.muster.analysis.internal.text.Numerals.significant;

import java.awt.Color;
import java.awt.Font;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jfree.data.statistics.HistogramType;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.text.Numerals;
import org.muster.report.internal.drawing.Axes;
import org.muster.report.internal.drawing.Theme;

/** A statistic's values in simulated data, with a line at its value in the real data. */
public record HistogramPlot(String statistic, List<Double> simulated, double observed) implements Plot {
    private record Row(String data, double value) {}

    @Override
    public int height() {
        return 240;
    }

    @Override
    public XYPlot draw() {
        List<HistogramBin> bins =
                HistogramBin.of(simulated.stream().mapToDouble(Double::doubleValue), HistogramType.FREQUENCY);
        var bars = new XYIntervalSeries(0);
        bins.forEach(bin -> bars.add(bin.from(), bin.from(), bin.to(), bin.height(), 0, bin.height()));
        var data = new XYIntervalSeriesCollection();
        data.addSeries(bars);
        Range range = Axes.paddedRange(
                DoubleStream.concat(bins.stream().flatMapToDouble(HistogramBin::edges), DoubleStream.of(observed)));
        XYPlot plot = Theme.plot(
                data,
                Axes.horizontal(statistic, range),
                Axes.withIntegerTicks(
                        Axes.vertical("Simulated data sets", Range.expand(HistogramBin.heights(bins), 0, 0.08))),
                Theme.bars());
        if (Double.isFinite(observed)) {
            plot.addDomainMarker(line(observed < range.getCentralValue()));
        }
        return plot;
    }

    private ValueMarker line(boolean isOnLeft) {
        var line = new ValueMarker(observed, Theme.colour(1), Theme.line(0));
        line.setAlpha(1);
        line.setLabel("observed");
        line.setLabelFont(Theme.font(Font.PLAIN, 12));
        line.setLabelPaint(Theme.TEXT_COLOUR);
        line.setLabelBackgroundColor(Color.WHITE);
        line.setLabelAnchor(isOnLeft ? RectangleAnchor.TOP_RIGHT : RectangleAnchor.TOP_LEFT);
        line.setLabelTextAnchor(isOnLeft ? TextAnchor.TOP_LEFT : TextAnchor.TOP_RIGHT);
        return line;
    }

    @Override
    public OutputTable<?> table() {
        List<Row> rows = new ArrayList<>(List.of(new Row("observed", observed)));
        simulated.forEach(value -> rows.add(new Row("simulated", value)));
        return new OutputTable<>(rows)
                .column("data", row -> Value.of(row.data))
                .column("value", row -> Value.of(row.value));
    }

    @Override
    public String description() {
        return "A histogram of " + statistic + " in " + Numerals.count(simulated.size(), "simulated data set")
                + ", with a line at the observed " + significant(observed) + ".";
    }
}
