package org.muster.report.internal.plot;

import java.awt.Graphics2D;
import java.io.ByteArrayOutputStream;
import java.util.function.Consumer;
import javax.xml.parsers.DocumentBuilderFactory;
import javax.xml.parsers.ParserConfigurationException;
import javax.xml.transform.TransformerException;
import javax.xml.transform.TransformerFactory;
import javax.xml.transform.dom.DOMSource;
import javax.xml.transform.stream.StreamResult;
import org.apache.batik.svggen.SVGGeneratorContext;
import org.apache.batik.svggen.SVGGraphics2D;
import org.w3c.dom.Document;
import org.w3c.dom.Element;
import org.w3c.dom.NodeList;

/** Makes SVG files whose labels are text that can be edited. */
public final class Svg {
    private Svg() {}

    public static byte[] of(int width, int height, String title, Consumer<Graphics2D> painter) {
        try {
            Document document = DocumentBuilderFactory.newDefaultNSInstance()
                    .newDocumentBuilder()
                    .newDocument();
            var context = SVGGeneratorContext.createDefault(document);
            context.setComment(null);
            context.setPrecision(1);
            var graphics = new SVGGraphics2D(context, false);
            painter.accept(graphics);
            Element root = graphics.getRoot();
            root.setAttribute("width", Integer.toString(width));
            root.setAttribute("height", Integer.toString(height));
            root.setAttribute("viewBox", "0 0 " + width + " " + height);
            // The reader may lack the typeface that this machine has.
            root.setAttribute("font-family", String.join(", ", Theme.TYPEFACES) + ", sans-serif");
            NodeList parts = root.getElementsByTagName("*");
            for (int i = 0; i < parts.getLength(); i++) {
                ((Element) parts.item(i)).removeAttribute("font-family");
            }
            Element name = document.createElementNS(root.getNamespaceURI(), "title");
            name.setTextContent(LabelText.visible(title));
            root.insertBefore(name, root.getFirstChild());
            var bytes = new ByteArrayOutputStream();
            var writer = TransformerFactory.newDefaultInstance().newTransformer();
            writer.transform(new DOMSource(root), new StreamResult(bytes));
            return bytes.toByteArray();
        } catch (ParserConfigurationException | TransformerException e) {
            throw new IllegalStateException("every JDK can write XML", e);
        }
    }
}
