package org.muster.models.nmix;

import java.util.List;
import org.muster.models.Priors;
import org.muster.models.internal.LazyList;
import org.muster.models.internal.count.CountLikelihood;
import org.muster.models.internal.count.abundance.AbundanceSmoother;
import org.muster.models.internal.posterior.MarginalPosterior;

/** The posterior that every model has, and what is particular to counts. */
final class CountPosterior extends MarginalPosterior implements NMixturePosterior {
    private final CountLikelihood likelihood;

    CountPosterior(CountLikelihood likelihood, Priors priors) {
        super(likelihood, likelihood.model.coefficients, priors);
        this.likelihood = likelihood;
    }

    @Override
    public int bound() {
        return likelihood.sites.bound();
    }

    @Override
    public PosteriorAbundance abundance(List<double[]> draws, long seed) {
        return guard.use(() -> {
            if (draws.isEmpty()) {
                throw new IllegalArgumentException("posterior abundance needs at least one draw");
            }
            List<double[]> held = List.copyOf(draws);
            try (AbundanceSmoother smoother = new AbundanceSmoother(likelihood)) {
                return new PosteriorAbundance(
                        smoother.sample(LazyList.of(held.size(), draw -> coefficientsOf(held.get(draw))), seed));
            }
        });
    }
}
