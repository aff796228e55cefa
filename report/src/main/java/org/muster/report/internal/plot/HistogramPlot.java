package org.muster.report.internal.plot;

import static org.muster.analysis.internal.text.Numerals.significant;

import java.awt.Color;
import java.awt.Font;
import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.chart.plot.ValueMarker;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.ui.RectangleAnchor;
import org.jfree.chart.ui.TextAnchor;
import org.jfree.data.Range;
import org.jfree.data.statistics.HistogramType;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.muster.analysis.internal.gof.ReferenceDistribution;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.text.Numerals;

/** A statistic's values in simulated data, with a line at its value in the real data. */
public record HistogramPlot(String statistic, ReferenceDistribution values) implements Plot {
    private double observed() {
        return values.observed()[0];
    }

    @Override
    public int height() {
        return 240;
    }

    @Override
    public XYPlot draw() {
        List<HistogramBin> bins = HistogramBin.of(DoubleStream.of(values.simulated()), HistogramType.FREQUENCY);
        var bars = new XYIntervalSeries(0);
        bins.forEach(bin -> bars.add(bin.from(), bin.from(), bin.to(), bin.height(), 0, bin.height()));
        var data = new XYIntervalSeriesCollection();
        data.addSeries(bars);
        Range range = HistogramBin.range(bins, observed());
        var counts = Axes.vertical("Simulated data sets", Range.expand(HistogramBin.heights(bins), 0, 0.08));
        XYPlot plot = Theme.plot(data, Axes.horizontal(statistic, range), Axes.withIntegerTicks(counts), Theme.bars());
        if (Double.isFinite(observed())) {
            plot.addDomainMarker(line(observed() < range.getCentralValue()));
        }
        return plot;
    }

    private ValueMarker line(boolean isOnLeft) {
        var line = new ValueMarker(observed(), Theme.colour(1), Theme.line(0));
        line.setAlpha(1);
        line.setLabel("observed");
        line.setLabelFont(Theme.font(Font.PLAIN, Theme.TEXT_SIZE));
        line.setLabelPaint(Theme.TEXT_COLOUR);
        line.setLabelBackgroundColor(Color.WHITE);
        line.setLabelAnchor(isOnLeft ? RectangleAnchor.TOP_RIGHT : RectangleAnchor.TOP_LEFT);
        line.setLabelTextAnchor(isOnLeft ? TextAnchor.TOP_LEFT : TextAnchor.TOP_RIGHT);
        return line;
    }

    @Override
    public OutputTable<?> table() {
        double[] simulated = values.simulated();
        return new OutputTable<>(IntStream.range(-1, simulated.length).boxed().toList())
                .column("data", i -> Value.of(i < 0 ? "observed" : "simulated"))
                .column("value", i -> Value.of(i < 0 ? observed() : simulated[i]));
    }

    @Override
    public String description() {
        return "A histogram of " + statistic + " in " + Numerals.count(values.simulated().length, "simulated data set")
                + ", with a line at the observed " + significant(observed()) + ".";
    }
}
