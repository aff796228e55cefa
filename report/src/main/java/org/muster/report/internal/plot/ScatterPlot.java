package org.muster.report.internal.plot;

import java.awt.Color;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.chart.annotations.XYLineAnnotation;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.XYLineAndShapeRenderer;
import org.jfree.data.Range;
import org.jfree.data.xy.XYSeries;
import org.jfree.data.xy.XYSeriesCollection;
import org.muster.analysis.internal.gof.ReferenceDistribution;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.text.Numerals;

/** A statistic in simulated data against its value in the real data, with the line on which they are equal. */
public record ScatterPlot(String statistic, ReferenceDistribution values) implements Plot {
    private static final int MOST_DRAWN = 500;

    /** The statistic at one draw. */
    private record Pair(double observed, double simulated) {}

    /** Takes evenly spaced pairs, so that the file stays small. */
    private List<Pair> drawn() {
        double[] observed = values.observed();
        double[] simulated = values.simulated();
        return Plot.thinned(observed.length, MOST_DRAWN)
                .mapToObj(i -> new Pair(observed[i], simulated[i]))
                .toList();
    }

    @Override
    public XYPlot draw() {
        var points = new XYSeries(0, false);
        drawn().stream()
                .filter(pair -> Double.isFinite(pair.observed + pair.simulated))
                .forEach(pair -> points.add(pair.observed, pair.simulated));
        var dots = new XYLineAndShapeRenderer(false, true);
        Color colour = Theme.colour(0);
        dots.setSeriesPaint(0, new Color(colour.getRed(), colour.getGreen(), colour.getBlue(), 120));
        dots.setSeriesShape(0, Theme.dot(2));
        dots.setDrawOutlines(false);
        dots.setDefaultSeriesVisibleInLegend(false);
        Range range = Axes.paddedRange(
                drawn().stream().flatMapToDouble(pair -> DoubleStream.of(pair.observed, pair.simulated)));
        var real = Axes.horizontal(statistic + " of the real data", range);
        var simulated = Axes.vertical(statistic + " of simulated data", range);
        XYPlot plot = Theme.plot(new XYSeriesCollection(points), real, simulated, dots);
        double from = range.getLowerBound();
        double to = range.getUpperBound();
        plot.addAnnotation(new XYLineAnnotation(from, from, to, to, Theme.line(0), Theme.colour(1)));
        return plot;
    }

    @Override
    public OutputTable<?> table() {
        return new OutputTable<>(drawn())
                .column("observed", pair -> Value.of(pair.observed))
                .column("simulated", pair -> Value.of(pair.simulated));
    }

    @Override
    public String description() {
        List<Pair> pairs = drawn();
        long above =
                pairs.stream().filter(pair -> pair.simulated > pair.observed).count();
        return statistic + " of simulated data against that of the real data. Of "
                + Numerals.count(pairs.size(), "point") + ", " + above + " lie above the line of equality.";
    }

    @Override
    public List<String> notes() {
        return values.observed().length > MOST_DRAWN
                ? List.of(MOST_DRAWN + " evenly spaced draws are shown.")
                : List.of();
    }
}
