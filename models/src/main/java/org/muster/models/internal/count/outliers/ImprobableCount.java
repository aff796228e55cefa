package org.muster.models.internal.count.outliers;

import java.io.Serializable;
import java.util.Comparator;
import java.util.List;
import java.util.stream.Collectors;

/**
 * A count that a model finds all but impossible.
 *
 * @param location its file and line
 * @param logProbability that of the count, given the others at its site
 */
public record ImprobableCount(String location, int count, double logProbability) implements Serializable {
    private static final int MOST_NAMED = 5;

    /** Returns a warning that names the least probable of these, unless there are none. */
    public static List<String> warnings(List<ImprobableCount> counts) {
        if (counts.isEmpty()) {
            return List.of();
        }
        String named = counts.stream()
                .sorted(Comparator.comparingDouble(ImprobableCount::logProbability))
                .limit(MOST_NAMED)
                .map(each -> each.count + " at " + each.location)
                .collect(Collectors.joining("; "));
        return List.of("The fitted model finds " + (counts.size() == 1 ? "a count" : "some counts")
                + " all but impossible, given the others at the same site: " + named
                + (counts.size() > MOST_NAMED ? "; and others" : "")
                + ". Correct any slip, or leave its cell blank. If there is none, the counts vary more than the model"
                + " allows, and its standard errors are too small.");
    }
}
