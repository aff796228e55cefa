package org.muster.hmm.internal.evaluation;

import java.util.BitSet;
import java.util.Optional;
import org.muster.hmm.Density;

/** A posterior that can leave out some coefficients' priors, so that a sum of posteriors counts each prior once. */
public interface SeparablePriors extends Density {
    /** The {@linkplain #chosenPrior chosen prior} of a coefficient that has none. */
    String FLAT = "flat";

    /** Returns the law of one place in the position, such as {@code normal(0, 2)}, unless it has an ordinary default. */
    Optional<String> chosenPrior(int place);

    /**
     * Returns this posterior as a term of a sum. The result uses this one's likelihood and is not to be closed, though
     * its forks are.
     *
     * @param shared the places that other terms read too, which a draw must therefore report as they are
     * @param omitted those of them whose priors another term has
     * @throws IllegalArgumentException if that would leave out only part of a joint prior
     */
    Density sharing(BitSet shared, BitSet omitted);
}
