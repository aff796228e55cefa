package org.muster.report.internal.plot;

import java.util.List;
import java.util.stream.Collectors;
import org.jfree.chart.axis.AxisLocation;
import org.jfree.chart.plot.PlotOrientation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.data.xy.YIntervalSeries;
import org.jfree.data.xy.YIntervalSeriesCollection;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.text.Numerals;

/** Estimates with names, one below another, so that the names can be long and still be read. */
public record ForestPlot(String xTitle, String yTitle, List<Level> levels) implements Plot {
    /** The most that fit on a page. */
    public static final int MOST_LEVELS = 36;

    private static final int MOST_DESCRIBED = 6;

    /** A row of the plot. */
    public record Level(String name, IntervalEstimate estimate) {}

    public ForestPlot withLevels(List<Level> others) {
        return new ForestPlot(xTitle, yTitle, others);
    }

    private List<IntervalEstimate> estimates() {
        return levels.stream().map(Level::estimate).toList();
    }

    @Override
    public int height() {
        return Math.max(150, 64 + 21 * levels.size());
    }

    @Override
    public XYPlot draw() {
        var range = new EstimateRange(estimates());
        var drawn = new YIntervalSeries(0);
        for (int i = 0; i < levels.size(); i++) {
            range.add(drawn, i, levels.get(i).estimate());
        }
        var data = new YIntervalSeriesCollection();
        data.addSeries(drawn);
        var bars = new ErrorBarRenderer(List.of(estimates()));
        bars.setDefaultSeriesVisibleInLegend(false);
        var names = Axes.categories(yTitle, levels.stream().map(Level::name).toList());
        XYPlot plot = Theme.plot(data, names, Axes.horizontal(xTitle, range.forAxis()), bars);
        plot.setOrientation(PlotOrientation.HORIZONTAL);
        plot.setRangeAxisLocation(AxisLocation.BOTTOM_OR_LEFT);
        return plot;
    }

    @Override
    public OutputTable<?> table() {
        return IntervalEstimate.addTo(
                new OutputTable<>(levels).column("level", level -> Value.of(level.name)), Level::estimate);
    }

    @Override
    public String description() {
        return levels.stream()
                .limit(MOST_DESCRIBED)
                .map(level -> level.name + ": " + Numerals.significant(level.estimate.value()))
                .collect(Collectors.joining("; ", xTitle + ". ", levels.size() > MOST_DESCRIBED ? "; and more." : "."));
    }

    @Override
    public List<String> notes() {
        return new EstimateRange(estimates()).notes(true);
    }
}
