package org.muster.inference.internal.sum;

import java.util.Comparator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.TreeSet;
import java.util.stream.Stream;

/**
 * New names for coefficients, or for the parameters with which their names begin. A random effect's coordinates {@code
 * NAME/sd} and {@code log(NAME)} follow the quantity that they are named after.
 */
public record Renaming(Map<String, String> names) {
    private static final String LOG = "log(";

    /** How many of the names a message lists. */
    private static final int MOST_LISTED = 20;

    public Renaming {
        names = Map.copyOf(names);
    }

    public List<NamedObjective> apply(List<NamedObjective> terms) {
        List<String> all = terms.stream()
                .flatMap(term -> Stream.concat(term.names().stream(), term.quantities().stream()))
                .distinct()
                .toList();
        for (String key : new TreeSet<>(names.keySet())) {
            if (all.stream().noneMatch(name -> start(key, name) >= 0)) {
                throw new IllegalArgumentException("there is no coefficient or parameter " + key
                        + " to rename. The coefficients are "
                        + String.join(", ", all.subList(0, Math.min(all.size(), MOST_LISTED)))
                        + (all.size() > MOST_LISTED ? " and others" : ""));
            }
        }
        List<NamedObjective> renamed = terms.stream()
                .map(term -> new NamedObjective(term.source(), rename(term.names()), rename(term.quantities())))
                .toList();
        renamed.forEach(NamedObjective::requireDistinctNames);
        return renamed;
    }

    private List<String> rename(List<String> old) {
        return old.stream().map(name -> rename(name).orElse(name)).toList();
    }

    private Optional<String> rename(String name) {
        return names.entrySet().stream()
                .filter(entry -> start(entry.getKey(), name) >= 0)
                .max(Comparator.comparingInt(entry -> entry.getKey().length()))
                .map(entry -> {
                    int start = start(entry.getKey(), name);
                    return name.substring(0, start)
                            + entry.getValue()
                            + name.substring(start + entry.getKey().length());
                });
    }

    /** Returns where a key stands in a name, or −1. */
    private static int start(String key, String name) {
        int start = name.startsWith(LOG) && !key.startsWith(LOG) ? LOG.length() : 0;
        if (!name.startsWith(key, start)) {
            return -1;
        }
        String rest = name.substring(start + key.length());
        boolean isWhole = start == 0 ? rest.isEmpty() || rest.equals("/sd") : rest.equals(")");
        return isWhole || (rest.startsWith(":") && !key.contains(":")) ? start : -1;
    }
}
