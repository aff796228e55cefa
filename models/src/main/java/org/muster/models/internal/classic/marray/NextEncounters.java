package org.muster.models.internal.classic.marray;

import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.ToIntFunction;
import org.jspecify.annotations.Nullable;
import org.muster.models.classic.Cohort;
import org.muster.models.classic.Encounter;

/** A running count of some released animals, by their next encounter. */
final class NextEncounters {
    private final SortedMap<Encounter, Double> next = new TreeMap<>();
    private double never;

    /** Adds animals that were next met so, or never if there is no encounter. */
    void add(@Nullable Encounter encounter, double animals) {
        if (encounter == null) {
            never += animals;
        } else {
            next.merge(encounter, animals, Double::sum);
        }
    }

    /** Adds others to these, and returns these. */
    NextEncounters addAll(NextEncounters others) {
        others.next.forEach(this::add);
        never += others.never;
        return this;
    }

    /** Drops those that are next met at or before an occasion, or in its interval. */
    void dropThrough(int occasion) {
        next.keySet().removeIf(met -> met.occasion() <= occasion);
    }

    double total() {
        return metAgain() + never;
    }

    double[] againOrNever() {
        return new double[] {metAgain(), never};
    }

    double metAgain() {
        return count(1, _ -> 0)[0];
    }

    /** Returns the numbers met again in each of some classes, from 0. An encounter of a negative class is left out. */
    double[] count(int classes, ToIntFunction<Encounter> classOf) {
        double[] counts = new double[classes];
        next.forEach((encounter, animals) -> {
            int index = classOf.applyAsInt(encounter);
            if (index >= 0) {
                counts[index] += animals;
            }
        });
        return counts;
    }

    Cohort releasedAt(Encounter release) {
        return new Cohort(release, next, never);
    }
}
