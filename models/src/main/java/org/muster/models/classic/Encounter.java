package org.muster.models.classic;

import java.util.Comparator;

/**
 * When, how and where an animal was met: a row or a column of an m-array. Encounters sort by time.
 *
 * @param occasion from 1; an interval has that at which it starts
 * @param kind how it was met
 * @param stratum empty unless the model has several, and {@code U} if it was not recorded
 */
public record Encounter(int occasion, Kind kind, String stratum) implements Comparable<Encounter> {
    private static final Comparator<Encounter> ORDER = Comparator.comparingInt(Encounter::occasion)
            .thenComparing(Encounter::kind)
            .thenComparing(Encounter::stratum);

    /** The ways to be met. */
    public enum Kind {
        /** Caught at the occasion. */
        CAPTURE,
        /** Seen alive in the interval that follows it. */
        RESIGHTING,
        /** Found dead in that interval. */
        RECOVERY,
        /** Seen alive in that interval, and taken from the population. */
        REMOVAL
    }

    @Override
    public int compareTo(Encounter other) {
        return ORDER.compare(this, other);
    }
}
