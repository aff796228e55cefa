package org.muster.models.internal.count.terms;

import java.util.List;
import java.util.function.IntFunction;
import org.muster.hmm.Contributions;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.models.internal.count.bound.TruncatedChains;
import org.muster.models.internal.panel.Timeline;
import org.muster.models.internal.terms.StratifiedSampler;
import org.muster.models.internal.terms.Stratum;

/**
 * Some sites, or some marked animals, that all have the same weight in a likelihood.
 *
 * @param labels what each chain stands for
 */
public record CountPart(TruncatedChains loaded, double weight, IntFunction<Contributions.Label> labels) {
    /** What a step of a marked animal costs beside one of a site, since it has only two states. */
    private static final double COST_OF_A_FATE = 0.125;

    /** Returns the chains of a whole timeline, each counted once. */
    public static CountPart of(TruncatedChains loaded, Timeline timeline) {
        return new CountPart(
                loaded,
                1,
                chain -> new Contributions.Label(timeline.noun(), timeline.name(timeline.firstSteps()[chain])));
    }

    int size() {
        return loaded.chains();
    }

    /** Returns roughly what a chain costs on average, in steps of a site. */
    double costOfAChain() {
        CountChains batch = loaded.batch();
        double steps = (double) batch.observations().steps() / Math.max(1, size());
        return batch.initial() instanceof InitialLaw.One ? COST_OF_A_FATE * steps : steps;
    }

    /** Draws about so many of its chains, with some for each level of its factors. */
    List<Stratum> draw(int size) {
        List<StratifiedSampler.Factor> factors = loaded.batch().terms().stream()
                .filter(each -> each.term().columns() != null)
                .map(each -> new StratifiedSampler.Factor(each.firstRow(), each.term()::coefficient))
                .toList();
        return new StratifiedSampler(_ -> 1, factors).draw(size(), size);
    }

    /** Loads what was drawn. The caller closes the result's chains. */
    CountPart select(Stratum stratum, Engine engine) {
        int[] chains = stratum.terms();
        return new CountPart(
                loaded.select(chains, engine), weight * stratum.expansion(), chain -> labels.apply(chains[chain]));
    }
}
