package org.muster.models.nmix;

import java.util.List;
import org.muster.data.InputException;
import org.muster.models.Posterior;

/** The posterior of an {@link NMixture} model. */
public interface NMixturePosterior extends Posterior {
    /**
     * Returns K as it now stands. Unless the model fixes it, a sampler leaves it at a value that suits the posterior. It
     * is usually {@linkplain org.muster.hmm.Truncation#isNominal nominal}.
     */
    int bound();

    /**
     * Draws every site's abundances, survivors and recruits at each of some draws, and summarises them. The result
     * depends on the seed, and not on the number of threads.
     *
     * @throws IllegalArgumentException if there is no draw
     * @throws InputException if a draw makes some site's data impossible
     */
    PosteriorAbundance abundance(List<double[]> draws, long seed);
}
