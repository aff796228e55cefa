package org.muster.report.internal.plot;

import java.awt.Color;
import java.awt.Graphics2D;
import java.awt.image.BufferedImage;
import java.io.IOException;
import java.io.OutputStream;
import java.util.function.Consumer;
import javax.imageio.IIOImage;
import javax.imageio.ImageIO;
import javax.imageio.ImageTypeSpecifier;
import javax.imageio.metadata.IIOMetadataNode;
import javax.imageio.stream.MemoryCacheImageOutputStream;
import org.muster.analysis.internal.output.OutputFile;

/**
 * A drawing on white, as a PNG file.
 *
 * @param scale pixels to a point
 */
public record Png(int width, int height, int scale, Consumer<Graphics2D> painter) implements OutputFile.Content {
    private static final String METADATA = "javax_imageio_png_1.0";

    /** 125 to the inch, at which a report's figure is 89 mm wide: one column of a journal. */
    private static final double POINTS_PER_METRE = 125 / 0.0254;

    @Override
    public void writeTo(OutputStream out) throws IOException {
        var image = new BufferedImage(scale * width, scale * height, BufferedImage.TYPE_3BYTE_BGR);
        Graphics2D graphics = image.createGraphics();
        graphics.scale(scale, scale);
        graphics.setRenderingHints(Theme.hints());
        graphics.setBackground(Color.WHITE);
        graphics.clearRect(0, 0, width, height);
        painter.accept(graphics);
        var writer = ImageIO.getImageWritersByFormatName("png").next();
        var metadata = writer.getDefaultImageMetadata(new ImageTypeSpecifier(image), null);
        metadata.mergeTree(METADATA, resolution());
        // ImageIO would otherwise go by way of a temporary file.
        try (var stream = new MemoryCacheImageOutputStream(out)) {
            writer.setOutput(stream);
            writer.write(new IIOImage(image, null, metadata));
        }
    }

    private IIOMetadataNode resolution() {
        String pixelsPerMetre = Long.toString(Math.round(scale * POINTS_PER_METRE));
        var size = new IIOMetadataNode("pHYs");
        size.setAttribute("pixelsPerUnitXAxis", pixelsPerMetre);
        size.setAttribute("pixelsPerUnitYAxis", pixelsPerMetre);
        size.setAttribute("unitSpecifier", "meter");
        var root = new IIOMetadataNode(METADATA);
        root.appendChild(size);
        return root;
    }
}
