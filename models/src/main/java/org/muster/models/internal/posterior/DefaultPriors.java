package org.muster.models.internal.posterior;

import java.math.BigDecimal;
import java.math.MathContext;
import java.math.RoundingMode;
import org.muster.models.internal.design.Centring;
import org.muster.models.internal.design.Link;

/** The weakly informative priors. Their numbers are rounded, so that what is printed is exactly what is used. */
final class DefaultPriors {
    private static final MathContext TWO_DIGITS = new MathContext(2, RoundingMode.HALF_EVEN);

    /** On a log scale, 95% of this normal distribution lies within a factor of 130. */
    private static final double WIDE = 2.5;

    /** On a logit scale, about the widest normal distribution that does not pile probabilities up at 0 and 1. */
    private static final double MODERATE = 1.5;

    private DefaultPriors() {}

    /**
     * Returns the distribution of a centred coefficient.
     *
     * @param spread how far a change of 1 in it moves the predictor
     * @param central its value where the parameter is typical: a half for a probability, and the data's size for a
     *     rate
     */
    static PriorDistribution.OfCoefficient ofCoefficient(Link link, Centring.Role role, double spread, double central) {
        double width = link == Link.LOG && role != Centring.Role.SLOPE ? WIDE : MODERATE;
        if (role != Centring.Role.LEVEL) {
            return new PriorDistribution.Normal(0, rounded(width / spread).doubleValue());
        }
        // The standard logistic distribution makes a probability uniform.
        BigDecimal scale = rounded((link == Link.LOGIT ? 1 : width) / spread);
        int decimals = scale.scale() - scale.precision() + TWO_DIGITS.getPrecision();
        double location = BigDecimal.valueOf(central)
                .setScale(decimals, RoundingMode.HALF_EVEN)
                .doubleValue();
        return link == Link.LOGIT
                ? new PriorDistribution.Logistic(location, scale.doubleValue())
                : new PriorDistribution.Normal(location, scale.doubleValue());
    }

    /** Returns the prior of the standard deviation of effects that move the predictor by this much for each unit. */
    static PriorDistribution.OfDeviation ofDeviation(double spread) {
        return new PriorDistribution.Exponential(rounded(spread).doubleValue());
    }

    private static BigDecimal rounded(double value) {
        return new BigDecimal(Math.min(value, Double.MAX_VALUE / 2), TWO_DIGITS);
    }
}
