package org.muster.report.internal.result;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.regex.Pattern;
import org.muster.models.Coding;

/**
 * One random term of a formula, as the names of its effects show it.
 *
 * @param name such as {@code river:time} or {@code wind|site}
 * @param levels the groups that have an effect; none if a colon in a label makes them ambiguous
 */
record RandomTerm(String name, LevelCombinations levels) {
    /** As in {@code p:river:time[A:3]}. */
    private static final Pattern EFFECT = Pattern.compile("[^:]+:([^\\[]+)\\[(.*)]", Pattern.DOTALL);

    static List<RandomTerm> in(Coding coding, Set<String> effects) {
        Map<String, List<String>> levels = new LinkedHashMap<>();
        for (String coefficient : coding.coefficients()) {
            var effect = EFFECT.matcher(coefficient);
            if (effects.contains(coefficient) && effect.matches()) {
                levels.computeIfAbsent(effect.group(1), _ -> new ArrayList<>()).add(effect.group(2));
            }
        }
        return levels.entrySet().stream()
                .map(term -> of(term.getKey(), term.getValue()))
                .toList();
    }

    private static RandomTerm of(String name, List<String> levels) {
        List<String> groups = parts(name.substring(name.lastIndexOf('|') + 1));
        List<List<String>> rows = levels.stream().map(RandomTerm::parts).toList();
        boolean areClear = rows.stream().allMatch(row -> row.size() == groups.size());
        return new RandomTerm(name, new LevelCombinations(groups, areClear ? rows : List.of()));
    }

    private static List<String> parts(String crossed) {
        return List.of(crossed.split(":", -1));
    }

    /** Returns whether it groups by time, and by at most so many combinations of anything else. */
    boolean isByTime(int mostSeries) {
        return levels.columns().stream().anyMatch(NaturalValues.TIME_FACTORS::contains)
                && !levels.rows().isEmpty()
                && levels.without(NaturalValues.TIME_FACTORS).rows().size() <= mostSeries;
    }
}
