package org.muster.models.internal;

import org.muster.models.Discrepancy;

/** Sums cells into a {@link Discrepancy}. */
public final class DiscrepancySum {
    private double chiSquare;
    private double freemanTukey;
    private double deviance;

    /** Adds a cell. One that is empty, and could not be otherwise, adds nothing. */
    public void add(double observed, double expected) {
        if (observed == 0 && expected == 0) {
            return;
        }
        double excess = observed - expected;
        double root = Math.sqrt(observed) - Math.sqrt(expected);
        chiSquare += excess * excess / expected;
        freemanTukey += root * root;
        deviance += 2 * ((observed == 0 ? 0 : observed * Math.log(observed / expected)) - excess);
    }

    public Discrepancy total() {
        return new Discrepancy(chiSquare, freemanTukey, deviance);
    }
}
