package org.muster.analysis;

import java.util.List;
import org.muster.analysis.internal.EstimationResult;
import org.muster.analysis.internal.compare.ComparisonView;
import org.muster.data.InputException;

/** Fits of the same data ranked by AICc or QAICc, or posteriors ranked by WAIC. */
public interface Comparison extends Result {
    /** One model's place. The numbers of a model that has no score are NaN. */
    interface Entry {
        /** Returns its position, from 0, among those that were compared. */
        int index();

        /** Returns its criterion. Lower is better. */
        double score();

        /** Returns how far that is above the best. */
        double delta();

        /** Returns its share of the evidence. */
        double weight();
    }

    /**
     * Ranks fits by AICc, or posteriors by WAIC. Those that were not opened from a file are called "model 1" and so on.
     *
     * @throws InputException unless there are several, whose likelihoods are of the same observations
     */
    static Comparison of(List<Estimation> models) {
        return new ComparisonView(EstimationResult.named(models), null, null);
    }

    /** Ranks fits as {@link #of(List)} does, but by QAICc if the fullest model's {@linkplain FitCheck#cHat ĉ} is above 1. */
    static Comparison of(List<Estimation> models, double cHat) {
        return new ComparisonView(EstimationResult.named(models), Math.max(1, cHat), null);
    }

    /** Ranks fits as {@link #of(List, double)} does, with a sample size in place of the models' own. */
    static Comparison of(List<Estimation> models, double cHat, double sampleSize) {
        return new ComparisonView(EstimationResult.named(models), Math.max(1, cHat), sampleSize);
    }

    /** Returns {@code AICc}, {@code QAICc} or {@code WAIC}. */
    String criterion();

    /** Returns the models, best first. */
    List<Entry> ranking();
}
