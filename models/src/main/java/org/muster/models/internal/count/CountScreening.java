package org.muster.models.internal.count;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.data.InputException;

/**
 * What screening some counts finds, in a form that can be added up over the partitions of a study.
 *
 * @param setAside how many counts lack a covariate of p, and {@code firstAside} the line of the first
 * @param uncounted how many sites have no count, and {@code named} the first few
 * @param largest the largest count, which is on {@code largestLine}
 * @param next the largest below that, or {@link #NONE}
 */
public record CountScreening(
        String source,
        long setAside,
        int firstAside,
        long uncounted,
        List<String> named,
        int largest,
        int largestLine,
        int next)
        implements Serializable {
    static final int NONE = -1;
    static final int MOST_NAMED = 5;

    /** A count is suspect if it is at least this large, and {@link #OUTLYING_RATIO} times any smaller one. */
    private static final int LEAST_OUTLIER = 50;

    private static final int OUTLYING_RATIO = 10;

    /** Returns the screening of two partitions together. */
    public CountScreening plus(CountScreening other) {
        CountScreening higher = other.largest > largest ? other : this;
        return new CountScreening(
                source,
                setAside + other.setAside,
                setAside == 0 || (other.setAside > 0 && other.firstAside < firstAside) ? other.firstAside : firstAside,
                uncounted + other.uncounted,
                Stream.concat(named.stream(), other.named.stream())
                        .limit(MOST_NAMED)
                        .toList(),
                higher.largest,
                higher.largestLine,
                IntStream.of(largest, next, other.largest, other.next)
                        .filter(count -> count < higher.largest)
                        .max()
                        .orElse(NONE));
    }

    /** Refuses a study in which no count can be used. */
    public void requireCounts() {
        if (largest == NONE) {
            throw new InputException(
                    source + ": " + (setAside == 0 ? "every count is blank" : "every count lacks a covariate of p")
                            + ", so there is nothing to fit.");
        }
    }

    /** Returns what was left out, and any count that stands out. */
    public List<String> warnings() {
        List<String> warnings = new ArrayList<>();
        if (setAside > 0) {
            warnings.add(setAside + (setAside == 1 ? " count was" : " counts were")
                    + " set aside because a covariate of p is missing, the first at " + source + " line " + firstAside
                    + ".");
        }
        if (uncounted > 0) {
            warnings.add(uncounted + (uncounted == 1 ? " site has no count, and adds" : " sites have no count, and add")
                    + " nothing to the likelihood: " + String.join(", ", named)
                    + (uncounted > MOST_NAMED ? " and others." : "."));
        }
        // Field sheets often have 99 or 999 for a missed visit.
        if (largest >= LEAST_OUTLIER && next != NONE && largest / OUTLYING_RATIO >= next) {
            warnings.add(
                    source + " line " + largestLine + ": the count of " + largest + " is far above the next largest, "
                            + next
                            + ". It will sway the fit. If it is a slip, or a code for no survey, correct it or leave the cell blank.");
        }
        return warnings;
    }
}
