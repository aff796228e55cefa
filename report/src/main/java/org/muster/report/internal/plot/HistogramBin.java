package org.muster.report.internal.plot;

import java.util.List;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.jfree.data.Range;
import org.jfree.data.statistics.HistogramDataset;
import org.jfree.data.statistics.HistogramType;

/** One bar of a histogram. */
record HistogramBin(double from, double to, double height) {
    private static final int FEWEST = 6;
    private static final int MOST = 36;

    /** Sorts the finite values into bins of one width. */
    static List<HistogramBin> of(DoubleStream values, HistogramType heights) {
        double[] finite = values.filter(Double::isFinite).toArray();
        if (finite.length == 0) {
            return List.of();
        }
        Range range = Axes.paddedRange(DoubleStream.of(finite));
        int bins = Math.clamp(Math.round(1.5 * Math.sqrt(finite.length)), FEWEST, MOST);
        var histogram = new HistogramDataset();
        histogram.setType(heights);
        histogram.addSeries(0, finite, bins, range.getLowerBound(), range.getUpperBound());
        return IntStream.range(0, bins)
                .mapToObj(i -> new HistogramBin(
                        histogram.getStartXValue(0, i), histogram.getEndXValue(0, i), histogram.getYValue(0, i)))
                .toList();
    }

    /** Returns an axis's range for the heights. */
    static Range heights(List<HistogramBin> bins) {
        return new Range(
                0, 1.08 * bins.stream().mapToDouble(HistogramBin::height).max().orElse(1));
    }

    /** Returns an axis's range for the bins and some other values. */
    static Range range(List<HistogramBin> bins, double... others) {
        DoubleStream edges = bins.stream().flatMapToDouble(bin -> DoubleStream.of(bin.from, bin.to));
        return Axes.paddedRange(DoubleStream.concat(edges, DoubleStream.of(others)));
    }
}
