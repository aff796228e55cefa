package org.muster.report.internal.plot;

import java.awt.Color;
import java.awt.Paint;
import java.io.Serial;
import java.util.List;
import org.jfree.chart.renderer.xy.XYErrorRenderer;
import org.muster.analysis.internal.estimate.IntervalEstimate;

/** Draws estimates as points with bars for their intervals. One that has no interval is an open point. */
final class ErrorBarRenderer extends XYErrorRenderer {
    @Serial
    private static final long serialVersionUID = 1;

    private final transient List<List<IntervalEstimate>> series;

    ErrorBarRenderer(List<List<IntervalEstimate>> series) {
        this.series = series;
        setDrawXError(false);
        setCapLength(0);
        setErrorStroke(Theme.solid(1.5f));
        setUseFillPaint(true);
        for (int i = 0; i < series.size(); i++) {
            setSeriesPaint(i, Theme.colour(i));
            setSeriesFillPaint(i, Theme.colour(i));
            setSeriesShape(i, Theme.marker(i));
            setSeriesOutlineStroke(i, Theme.OUTLINE);
        }
    }

    @Override
    public Paint getItemFillPaint(int row, int item) {
        return EstimateRange.hasInterval(series.get(row).get(item)) ? Theme.colour(row) : Color.WHITE;
    }
}
