package org.muster.models.nmix;

import java.util.List;
import org.muster.models.Priors;
import org.muster.models.internal.LazyList;
import org.muster.models.internal.nmix.CountTerm;
import org.muster.models.internal.nmix.Projection;
import org.muster.models.internal.posterior.MarginalPosterior;

/** The posterior that every model has, and what is particular to counts. */
final class CountPosterior extends MarginalPosterior implements NMixturePosterior {
    private final CountTerm term;

    CountPosterior(CountTerm term, Priors priors) {
        super(term, term.structure.coefficients, priors);
        this.term = term;
    }

    @Override
    public int bound() {
        return term.sites.bound();
    }

    @Override
    public PosteriorAbundance abundance(List<double[]> draws, long seed) {
        return guard.use(() -> {
            if (draws.isEmpty()) {
                throw new IllegalArgumentException("posterior abundance needs at least one draw");
            }
            List<double[]> held = List.copyOf(draws);
            try (Projection projection = new Projection(term)) {
                return new PosteriorAbundance(
                        projection.sample(LazyList.of(held.size(), draw -> coefficientsOf(held.get(draw))), seed));
            }
        });
    }
}
