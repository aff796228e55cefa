package org.muster.models.internal.frame;

import java.util.Arrays;
import java.util.Collection;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Stream;
import org.muster.models.internal.formula.RNumberFormat;

/** The order of a factor's levels, which does not depend on the locale. */
public final class FactorLevels {
    private static final int MOST_LISTED = 30;

    /** A label with what it is sorted by, worked out once since a random effect may have very many. */
    @SuppressWarnings("ArrayRecordComponent") // Keys are only sorted.
    private record Key(String label, double number, int[] points) {
        static Key of(String label, boolean isNumber) {
            double number = isNumber ? RNumberFormat.parse(label) : 0;
            return new Key(label, number, label.codePoints().toArray());
        }
    }

    private FactorLevels() {}

    /** Returns the distinct labels in order: as numbers if all are numbers, and otherwise by code point. */
    public static List<String> sorted(Collection<String> labels) {
        boolean areNumbers = areNumbers(labels);
        return labels.stream()
                .distinct()
                .map(label -> Key.of(label, areNumbers))
                .sorted(Comparator.comparingDouble(Key::number).thenComparing(Key::points, Arrays::compare))
                .map(Key::label)
                .toList();
    }

    /** Returns the labels of both, in order. */
    public static List<String> union(List<String> some, List<String> others) {
        return sorted(Stream.concat(some.stream(), others.stream()).toList());
    }

    /** Returns words for a message, cut short if there are many. */
    public static String listed(List<String> words) {
        if (words.size() > MOST_LISTED) {
            return listed(words.subList(0, MOST_LISTED)) + " and " + (words.size() - MOST_LISTED) + " more";
        }
        return words.isEmpty() ? "none" : String.join(", ", words);
    }

    static boolean areNumbers(Collection<String> labels) {
        return labels.stream().noneMatch(label -> Double.isNaN(RNumberFormat.parse(label)));
    }
}
