package org.muster.models.internal.count;

import java.util.Optional;
import org.muster.hmm.Asymptote;
import org.muster.models.internal.CoefficientArrays;
import org.muster.models.internal.design.ModelCoefficients;
import org.muster.models.nmix.Dynamics;

/**
 * The limit in which detection tends to 0 where animals were counted, which takes infinitely many of them. Its distance
 * is minus logit p, for whichever group of visits has the lowest, since some sites may go there without the others.
 */
public record InfiniteAbundance(CountedDetection detection, ModelCoefficients model, Dynamics dynamics)
        implements Asymptote {
    /** Returns it, unless nothing was counted where detection is estimated. */
    public static Optional<Asymptote> of(CountedDetection detection, ModelCoefficients model, Dynamics dynamics) {
        return detection.isEmpty() ? Optional.empty() : Optional.of(new InfiniteAbundance(detection, model, dynamics));
    }

    @Override
    public String description() {
        return "infinite abundance with detection near 0";
    }

    @Override
    public double distance(double[] coefficients) {
        CoefficientArrays.requireLength(coefficients, model.size());
        return -detection.lowestLogit(coefficients);
    }

    /** Lowers p everywhere, and raises each number of animals so that the expected counts stay as they are. */
    @Override
    public Optional<double[]> further(double[] coefficients, double increase) {
        CoefficientArrays.requireLength(coefficients, model.size());
        double logit = detection.meanLogit(coefficients);
        double logFactor = increase + Math.log1p(Math.exp(logit - increase)) - Math.log1p(Math.exp(logit));
        double[] moved = coefficients.clone();
        for (ModelCoefficients.Entry entry : model.entries()) {
            CountParameter parameter =
                    CountParameter.labelled(entry.parameter().name()).orElseThrow();
            double shift =
                    parameter == CountParameter.P ? -increase : parameter.isNumberOfAnimals(dynamics) ? logFactor : 0;
            double[] from = entry.design().coefficientsFor(0);
            double[] to = entry.design().coefficientsFor(shift);
            for (int i = 0; i < to.length; i++) {
                moved[entry.first() + i] += to[i] - from[i];
            }
        }
        return Optional.of(moved);
    }

    @Override
    public String toString() {
        return description();
    }
}
