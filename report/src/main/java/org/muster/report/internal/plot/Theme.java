package org.muster.report.internal.plot;

import static java.awt.BasicStroke.CAP_BUTT;
import static java.awt.BasicStroke.JOIN_ROUND;

import java.awt.BasicStroke;
import java.awt.Color;
import java.awt.Font;
import java.awt.RenderingHints;
import java.awt.Shape;
import java.awt.font.FontRenderContext;
import java.awt.geom.Ellipse2D;
import java.awt.geom.Rectangle2D;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import javax.swing.text.StyleContext;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.axis.ValueAxis;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.renderer.xy.StandardXYBarPainter;
import org.jfree.chart.renderer.xy.XYBarRenderer;
import org.jfree.chart.renderer.xy.XYItemRenderer;
import org.jfree.chart.text.TextUtils;
import org.jfree.chart.title.TextTitle;
import org.jfree.chart.ui.RectangleInsets;
import org.jfree.chart.util.ShapeUtils;
import org.jfree.data.xy.XYDataset;
import org.jspecify.annotations.Nullable;

/** The look of all plots. Series differ in shape and dash as well as in colour, so grey print tells them apart. */
public final class Theme {
    public static final Color TEXT_COLOUR = new Color(0x222222);
    public static final Color WARNING_COLOUR = new Color(0xB3261E);
    public static final int TEXT_SIZE = 12;

    /** The edge of a point, which is all there is of an open one. */
    public static final BasicStroke OUTLINE = new BasicStroke(1.2f);

    /** These have the same widths, so labels that were placed with one are in place with any. */
    static final List<String> TYPEFACES = List.of("Arial", "Liberation Sans", "Helvetica");

    /** From Okabe and Ito's palette, which colour-blind readers can tell apart. */
    private static final int[] COLOURS = {0x0072B2, 0xD55E00, 0x009E73, 0xCC79A7, 0xE69F00, 0x56B4E9};

    private static final float[][] DASHES = {{6, 3}, {2, 2.5f}, {8, 3, 2, 3}, {11, 3}, {4, 5}};
    private static final Color AXIS_COLOUR = new Color(0x777777);
    private static final BasicStroke HAIRLINE = new BasicStroke(0.7f);
    private static final Color GRID_COLOUR = new Color(0xE9E9E9);
    private static final float LINE_WIDTH = 1.8f;

    private Theme() {}

    public static Color colour(int series) {
        return new Color(COLOURS[series % COLOURS.length]);
    }

    public static BasicStroke line(int series) {
        return series == 0
                ? solid(LINE_WIDTH)
                : new BasicStroke(LINE_WIDTH, CAP_BUTT, JOIN_ROUND, 1, DASHES[(series - 1) % DASHES.length], 0);
    }

    public static BasicStroke solid(float width) {
        return new BasicStroke(width, CAP_BUTT, JOIN_ROUND);
    }

    public static Shape marker(int series) {
        return switch (series % 5) {
            case 0 -> dot(3.4);
            case 1 -> new Rectangle2D.Double(-3, -3, 6, 6);
            case 2 -> ShapeUtils.createUpTriangle(3.6f);
            case 3 -> ShapeUtils.createDiamond(4);
            default -> ShapeUtils.createDownTriangle(3.6f);
        };
    }

    public static Shape dot(double radius) {
        return new Ellipse2D.Double(-radius, -radius, 2 * radius, 2 * radius);
    }

    public static Font font(int style, int size) {
        String family = Stream.concat(TYPEFACES.stream(), Stream.of(Font.SANS_SERIF))
                .filter(name -> new Font(name, style, size).getFamily().equals(name))
                .findFirst()
                .orElse(Font.SANS_SERIF);
        // Unlike a plain Font, this one borrows from others the characters that it lacks.
        return StyleContext.getDefaultStyleContext().getFont(family, style, size);
    }

    public static double width(String text) {
        return font(Font.PLAIN, TEXT_SIZE)
                .getStringBounds(text, new FontRenderContext(null, true, true))
                .getWidth();
    }

    public static XYBarRenderer bars() {
        var bars = new XYBarRenderer();
        bars.setBarPainter(new StandardXYBarPainter());
        bars.setShadowVisible(false);
        bars.setSeriesPaint(0, new Color(0x8FBFDD));
        bars.setDrawBarOutline(true);
        bars.setSeriesOutlinePaint(0, Color.WHITE);
        bars.setSeriesOutlineStroke(0, new BasicStroke(0.4f));
        bars.setDefaultSeriesVisibleInLegend(false);
        return bars;
    }

    public static XYPlot plot(XYDataset data, ValueAxis x, @Nullable ValueAxis y, XYItemRenderer renderer) {
        var plot = new XYPlot(data, x, y, renderer);
        plot.setBackgroundPaint(null);
        plot.setOutlineVisible(false);
        plot.setAxisOffset(new RectangleInsets(0, 0, 0, 0));
        plot.setDomainGridlinesVisible(false);
        plot.setRangeGridlinePaint(GRID_COLOUR);
        plot.setRangeGridlineStroke(HAIRLINE);
        return plot;
    }

    public static void style(ValueAxis axis) {
        axis.setLabelFont(font(Font.PLAIN, 13));
        axis.setLabelPaint(TEXT_COLOUR);
        axis.setTickLabelFont(font(Font.PLAIN, TEXT_SIZE));
        axis.setTickLabelPaint(TEXT_COLOUR);
        axis.setTickLabelInsets(new RectangleInsets(4, 3, 2, 5));
        axis.setAxisLinePaint(AXIS_COLOUR);
        axis.setAxisLineStroke(HAIRLINE);
        axis.setTickMarkPaint(AXIS_COLOUR);
        axis.setTickMarkStroke(HAIRLINE);
        axis.setTickMarkOutsideLength(3);
    }

    /** Returns a chart with no legend, and with a heading unless that is empty. */
    public static JFreeChart chart(XYPlot plot, String heading, Color headingColour) {
        // The library would otherwise round each letter's width, and long labels would run into the plot in SVG.
        TextUtils.setUseFontMetricsGetStringBounds(true);
        var chart = new JFreeChart(null, null, plot, false);
        chart.setBackgroundPaint(Color.WHITE);
        chart.setPadding(new RectangleInsets(4, 0, 0, 10));
        chart.setRenderingHints(hints());
        if (!heading.isEmpty()) {
            var title = new TextTitle(heading, font(Font.BOLD, 13));
            title.setPaint(headingColour);
            chart.addSubtitle(title);
        }
        return chart;
    }

    /** Nothing is moved to fit the pixels, so a drawing is the same at any scale. */
    static RenderingHints hints() {
        return new RenderingHints(Map.of(
                RenderingHints.KEY_ANTIALIASING, RenderingHints.VALUE_ANTIALIAS_ON,
                RenderingHints.KEY_STROKE_CONTROL, RenderingHints.VALUE_STROKE_PURE,
                RenderingHints.KEY_FRACTIONALMETRICS, RenderingHints.VALUE_FRACTIONALMETRICS_ON));
    }
}
