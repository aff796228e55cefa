package org.muster.report.internal.plot;

import java.io.Serial;
import java.util.DoubleSummaryStatistics;
import java.util.List;
import java.util.stream.DoubleStream;
import org.jfree.chart.axis.NumberAxis;
import org.jfree.chart.axis.NumberTickUnit;
import org.jfree.chart.axis.NumberTickUnitSource;
import org.jfree.chart.axis.SymbolAxis;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.data.Range;
import org.muster.analysis.internal.text.Numerals;

/** Makes axes. Each is given its range, since the library's own choice fails where all the values are alike. */
public final class Axes {
    private static final int LONGEST_TITLE = 60;
    private static final int LONGEST_VERTICAL_TITLE = 40;
    private static final int WIDEST_LABEL = 256;
    private static final int MOST_STEPS = 8;
    private static final double MARGIN = 0.04;

    private Axes() {}

    /** Returns a range that holds the finite values with a little room to spare. */
    public static Range paddedRange(DoubleStream values) {
        DoubleSummaryStatistics extent = values.filter(Double::isFinite).summaryStatistics();
        if (extent.getCount() == 0) {
            return new Range(0, 1);
        }
        double length = extent.getMax() - extent.getMin();
        double size = Math.abs(extent.getMax());
        double room = length > 1e-9 * size ? MARGIN * length : Math.max(0.5, 1e-6 * size);
        return new Range(extent.getMin() - room, extent.getMax() + room);
    }

    public static NumberAxis horizontal(String title, Range range) {
        boolean hasLongLabels = range.getUpperBound() >= 1e5 || range.getLength() < 0.01;
        return numbers(LabelText.abbreviated(title, LONGEST_TITLE), range, hasLongLabels ? MOST_STEPS / 2 : MOST_STEPS);
    }

    public static NumberAxis vertical(String title, Range range) {
        return numbers(LabelText.abbreviated(title, LONGEST_VERTICAL_TITLE), range, MOST_STEPS);
    }

    /** Keeps an axis's ticks to whole numbers. */
    public static NumberAxis withIntegerTicks(NumberAxis axis) {
        axis.setTickUnit(new TickUnit(Math.max(1, axis.getTickUnit().getSize())));
        return axis;
    }

    /** Returns a vertical axis with the first label at the top. */
    public static NumberAxis categories(String title, List<String> labels) {
        var axis = new SymbolAxis(
                LabelText.abbreviated(title, LONGEST_VERTICAL_TITLE),
                labels.stream().map(Axes::fitted).toArray(String[]::new));
        axis.setGridBandsVisible(false);
        axis.setInverted(true);
        axis.setRange(-0.6, labels.size() - 0.4);
        Theme.style(axis);
        axis.setTickLabelInsets(new RectangleInsets(0, 2, 0, 6));
        axis.setTickMarksVisible(false);
        return axis;
    }

    /** Shortens a label until it leaves room for the plot. */
    private static String fitted(String label) {
        int most = LONGEST_TITLE;
        while (Theme.width(LabelText.abbreviated(label, most)) > WIDEST_LABEL) {
            most--;
        }
        return LabelText.abbreviated(label, most);
    }

    /** The library would choose as many ticks as fit. */
    private static NumberAxis numbers(String title, Range range, int mostSteps) {
        var axis = new NumberAxis(title);
        double step = new NumberTickUnitSource()
                .getCeilingTickUnit(range.getLength() / mostSteps)
                .getSize();
        axis.setTickUnit(new TickUnit(step));
        axis.setRange(range);
        Theme.style(axis);
        return axis;
    }

    /** Its labels are the same in every locale, and have no comma in a year. */
    private static final class TickUnit extends NumberTickUnit {
        @Serial
        private static final long serialVersionUID = 1;

        TickUnit(double size) {
            super(size);
        }

        @Override
        public String valueToString(double number) {
            // A tick is a sum of steps, so one that is meant as 0 may be a rounding error.
            double size = Math.abs(number);
            String text = size < 1e-14
                    ? "0"
                    : size < 1e-5 || size >= 1e9 ? Numerals.significant(number) : Numerals.plain(number);
            return text.startsWith("-") ? "−" + text.substring(1) : text;
        }
    }
}
