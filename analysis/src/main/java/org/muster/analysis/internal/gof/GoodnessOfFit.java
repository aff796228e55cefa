package org.muster.analysis.internal.gof;

import java.util.List;
import java.util.Optional;
import org.muster.analysis.internal.replicates.Replicates;
import org.muster.models.Discrepancy;
import org.muster.models.PredictiveCheck;

/**
 * The outcome of a {@link GofSimulation}.
 *
 * @param atEstimates the real data's discrepancy under a fit; a posterior has one for each draw instead
 */
public record GoodnessOfFit(long seed, Optional<Discrepancy> atEstimates, Replicates<PredictiveCheck> replicates) {
    public boolean isPosterior() {
        return atEstimates.isEmpty();
    }

    public int attempted() {
        return replicates.all().size();
    }

    public int succeeded() {
        return attempted() - replicates.failed();
    }

    public ReferenceDistribution of(DiscrepancyStatistic statistic) {
        return new ReferenceDistribution(statistic, atEstimates, replicates.results());
    }

    /** Returns what it means, as paragraphs. */
    public List<String> verdict() {
        return new GofVerdict(this).paragraphs();
    }

    public List<String> warnings() {
        return replicates.warnings();
    }
}
