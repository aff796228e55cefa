package org.muster.report.internal.bench;

import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.io.Serial;
import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleFunction;
import org.jfree.chart.axis.AxisState;
import org.jfree.chart.axis.LogAxis;
import org.jfree.chart.axis.NumberTick;
import org.jfree.chart.axis.TickType;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.TextAnchor;
import org.muster.report.internal.plot.Theme;

/** A logarithmic axis that spans some values and has a tick at each. A label with no room is left out. */
final class FixedTickLogAxis extends LogAxis {
    @Serial
    private static final long serialVersionUID = 1;

    private static final double MARGIN = 0.05;
    private static final int GAP = 6;

    private final double[] values;
    private final transient DoubleFunction<String> label;

    /** Takes at least one value, in rising order. */
    FixedTickLogAxis(String title, double[] values, DoubleFunction<String> label) {
        super(title);
        this.values = values.clone();
        this.label = label;
        double least = values[0];
        double most = values[values.length - 1];
        double room = most > least ? Math.pow(most / least, MARGIN) : 2;
        setRange(least / room, most * room);
        Theme.style(this);
    }

    @Override
    public List<NumberTick> refreshTicks(Graphics2D graphics, AxisState state, Rectangle2D area, RectangleEdge edge) {
        boolean isHorizontal = RectangleEdge.isTopOrBottom(edge);
        TextAnchor anchor = isHorizontal ? TextAnchor.TOP_CENTER : TextAnchor.CENTER_RIGHT;
        List<NumberTick> ticks = new ArrayList<>();
        double taken = Double.NEGATIVE_INFINITY;
        for (double value : values) {
            String text = label.apply(value);
            double middle = valueToJava2D(value, area, edge);
            double half = Theme.width(text) / 2;
            if (isHorizontal && middle - half < taken + GAP) {
                text = "";
            } else {
                taken = middle + half;
            }
            ticks.add(new NumberTick(TickType.MAJOR, value, text, anchor, TextAnchor.CENTER, 0));
        }
        return ticks;
    }
}
