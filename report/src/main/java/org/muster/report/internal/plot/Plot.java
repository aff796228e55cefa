package org.muster.report.internal.plot;

import java.util.List;
import java.util.stream.IntStream;
import org.jfree.chart.plot.XYPlot;
import org.muster.analysis.internal.output.OutputTable;

/** Numbers, and a way to draw them. Sizes are in points. */
public sealed interface Plot permits SeriesPlot, ForestPlot, HistogramPlot, ScatterPlot, TracePlot {
    int WIDTH = 440;

    default int height() {
        return 290;
    }

    /** Returns a new plot. It has a legend if any of its series is to be named. */
    XYPlot draw();

    /** Returns the numbers that are drawn, with a row for each mark. */
    OutputTable<?> table();

    /** Returns what it shows, for one who cannot see it. */
    String description();

    /** Returns the sentences that a caption needs to explain any unusual marks. */
    default List<String> notes() {
        return List.of();
    }

    /** Returns evenly spaced positions in a list that may be too long to draw. */
    static IntStream thinned(int size, int most) {
        int kept = Math.min(most, size);
        return IntStream.range(0, kept).map(i -> (int) ((long) i * size / kept));
    }
}
