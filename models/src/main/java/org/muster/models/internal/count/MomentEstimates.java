package org.muster.models.internal.count;

import java.util.List;
import java.util.stream.Stream;
import org.muster.models.internal.design.ModelCoefficients;
import org.muster.models.nmix.Dynamics;

/**
 * Starting values by the method of moments. With Poisson abundance, repeated counts in a period have variance
 * (1 − p) × their mean, and counts one period apart have covariance pω × their mean.
 */
public final class MomentEstimates {
    /** Counts that are this many steps apart on average call for rates on another scale. */
    private static final double LONG_GAP = 2;

    private final CountSpecification specification;
    private final double meanCount;
    private final double firstCount;
    private final double detection;
    private final double survival;
    private final double gap;

    public MomentEstimates(CountSpecification specification, CountMoments data) {
        this.specification = specification;
        gap = data.gap.value();
        meanCount = clamped(data.all.value(), 0.05, Double.MAX_VALUE, 1);
        firstCount = clamped(data.first.value(), meanCount / 10, Double.MAX_VALUE, meanCount);
        // Covariates inflate both moments, so the ranges keep the estimates moderate.
        detection = clamped(1 - data.spread.value() / data.repeated.value(), 0.25, 0.9, 0.5);
        survival = clamped(
                (data.product.value() - data.before.value() * data.after.value()) / (detection * data.before.value()),
                0.2,
                0.8,
                0.5);
    }

    private static double clamped(double value, double least, double most, double otherwise) {
        return Double.isNaN(value) ? otherwise : Math.clamp(value, least, most);
    }

    /**
     * Returns that estimate and four others, since these likelihoods often have a second maximum at a boundary. Where
     * counts are far apart, their survivals are those over a whole gap: a moderate survival for each step would leave
     * none of a site's animals, and the likelihood would be flat in it. The first estimate for each step is kept too.
     */
    public List<double[]> startingPoints(ModelCoefficients coefficients) {
        List<double[]> plain = stepByStep(coefficients);
        return gap >= LONG_GAP
                ? Stream.concat(over(gap, coefficients).stream(), Stream.of(plain.getFirst()))
                        .toList()
                : plain;
    }

    /** Returns the five estimates as if every period had counts. */
    public List<double[]> stepByStep(ModelCoefficients coefficients) {
        return over(1, coefficients);
    }

    private List<double[]> over(double steps, ModelCoefficients coefficients) {
        record Guess(double p, double omega) {}
        return Stream.of(
                        new Guess(detection, survival),
                        new Guess((1 + detection) / 2, survival > 0.5 ? 0.3 : 0.7),
                        new Guess(0.6 * detection, 0.6),
                        new Guess(0.6 * detection, 0.95),
                        new Guess(detection, 0.05))
                .map(guess ->
                        coefficients.closestTo(name -> startingValue(name, guess.p, Math.pow(guess.omega, 1 / steps))))
                .toList();
    }

    /** Returns a parameter's value in a population that keeps its size, given detection and survival. */
    private double startingValue(String name, double p, double omega) {
        Dynamics dynamics = specification.dynamics();
        double abundance = meanCount / p;
        double immigrants = specification.immigration() ? (1 - omega) / 3 : 0;
        return switch (CountParameter.labelled(name).orElseThrow()) {
            case LAMBDA -> dynamics == Dynamics.NOTREND ? abundance : firstCount / p;
            case ALPHA -> 2;
            case PSI -> 0.15;
            case GAMMA ->
                switch (dynamics) {
                    case CONSTANT, NOTREND -> (1 - omega) * abundance;
                    case AUTOREG -> 1 - omega - immigrants;
                    case TREND -> 1 - immigrants;
                    case RICKER, GOMPERTZ -> 1 - omega;
                };
            case OMEGA -> CountParameter.hasSurvival(dynamics) ? omega : Math.max(1, abundance);
            case IOTA -> immigrants * abundance;
            case P -> p;
            case OMEGA_KF -> 0;
        };
    }
}
