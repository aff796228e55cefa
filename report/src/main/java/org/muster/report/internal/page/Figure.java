package org.muster.report.internal.page;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.text.Normalizer;
import java.util.Base64;
import java.util.List;
import java.util.Locale;
import java.util.regex.Pattern;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.report.internal.plot.Plot;
import org.muster.report.internal.plot.Png;
import org.muster.report.internal.plot.Svg;
import org.muster.report.internal.plot.Theme;

/** A numbered plot, and its files. */
public final class Figure {
    /** Matches the name of each file of any figure. */
    public static final Pattern FILE = Pattern.compile("figure-\\d{2,}-[a-z0-9-]*\\.(svg|png|csv)");

    private static final int LONGEST_NAME = 48;
    private static final int PIXELS_PER_POINT = 4;

    private final String name;
    private final Plot plot;
    private final String warning;
    private final byte[] svg;

    /** Takes a warning to print above the plot, which then goes wherever its files go; or an empty string. */
    Figure(int number, String title, Plot plot, String warning) {
        String letters = Normalizer.normalize(title, Normalizer.Form.NFKD)
                .replaceAll("\\p{M}", "")
                .toLowerCase(Locale.ROOT)
                .replaceAll("[^a-z0-9]+", "-");
        String words = letters.substring(0, Math.min(letters.length(), LONGEST_NAME));
        name = String.format(Locale.ROOT, "figure-%02d-%s", number, words.replaceAll("^-|-$", ""));
        this.plot = plot;
        this.warning = warning;
        svg = Svg.of(Plot.WIDTH, plot.height(), title, this::paint);
    }

    private void paint(Graphics2D graphics) {
        XYPlot drawn = plot.draw();
        JFreeChart chart = Theme.chart(drawn, warning, Theme.WARNING_COLOUR);
        if (drawn.getLegendItems().getItemCount() > 0) {
            var legend = new LegendTitle(drawn);
            legend.setPosition(RectangleEdge.TOP);
            legend.setItemFont(Theme.font(Font.PLAIN, Theme.TEXT_SIZE));
            legend.setItemPaint(Theme.TEXT_COLOUR);
            legend.setItemLabelPadding(new RectangleInsets(1, 2, 1, 10));
            chart.addSubtitle(legend);
        }
        chart.draw(graphics, new Rectangle2D.Double(0, 0, Plot.WIDTH, plot.height()));
    }

    /** Returns the name of its files, less their endings. It is safe on any system, and the number makes it unique. */
    String name() {
        return name;
    }

    String dataUrl() {
        return "data:image/svg+xml;base64," + Base64.getEncoder().encodeToString(svg);
    }

    /** Returns it as SVG, as PNG and as its numbers. */
    public List<OutputFile> files() {
        return List.of(
                new OutputFile(name + ".svg", out -> out.write(svg)),
                new OutputFile(name + ".png", new Png(Plot.WIDTH, plot.height(), PIXELS_PER_POINT, this::paint)),
                OutputFile.csv(name + ".csv", plot.table()));
    }
}
