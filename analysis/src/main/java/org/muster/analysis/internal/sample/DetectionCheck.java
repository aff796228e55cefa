package org.muster.analysis.internal.sample;

import java.util.List;
import org.muster.models.NaturalValue;

/**
 * Looks for the sign of infinite abundance in a posterior of counts. The priors keep abundance finite, so detection is
 * then both very low and spread over orders of magnitude.
 */
final class DetectionCheck {
    private static final double LOW = 0.02;

    /** The ratio between the ends of a 95% interval that makes it wide. */
    private static final double WIDE = 10;

    private static final double TAIL = 0.025;

    private DetectionCheck() {}

    /** Returns a warning if that is so of every value of p. At only some, it may be that little was counted there. */
    static List<String> warnings(List<NaturalValue> values, List<double[]> draws) {
        List<NaturalValue> detection =
                values.stream().filter(value -> value.parameter().equals("p")).toList();
        return !detection.isEmpty() && detection.stream().allMatch(p -> isLowAndUncertain(p, draws))
                ? List.of("Detection may be below " + LOW
                        + ", and is poorly determined, so abundance rests on the priors more"
                        + " than on the counts. The likelihood may be highest at infinite abundance, which muster fit can tell."
                        + " Report effects and relative change, or give a prior for p from other evidence.")
                : List.of();
    }

    private static boolean isLowAndUncertain(NaturalValue detection, List<double[]> draws) {
        double[] sorted =
                draws.stream().mapToDouble(detection::predictor).sorted().toArray();
        int tail = (int) (TAIL * sorted.length);
        double lower = detection.fromPredictor(sorted[tail]);
        return lower < LOW && detection.fromPredictor(sorted[sorted.length - 1 - tail]) > WIDE * lower;
    }
}
