package org.muster.models.internal.posterior;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;

/** Some quantities' distributions in words, with one line for all that have the same. */
final class PriorLines {
    private static final int MOST_NAMED = 4;

    private final Map<String, List<String>> namesByPrior = new LinkedHashMap<>();

    void add(String name, String prior) {
        namesByPrior.computeIfAbsent(prior, _ -> new ArrayList<>()).add(name);
    }

    List<String> lines() {
        return namesByPrior.entrySet().stream()
                .map(each -> listed(each.getValue()) + " = " + each.getKey())
                .toList();
    }

    private static String listed(List<String> names) {
        return names.size() <= MOST_NAMED
                ? String.join(", ", names)
                : names.getFirst() + ", ..., " + names.getLast() + " (" + names.size() + " in all)";
    }
}
