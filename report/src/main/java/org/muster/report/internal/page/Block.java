package org.muster.report.internal.page;

import java.util.List;
import org.muster.report.internal.figure.Figure;

/** A part of a section. Every string in one is plain text, never markup. */
public sealed interface Block
        permits Block.Paragraph, Block.Caution, Block.Facts, Block.Tiles, Block.Image, Block.Row, PageTable {
    /** Prose. */
    record Paragraph(String text) implements Block {}

    /** Prose that must not be missed. */
    record Caution(String text) implements Block {}

    /** Labelled lines. A fact with no lines is left out. */
    record Facts(List<Fact> facts) implements Block {}

    /** One of {@link Facts}. Code is what the user typed, or could type. */
    record Fact(String label, List<String> lines, boolean isCode) {
        public static Fact of(String label, String line) {
            return new Fact(label, List.of(line), false);
        }
    }

    /** A few numbers in large type. */
    record Tiles(List<Tile> tiles) implements Block {}

    /** One of {@link Tiles}. */
    record Tile(String label, String number) {}

    /** A figure with its caption. */
    record Image(Figure figure) implements Block {}

    /** Blocks that stand two abreast where there is room. */
    record Row(List<Block> blocks) implements Block {
        public static Row of(List<Figure> figures) {
            return new Row(figures.stream().<Block>map(Image::new).toList());
        }
    }
}
