package org.muster.report.internal.plot;

import java.text.ChoiceFormat;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.plot.CombinedRangeXYPlot;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.Range;
import org.jfree.data.statistics.HistogramType;
import org.jfree.data.xy.XYIntervalSeries;
import org.jfree.data.xy.XYIntervalSeriesCollection;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.text.Numerals;

/** A quantity's draws in each chain, and beside them, on the same axis, the density of all. */
public record TracePlot(String name, List<double[]> chains) implements Plot {
    private static final int MOST_POINTS = 1_200;
    private static final int MOST_IN_LEGEND = 6;
    private static final int LONGEST_NAME = 25;

    /** A draw of a chain, or the middle of a bin. */
    private record Row(String part, Value chain, Value iteration, double value, double density) {}

    /** Returns how many draws of each chain are drawn. */
    public static int drawn(int chains, int length) {
        return Math.min(length, Math.max(2, MOST_POINTS / chains));
    }

    private int length() {
        return chains.getFirst().length;
    }

    private IntStream iterations() {
        return Plot.thinned(length(), drawn(chains.size(), length()));
    }

    private List<HistogramBin> bins() {
        return HistogramBin.of(chains.stream().flatMapToDouble(Arrays::stream), HistogramType.SCALE_AREA_TO_1);
    }

    @Override
    public int height() {
        return 230;
    }

    @Override
    public XYPlot draw() {
        List<HistogramBin> bins = bins();
        var values = HistogramBin.range(bins);
        var both = new CombinedRangeXYPlot(Axes.vertical(LabelText.abbreviated(name, LONGEST_NAME), values));
        both.setGap(14);
        both.add(lines(), 4);
        both.add(density(bins), 1);
        return both;
    }

    private XYPlot lines() {
        var data = new XYSeriesCollection();
        var lines = new XYLineAndShapeRenderer(true, false);
        lines.setDrawSeriesLineAsPath(true);
        lines.setDefaultSeriesVisibleInLegend(chains.size() <= MOST_IN_LEGEND);
        for (int chain = 0; chain < chains.size(); chain++) {
            double[] draws = chains.get(chain);
            var line = new XYSeries("chain " + (chain + 1));
            iterations().forEach(i -> line.add(i + 1, draws[i]));
            data.addSeries(line);
            lines.setSeriesPaint(chain, Theme.colour(chain));
            lines.setSeriesStroke(chain, Theme.solid(0.7f));
        }
        return Theme.plot(data, Axes.withIntegerTicks(Axes.horizontal("Draw", new Range(0, length()))), null, lines);
    }

    private static XYPlot density(List<HistogramBin> bins) {
        var sideways = new XYIntervalSeries(0, false, true);
        bins.forEach(bin -> sideways.add(0, 0, bin.height(), bin.from(), bin.from(), bin.to()));
        var data = new XYIntervalSeriesCollection();
        data.addSeries(sideways);
        var bars = Theme.bars();
        bars.setUseYInterval(true);
        var heights = Axes.horizontal("Density", HistogramBin.heights(bins));
        // There is no room for its numbers, but their place keeps the two titles level.
        heights.setNumberFormatOverride(new ChoiceFormat("0# "));
        heights.setTickMarksVisible(false);
        return Theme.plot(data, heights, null, bars);
    }

    @Override
    public OutputTable<?> table() {
        List<Row> rows = new ArrayList<>();
        for (int chain = 0; chain < chains.size(); chain++) {
            double[] draws = chains.get(chain);
            Value number = Value.of(chain + 1L);
            iterations().forEach(i -> rows.add(new Row("trace", number, Value.of(i + 1L), draws[i], Double.NaN)));
        }
        for (HistogramBin bin : bins()) {
            rows.add(new Row("density", Value.ABSENT, Value.ABSENT, (bin.from() + bin.to()) / 2, bin.height()));
        }
        return new OutputTable<>(rows)
                .column("part", row -> Value.of(row.part))
                .column("chain", Row::chain)
                .column("iteration", Row::iteration)
                .column("value", row -> Value.of(row.value))
                .column("density", row -> Value.of(row.density));
    }

    @Override
    public String description() {
        return "The draws of " + name + " in " + Numerals.count(chains.size(), "chain") + ", and their density.";
    }
}
