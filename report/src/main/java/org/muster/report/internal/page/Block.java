package org.muster.report.internal.page;

import java.util.List;
import java.util.regex.Pattern;
import org.jsoup.nodes.Element;
import org.muster.report.internal.plot.LabelText;
import org.muster.report.internal.plot.Plot;

/** A section of a page, or a row within one, to which things are added in order. All strings are plain text. */
public record Block(Page page, Element element) {
    private static final Pattern FLAG = Pattern.compile("(?<!\\S)--[A-Za-z][a-z-]{0,20}");

    /** Labelled lines. A label with no lines is left out. */
    public record Facts(Element list) {
        public void add(String label, String... lines) {
            add(label, List.of(lines), "span");
        }

        /** Adds lines that the user typed, or could type. */
        public void addCode(String label, List<String> lines) {
            add(label, lines, "code");
        }

        private void add(String label, List<String> lines, String tag) {
            if (!lines.isEmpty()) {
                append(list, "dt", label);
                Element definition = list.appendElement("dd");
                lines.forEach(line -> append(definition, tag, line));
            }
        }
    }

    /** A few numbers in large type. A label with no number is left out. */
    public record Tiles(Element list) {
        public void add(String label, String number) {
            if (!number.isEmpty()) {
                Element box = list.appendElement("div");
                append(box, "dt", label);
                append(box, "dd", number);
            }
        }
    }

    static Element append(Element parent, String tag, String text) {
        return parent.appendElement(tag).text(LabelText.visible(text));
    }

    /** Keeps each flag on one line, since a browser would break it at a hyphen. */
    static Element appendMessage(Element parent, String tag, String text) {
        Element message = parent.appendElement(tag);
        for (String piece : FLAG.splitWithDelimiters(LabelText.visible(text), 0)) {
            (FLAG.matcher(piece).matches() ? message.appendElement("kbd") : message).appendText(piece);
        }
        return message;
    }

    /** Returns whether a section has more than its heading. */
    public boolean hasContents() {
        return element.childrenSize() > 1;
    }

    public void paragraph(String text) {
        append(element, "p", text);
    }

    /** Adds a paragraph that must not be missed. */
    public void caution(String text) {
        appendMessage(element, "p", text).addClass("caution");
    }

    public Facts facts() {
        return new Facts(element.appendElement("dl").addClass("facts"));
    }

    public Tiles tiles() {
        return new Tiles(element.appendElement("dl").addClass("tiles"));
    }

    /** Adds a block whose parts stand two abreast where there is room. */
    public Block row() {
        return new Block(page, element.appendElement("div").addClass("row"));
    }

    /** Draws a plot as an image. Unlike inline SVG, that can be saved from the browser, and shares no names. */
    public void figure(String title, String caption, Plot plot) {
        Figure figure = page.nextFigure(title, plot);
        Element box = element.appendElement("figure").id(figure.name());
        box.appendElement("img")
                .attr("alt", LabelText.visible(plot.description()))
                .attr("width", Integer.toString(Plot.WIDTH))
                .attr("height", Integer.toString(plot.height()))
                .attr("src", figure.dataUrl());
        Element words = box.appendElement("figcaption");
        append(words, "b", "Figure " + page.figures().size() + ". " + title + ".");
        words.appendText(" " + LabelText.visible((caption + " " + String.join(" ", plot.notes())).strip()));
    }
}
