package org.muster.models.nmix;

import java.util.List;
import org.muster.data.InputException;
import org.muster.models.Likelihood;
import org.muster.models.internal.GuardedLikelihood;
import org.muster.models.internal.count.CountLikelihood;
import org.muster.models.internal.count.abundance.AbundanceSmoother;

/** The log-likelihood of an {@link NMixture} model: that of the counts, plus that of any fates. */
@SuppressWarnings("exports") // All that callers inherit is declared by Likelihood.
public final class NMixtureLikelihood extends GuardedLikelihood implements Likelihood {
    private final CountLikelihood likelihood;

    NMixtureLikelihood(CountLikelihood likelihood) {
        super(likelihood);
        this.likelihood = likelihood;
    }

    /** Returns K as it now stands. Unless the model fixes it, a fit leaves it at the value that it settled on. */
    public int bound() {
        return likelihood.sites.bound();
    }

    /**
     * Raises K, unless the model fixes it, until a larger one would change nothing at these coefficients.
     *
     * @return how much a larger K would still add to the log-likelihood
     */
    public double settleBound(double[] coefficients) {
        return exclusively(() -> likelihood.sites.settle(List.of(coefficients)));
    }

    /**
     * Returns each site's abundance in each period, given its counts and these coefficients.
     *
     * @throws InputException if the coefficients make some site's data impossible
     */
    public Abundance abundance(double[] coefficients) {
        return exclusively(() -> {
            try (AbundanceSmoother smoother = new AbundanceSmoother(likelihood)) {
                return new Abundance(smoother.smooth(coefficients));
            }
        });
    }
}
