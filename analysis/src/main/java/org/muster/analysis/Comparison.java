package org.muster.analysis;

import java.util.List;
import java.util.SequencedMap;
import org.muster.analysis.internal.EstimationResult;
import org.muster.analysis.internal.compare.ComparisonView;
import org.muster.data.InputException;

/** Fits of the same data ranked by AICc or QAICc, or posteriors ranked by WAIC. */
public interface Comparison extends Result {
    /** One model's place. The numbers of a model that has no score are NaN. */
    interface Entry {
        /** Returns its position, from 0, among those that were compared. */
        int index();

        /** Returns its name, as the table has it. */
        String name();

        /** Returns its criterion. Lower is better. */
        double score();

        /** Returns how far that is above the best. */
        double delta();

        /** Returns its share of the evidence. */
        double weight();
    }

    /**
     * Ranks fits by AICc, or posteriors by WAIC. One that was opened is named by its folder, and any other is called
     * "model 1" and so on.
     *
     * @throws InputException unless there are several, whose likelihoods are of the same observations
     */
    static Comparison of(List<Estimation> models) {
        return new ComparisonView(EstimationResult.named(models), null, null);
    }

    /** Ranks models as {@link #of(List)} does, under these names. */
    static Comparison of(SequencedMap<String, Estimation> models) {
        return new ComparisonView(EstimationResult.named(models), null, null);
    }

    /** Ranks the same fits by QAICc, if the fullest model's {@linkplain FitCheck#cHat ĉ} is above 1. */
    Comparison withCHat(double cHat);

    /** Ranks the same fits with this sample size, in place of the models' own. */
    Comparison withSampleSize(double sampleSize);

    /** Returns {@code AICc}, {@code QAICc} or {@code WAIC}. */
    String criterion();

    /** Returns the models, best first. */
    List<Entry> ranking();
}
