package org.muster.models.internal.capture.histories;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;

/**
 * A study's primary periods: the runs of occasions that have no time between them. Outside a robust design, each
 * occasion is a period. Immutable.
 */
public final class PrimaryPeriods {
    /** A run of occasions, both of whose ends belong to it. */
    public record Period(int first, int last) {
        public IntStream occasions() {
            return IntStream.rangeClosed(first, last);
        }

        int size() {
            return last - first + 1;
        }
    }

    private final List<Period> periods = new ArrayList<>();
    private final int[] ofOccasion;

    /** Finds the periods from the lengths of the intervals between the occasions. */
    public PrimaryPeriods(List<Double> intervals) {
        ofOccasion = new int[intervals.size() + 1];
        for (int t = 0, first = 0; t < ofOccasion.length; t++) {
            ofOccasion[t] = periods.size();
            if (t == intervals.size() || intervals.get(t) != 0) {
                periods.add(new Period(first, t));
                first = t + 1;
            }
        }
    }

    public int occasions() {
        return ofOccasion.length;
    }

    /** Returns the most occasions that any has. */
    public int longest() {
        return periods.stream().mapToInt(Period::size).max().orElseThrow();
    }

    /** Returns the one that holds an occasion. */
    public Period at(int occasion) {
        return periods.get(ofOccasion[occasion]);
    }

    /** Returns those from the one that holds an occasion to the one that holds another. */
    public List<Period> between(int from, int to) {
        return List.copyOf(periods.subList(ofOccasion[from], ofOccasion[to] + 1));
    }

    public List<Period> all() {
        return between(0, occasions() - 1);
    }

    /**
     * Returns the first occasion of the period that is so many after an occasion's, or of the last if there are fewer.
     */
    public int startAfter(int occasion, int count) {
        return periods.get(Math.min(ofOccasion[occasion] + count, periods.size() - 1))
                .first();
    }

    /** Returns whether any has several occasions, as in a robust design. */
    public boolean areNested() {
        return periods.size() < occasions();
    }

    /**
     * Returns nothing, or in a robust design the periods' sizes. They are part of the data's hash, so this cannot
     * change.
     */
    public String signature() {
        return areNested() ? periods.stream().map(Period::size).toList().toString() : "";
    }
}
