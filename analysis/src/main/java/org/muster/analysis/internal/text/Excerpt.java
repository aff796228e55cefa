package org.muster.analysis.internal.text;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.toList;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.function.Function;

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

    /** Returns a line that says how to get the other rows, if there are any. */
    public List<String> note(String file) {
        return omitted == 0
                ? List.of()
                : List.of("... and " + Numerals.count(omitted, "more row") + ". ‹out DIR› writes them all to " + file
                        + "; ‹json› has them too.");
    }
}
