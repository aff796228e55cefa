package org.muster.inference.internal.sum;

import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.muster.hmm.Density;
import org.muster.hmm.Objective;
import org.muster.hmm.Subsample;
import org.muster.inference.internal.diagnostics.WarningText;

/**
 * An objective that a caller has put in a sum, and what the sum calls its coefficients.
 *
 * @param quantities the names of what its draws report
 */
public record NamedObjective(Objective source, List<String> names, List<String> quantities) {
    /** Returns the terms of a sum, or else the objective as the only one. A subsample's would be the whole's. */
    public static List<NamedObjective> allOf(Objective objective) {
        if (objective instanceof Sum sum && !(sum instanceof Subsample)) {
            return sum.layout.terms;
        }
        List<String> names = List.copyOf(objective.names());
        return List.of(new NamedObjective(
                objective, names, objective instanceof Density density ? List.copyOf(density.quantities()) : names));
    }

    void requireDistinctNames() {
        for (List<String> list : List.of(names, quantities)) {
            Set<String> seen = new HashSet<>();
            for (String name : list) {
                if (!seen.add(name)) {
                    throw new IllegalArgumentException(
                            this + " has two coefficients named " + name + ", so a sum could not tell them apart");
                }
            }
        }
    }

    /** Returns an array that the objective has given, unless it lacks a value for each coefficient. */
    double[] sized(double[] values, String what) {
        requireSize(values.length, what);
        return values;
    }

    void requireSize(int size, String what) {
        if (size != names.size()) {
            throw new IllegalArgumentException(
                    this + " has " + names.size() + " coefficients, but gave " + what + " for " + size);
        }
    }

    /** Refuses some results of the objective unless there are as many as there should be. */
    void requireCount(int count, int expected, String what) {
        if (count != expected) {
            throw new IllegalArgumentException(this + " gave " + count + " " + what + " in place of " + expected);
        }
    }

    @Override
    public String toString() {
        return "the objective of " + WarningText.listed(names);
    }
}
