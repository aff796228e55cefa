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
    private static final String NOT_CONVERGED = "Did not converge";

    private final Document document = Jsoup.parse(resource("report.html"));
    private final Element main = document.expectFirst("main");
    private final List<Figure> figures = new ArrayList<>();
    private final boolean converged;
    private int tables;

    /**
     * Starts a page.
     *
     * @param alarm how the result failed to converge, which stands above all else; or empty if it converged
     */
    public Page(String title, String subtitle, String alarm, List<String> warnings) {
        converged = alarm.isEmpty();
        document.outputSettings().prettyPrint(false);
        document.expectFirst("style").text(resource("report.css"));
        document.title(LabelText.visible((converged ? "" : NOT_CONVERGED + ": ") + title + ", " + subtitle));
        append(document.expectFirst("header"), "h1", title);
        append(document.expectFirst("header"), "p", subtitle);
        if (!converged) {
            Element box = main.appendElement("div").id("alarm").attr("role", "alert");
            append(box, "h2", NOT_CONVERGED);
            append(box, "p", alarm + " Do not rely on any number or figure on this page.");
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
        String warning = converged ? "" : NOT_CONVERGED + ": do not rely on this";
        figures.add(new Figure(figures.size() + 1, title, plot, warning));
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
