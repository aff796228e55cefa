package org.muster.report.internal.page;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Optional;
import java.util.Set;

/**
 * All that a report says.
 *
 * @param alarm why none of it can be trusted, if that is so
 */
public record Page(
        String title,
        String subtitle,
        Optional<Alarm> alarm,
        List<String> warnings,
        List<Section> sections,
        String footer) {
    /** What stands above all else. */
    public record Alarm(String heading, String text) {}

    /** Returns the names of the figures in a page that was written earlier. */
    public static Set<String> figuresIn(Path page) throws IOException {
        return HtmlRenderer.figuresIn(page);
    }

    /** Returns one file that needs no other, and that forbids its browser to run or fetch anything. */
    public String html() {
        return new HtmlRenderer().of(this);
    }
}
