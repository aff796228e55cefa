package org.muster.models.internal.classic.estimators;

import org.apache.commons.statistics.distribution.NormalDistribution;

/** An estimate with its standard error and 95% limits. Any of them that does not exist is NaN or infinite. */
record FormulaEstimate(double value, double error, double lower, double upper) {
    /** The probability beyond each limit. */
    static final double TAIL = 0.025;

    /** The normal quantile that leaves that probability. */
    static final double Z = NormalDistribution.of(0, 1).inverseSurvivalProbability(TAIL);

    /** A relative difference that rounding can explain. */
    static final double ROUNDING = 1e-9;

    static FormulaEstimate withoutInterval(double value) {
        return new FormulaEstimate(value, Double.NaN, Double.NaN, Double.NaN);
    }

    static FormulaEstimate normal(double value, double variance) {
        double error = Math.sqrt(variance);
        return checked(value, error, value - Z * error, value + Z * error);
    }

    /** Takes the excess over what is certain to be log-normal, as Chao (1987) does for the animals never caught. */
    static FormulaEstimate logNormalAbove(double certain, double value, double variance) {
        double excess = value - certain > ROUNDING * certain ? value - certain : Double.NaN;
        double factor = Math.exp(Z * Math.sqrt(Math.log1p(variance / (excess * excess))));
        return checked(value, Math.sqrt(variance), certain + excess / factor, certain + excess * factor);
    }

    /** Takes the logit to be normal. */
    static FormulaEstimate logitNormal(double value, double variance) {
        double error = Math.sqrt(variance);
        double factor = Math.exp(Z * error / (value * (1 - value)));
        return checked(value, error, value / (value + (1 - value) * factor), value / (value + (1 - value) / factor));
    }

    /** Moves the limits, but not the estimate, into a range. An interval that is wholly outside it is dropped. */
    FormulaEstimate within(double least, double most) {
        if (upper < least || lower > most) {
            return new FormulaEstimate(value, error, Double.NaN, Double.NaN);
        }
        return new FormulaEstimate(value, error, Math.clamp(lower, least, most), Math.clamp(upper, least, most));
    }

    /** A variance of 0 comes from a count on its boundary, and does not mean that the estimate is certain. */
    private static FormulaEstimate checked(double value, double error, double lower, double upper) {
        boolean hasInterval = Double.isFinite(value) && Double.isFinite(error) && error > 0;
        return hasInterval ? new FormulaEstimate(value, error, lower, upper) : withoutInterval(value);
    }
}
