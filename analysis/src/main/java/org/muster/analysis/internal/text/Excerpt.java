package org.muster.analysis.internal.text;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;
import java.util.function.UnaryOperator;

/**
 * As much of a table as a person would read.
 *
 * @param <R> the type of a row
 * @param rows those to show
 * @param omitted how many others there are
 */
public record Excerpt<R>(List<R> rows, int omitted) {
    private static final int MOST_ROWS = 36;
    private static final int MOST_ROWS_OF_A_KIND = 48;

    /** Takes the first rows. */
    public static <R> Excerpt<R> of(List<R> all) {
        int shown = Math.min(all.size(), MOST_ROWS);
        return new Excerpt<>(List.copyOf(all.subList(0, shown)), all.size() - shown);
    }

    /** Takes the first rows of each kind, so that a kind with thousands hides no other. */
    public static <R> Excerpt<R> ofEach(List<R> all, Function<R, String> kind) {
        List<R> shown = all.stream().collect(groupingBy(kind, LinkedHashMap::new, toList())).values().stream()
                .flatMap(rows -> rows.stream().limit(MOST_ROWS_OF_A_KIND))
                .toList();
        return new Excerpt<>(shown, all.size() - shown.size());
    }

    /** Returns the lines of a table of these rows, and then one that says how to get any others. */
    public List<String> lines(UnaryOperator<TextTable<R>> columns, String file) {
        List<String> lines = columns.apply(new TextTable<>(rows)).lines();
        if (omitted > 0) {
            lines.add("... and " + Numerals.count(omitted, "more row") + ". ‹out DIR› writes them all to " + file
                    + "; ‹json› has them too.");
        }
        return lines;
    }

    /** Returns the same under a title. */
    public List<String> lines(String title, UnaryOperator<TextTable<R>> columns, String file) {
        List<String> lines = lines(columns, file);
        lines.addFirst(title);
        return lines;
    }
}
