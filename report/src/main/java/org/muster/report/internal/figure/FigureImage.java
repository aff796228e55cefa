package org.muster.report.internal.figure;

import java.awt.Font;
import java.awt.Graphics2D;
import java.awt.geom.Rectangle2D;
import java.io.ByteArrayOutputStream;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.jfree.chart.JFreeChart;
import org.jfree.chart.plot.XYPlot;
import org.jfree.chart.title.LegendTitle;
import org.jfree.chart.ui.RectangleEdge;
import org.jfree.chart.ui.RectangleInsets;
import org.muster.report.internal.drawing.LabelText;
import org.muster.report.internal.drawing.Png;
import org.muster.report.internal.drawing.Theme;
import org.muster.report.internal.plot.Plot;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/**
 * A plot as SVG and as PNG.
 *
 * @param warning a warning to print above it, which then goes wherever the file goes; or empty
 */
record FigureImage(Plot plot, String warning) {
    private static final String SVG = "http://www.w3.org/2000/svg";

    /** Pixels to a point. */
    private static final int SCALE = 4;

    private void paint(Graphics2D graphics) {
        XYPlot drawn = plot.draw();
        JFreeChart chart = Theme.chart(drawn, warning, Theme.WARNING_COLOUR);
        if (drawn.getLegendItems().getItemCount() > 0) {
            var key = new LegendTitle(drawn);
            key.setPosition(RectangleEdge.TOP);
            key.setItemFont(Theme.font(Font.PLAIN, 12));
            key.setItemPaint(Theme.TEXT_COLOUR);
            key.setItemLabelPadding(new RectangleInsets(1, 2, 1, 10));
            chart.addSubtitle(key);
        }
        chart.draw(graphics, new Rectangle2D.Double(0, 0, Plot.WIDTH, plot.height()));
    }

    /** Returns an SVG file whose labels are text that can be edited. */
    byte[] svg(String title) {
        try {
            var context = SVGGeneratorContext.createDefault(DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .newDocument());
            context.setComment(null);
            context.setPrecision(1);
            var graphics = new SVGGraphics2D(context, false);
            paint(graphics);
            Element root = graphics.getRoot();
            finish(root, title);
            var bytes = new ByteArrayOutputStream();
            TransformerFactory.newDefaultInstance()
                    .newTransformer()
                    .transform(new DOMSource(root), new StreamResult(bytes));
            return bytes.toByteArray();
        } catch (ParserConfigurationException | TransformerException e) {
            throw new IllegalStateException("every JDK can write XML", e);
        }
    }

    private void finish(Element root, String title) {
        root.setAttribute("width", Integer.toString(Plot.WIDTH));
        root.setAttribute("height", Integer.toString(plot.height()));
        root.setAttribute("viewBox", "0 0 " + Plot.WIDTH + " " + plot.height());
        // The reader may lack the typeface that this machine has.
        root.setAttribute("font-family", String.join(", ", Theme.TYPEFACES) + ", sans-serif");
        NodeList parts = root.getElementsByTagName("*");
        for (int i = 0; i < parts.getLength(); i++) {
            ((Element) parts.item(i)).removeAttribute("font-family");
        }
        Element name = root.getOwnerDocument().createElementNS(SVG, "title");
        name.setTextContent(LabelText.visible(title));
        root.insertBefore(name, root.getFirstChild());
    }

    Png png() {
        return new Png(Plot.WIDTH, plot.height(), SCALE, this::paint);
    }
}
