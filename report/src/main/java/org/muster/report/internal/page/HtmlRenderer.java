package org.muster.report.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Locale;
import java.util.Objects;
import java.util.Set;
import java.util.regex.Pattern;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.muster.report.internal.drawing.LabelText;
import org.muster.report.internal.figure.Figure;
import org.muster.report.internal.plot.Plot;

/** Fills in the template. The page is built as a tree, so no text can become markup. */
final class HtmlRenderer {
    private static final Pattern FLAG = Pattern.compile("(?<!\\S)--[A-Za-z][a-z-]{0,20}");

    private int tables;

    String of(Page page) {
        Document document = Jsoup.parse(resource("report.html"));
        document.outputSettings().prettyPrint(false);
        document.expectFirst("style").text(resource("report.css"));
        document.title(LabelText.visible(
                page.alarm().map(alarm -> alarm.heading() + ": ").orElse("") + page.title() + ", " + page.subtitle()));

        Element header = document.expectFirst("header");
        add(header, "h1", page.title());
        add(header, "p", page.subtitle());
        Element main = document.expectFirst("main");
        page.alarm().ifPresent(alarm -> {
            Element box = main.appendElement("div").id("alarm").attr("role", "alert");
            add(box, "h2", alarm.heading());
            add(box, "p", alarm.text());
        });
        if (!page.warnings().isEmpty()) {
            Element box = main.appendElement("div").id("warnings").addClass("caution");
            add(box, "h2", page.warnings().size() == 1 ? "Warning" : "Warnings");
            Element list = box.appendElement("ul");
            page.warnings().forEach(warning -> prose(list, "li", warning));
        }
        Element contents = main.appendElement("nav").attr("aria-label", "Contents");
        for (Section section : page.sections()) {
            if (!section.blocks().isEmpty()) {
                add(contents, "a", section.heading()).attr("href", "#" + section.id());
                Element part = main.appendElement("section").id(section.id());
                add(part, "h2", section.heading());
                section.blocks().forEach(block -> add(part, block));
            }
        }
        add(document.expectFirst("footer"), "p", page.footer());
        return document.outerHtml();
    }

    static Set<String> figuresIn(Path page) throws IOException {
        return Set.copyOf(Jsoup.parse(page).select("figure").eachAttr("id"));
    }

    private static Element add(Element parent, String tag, String text) {
        return parent.appendElement(tag).text(LabelText.visible(text));
    }

    /** Keeps each flag on one line, since a browser would break it at a hyphen. */
    private static Element prose(Element parent, String tag, String text) {
        Element element = parent.appendElement(tag);
        for (String piece : FLAG.splitWithDelimiters(LabelText.visible(text), 0)) {
            (FLAG.matcher(piece).matches() ? element.appendElement("kbd") : element).appendText(piece);
        }
        return element;
    }

    private void add(Element parent, Block block) {
        switch (block) {
            case Block.Paragraph(String text) -> add(parent, "p", text);
            case Block.Caution(String text) -> prose(parent, "p", text).addClass("caution");
            case Block.Facts(List<Block.Fact> facts) -> facts(parent.appendElement("dl"), facts);
            case Block.Tiles(List<Block.Tile> tiles) -> tiles(parent.appendElement("dl"), tiles);
            case Block.Image(Figure figure) -> figure(parent.appendElement("figure"), figure);
            case Block.Row(List<Block> blocks) -> {
                Element row = parent.appendElement("div").addClass("row");
                blocks.forEach(each -> add(row, each));
            }
            case PageTable<?> grid -> grid(parent.appendElement("div").addClass("grid"), grid);
        }
    }

    private static void facts(Element list, List<Block.Fact> facts) {
        list.addClass("facts");
        for (Block.Fact fact : facts) {
            if (!fact.lines().isEmpty()) {
                add(list, "dt", fact.label());
                Element lines = list.appendElement("dd");
                fact.lines().forEach(line -> add(lines, fact.isCode() ? "code" : "span", line));
            }
        }
    }

    private static void tiles(Element list, List<Block.Tile> tiles) {
        list.addClass("tiles");
        for (Block.Tile tile : tiles) {
            Element box = list.appendElement("div");
            add(box, "dt", tile.label());
            add(box, "dd", tile.number());
        }
    }

    /** An image, unlike inline SVG, can be saved from the browser, and shares no names with the others. */
    private static void figure(Element box, Figure figure) {
        box.id(figure.name())
                .appendElement("img")
                .attr("alt", LabelText.visible(figure.plot().description()))
                .attr("width", Integer.toString(Plot.WIDTH))
                .attr("height", Integer.toString(figure.plot().height()))
                .attr("src", figure.dataUrl());
        Element caption = box.appendElement("figcaption");
        add(caption, "b", "Figure " + figure.number() + ". " + figure.title() + ".");
        caption.appendText(" " + LabelText.visible(figure.caption()));
    }

    private void grid(Element box, PageTable<?> grid) {
        String id = "table-" + ++tables;
        add(box, "p", "Table " + tables + ". " + grid.caption() + ".").id(id).addClass("caption");
        // A table that is too wide for a phone scrolls by itself, and the keyboard can reach it.
        Element table = box.appendElement("div")
                .attr("tabindex", "0")
                .appendElement("table")
                .attr("aria-labelledby", id);
        Element headings = table.appendElement("thead").appendElement("tr");
        grid.columns().forEach(column -> cell(headings, "th", column, column.heading()));
        Element body = table.appendElement("tbody");
        for (int i = 0; i < grid.size(); i++) {
            Element row = body.appendElement("tr");
            for (PageTable.Column column : grid.columns()) {
                cell(row, "td", column, column.cells().get(i));
            }
        }
        if (!grid.footnote().isEmpty()) {
            add(box, "p", grid.footnote()).addClass("note");
        }
    }

    private static void cell(Element row, String tag, PageTable.Column column, String text) {
        add(row, tag, text).addClass(column.kind().name().toLowerCase(Locale.ROOT));
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(HtmlRenderer.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
