package org.muster.models.internal.design;

import org.muster.models.internal.formula.Fix;

/** The map from a parameter's natural scale to that of its linear predictor. */
public enum Link {
    LOG(0, Double.MAX_VALUE, "0 or more"),
    LOGIT(0, 1, "from 0 to 1"),
    IDENTITY(-Double.MAX_VALUE, Double.MAX_VALUE, "finite");

    private final double least;
    private final double most;
    private final String range;

    Link(double least, double most, String range) {
        this.least = least;
        this.most = most;
        this.range = range;
    }

    /** Returns the predictor for a natural value. It is infinite for a rate of 0 and a probability of 0 or 1. */
    public double apply(double value) {
        return switch (this) {
            case LOG -> Math.log(value);
            case LOGIT -> Math.log(value / (1 - value));
            case IDENTITY -> value;
        };
    }

    /** Returns the natural value for a predictor, which may be infinite. */
    public double inverse(double eta) {
        return switch (this) {
            case LOG -> Math.exp(eta);
            case LOGIT -> 1 / (1 + Math.exp(-eta));
            case IDENTITY -> eta;
        };
    }

    /** Refuses a fixed value that a parameter with this link cannot have. */
    public void checkRange(Fix fix) {
        if (!(fix.value() >= least && fix.value() <= most)) {
            throw fix.source().error(fix.parameter() + " must be " + range + ". Give the value on its natural scale.");
        }
    }
}
