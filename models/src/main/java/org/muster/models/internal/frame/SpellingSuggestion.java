package org.muster.models.internal.frame;

import java.util.Arrays;
import java.util.Comparator;
import java.util.List;
import java.util.Locale;

/** Guesses at what a mistyped word was meant to be. */
final class SpellingSuggestion {
    private SpellingSuggestion() {}

    /** Returns a question, with a leading space, that offers the nearest candidate, or nothing if none is near. */
    static String of(String word, List<String> candidates) {
        return candidates.stream()
                .min(Comparator.comparingInt(candidate -> distance(word, candidate)))
                .filter(nearest -> 2 * distance(word, nearest) <= word.length() || nearest.startsWith(word))
                .map(nearest -> " Did you mean \"" + nearest + "\"?")
                .orElse("");
    }

    /** Levenshtein's distance, ignoring case. */
    private static int distance(String first, String second) {
        String a = first.toLowerCase(Locale.ROOT);
        String b = second.toLowerCase(Locale.ROOT);
        int[] costs = new int[b.length() + 1];
        Arrays.setAll(costs, j -> j);
        for (int i = 0; i < a.length(); i++) {
            int diagonal = costs[0]++;
            for (int j = 0; j < b.length(); j++) {
                int replaced = diagonal + (a.charAt(i) == b.charAt(j) ? 0 : 1);
                diagonal = costs[j + 1];
                costs[j + 1] = Math.min(replaced, Math.min(costs[j], costs[j + 1]) + 1);
            }
        }
        return costs[b.length()];
    }
}
