package org.muster.analysis.internal.estimate;

import org.apache.commons.statistics.descriptive.NaNPolicy;
import org.apache.commons.statistics.descriptive.Quantile;

/** Sample quantiles by R's default definition. */
public final class Quantiles {
    private static final Quantile TYPE_7 = Quantile.withDefaults()
            .withCopy(true)
            .with(Quantile.EstimationMethod.HF7)
            .with(NaNPolicy.EXCLUDE);

    private Quantiles() {}

    /** Returns one for each probability. They are NaN if there are no values. */
    public static double[] of(double[] values, double... probabilities) {
        return TYPE_7.evaluate(values, probabilities);
    }
}
