package org.muster.models.classic;

import java.util.Collections;
import java.util.SortedMap;
import java.util.TreeMap;

/**
 * A row of an m-array: the animals that were released together, by their next encounter.
 *
 * @param release a capture, or a resighting
 * @param next the number for each encounter that any of them had next
 * @param neverMetAgain the number that had no later encounter
 */
public record Cohort(Encounter release, SortedMap<Encounter, Double> next, double neverMetAgain) {
    /** Copies the map. */
    public Cohort {
        next = Collections.unmodifiableSortedMap(new TreeMap<>(next));
    }

    /** Returns the number that were ever met again. */
    public double metAgain() {
        return next.values().stream().mapToDouble(Double::doubleValue).sum();
    }

    /** Returns the number of animals in the cohort. */
    public double released() {
        return metAgain() + neverMetAgain;
    }
}
