package org.muster.report.internal.page;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.muster.report.internal.page.Block.append;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jsoup.Jsoup;
import org.jsoup.nodes.Document;
import org.jsoup.nodes.Element;
import org.muster.report.internal.plot.LabelText;
import org.muster.report.internal.plot.Plot;

/**
 * A page that needs no other file, and forbids its browser to run or fetch anything. It is built as a tree, so no text
 * can become markup. Its figures and tables are numbered as they are added.
 */
public final class Page {
    /**
     * What a reader must know before all else.
     *
     * @param onFigures the words that each figure carries, or none
     */
    public record Alarm(String heading, String text, String onFigures) {}

    private final Document document = Jsoup.parse(resource("report.html"));
    private final Element main = document.expectFirst("main");
    private final List<Figure> figures = new ArrayList<>();
    private final String onFigures;
    private int tables;

    /**
     * Starts a page.
     *
     * @param alarm how the result failed to converge, if it did
     */
    public Page(String title, String subtitle, Optional<Alarm> alarm, List<String> warnings) {
        onFigures = alarm.map(Alarm::onFigures).orElse("");
        document.outputSettings().prettyPrint(false);
        document.expectFirst("style").text(resource("report.css"));
        document.title(LabelText.visible(alarm.map(each -> each.heading + ": ").orElse("") + title + ", " + subtitle));
        append(document.expectFirst("header"), "h1", title);
        append(document.expectFirst("header"), "p", subtitle);
        if (alarm.isPresent()) {
            Element box = main.appendElement("div").id("alarm").attr("role", "alert");
            append(box, "h2", alarm.get().heading);
            append(box, "p", alarm.get().text);
        }
        if (!warnings.isEmpty()) {
            Element box = main.appendElement("div").id("warnings").addClass("caution");
            append(box, "h2", warnings.size() == 1 ? "Warning" : "Warnings");
            Element list = box.appendElement("ul");
            warnings.forEach(warning -> Block.appendMessage(list, "li", warning));
        }
        main.appendElement("nav").attr("aria-label", "Contents");
    }

    /** Returns the names of the figures in a page that was written earlier. */
    public static List<String> figuresIn(Path page) throws IOException {
        return Jsoup.parse(page).select("figure").eachAttr("id");
    }

    /** Adds a section, which is left out if nothing is added to it. */
    public Block section(String id, String heading) {
        Element section = main.appendElement("section").id(id);
        append(section, "h2", heading);
        return new Block(this, section);
    }

    Figure nextFigure(String title, Plot plot) {
        figures.add(new Figure(figures.size() + 1, title, plot, onFigures));
        return figures.getLast();
    }

    int nextTable() {
        return ++tables;
    }

    public List<Figure> figures() {
        return figures;
    }

    /** Ends the page, and returns its HTML. */
    public String finish(String footer) {
        main.select("section:has(> h2:only-child)").remove();
        for (Element section : main.select("section")) {
            append(main.expectFirst("nav"), "a", section.child(0).wholeText()).attr("href", "#" + section.id());
        }
        append(document.expectFirst("footer"), "p", footer);
        return document.outerHtml();
    }

    private static String resource(String name) {
        try (InputStream in = Objects.requireNonNull(Page.class.getResourceAsStream(name))) {
            return new String(in.readAllBytes(), UTF_8);
        } catch (IOException e) {
            throw new UncheckedIOException(e);
        }
    }
}
