package org.muster.models.nmix;

import java.util.List;
import java.util.Optional;
import org.muster.data.InputException;
import org.muster.hmm.Basis;
import org.muster.hmm.Engine;
import org.muster.hmm.Truncation;
import org.muster.hmm.internal.evaluation.ExclusiveAccess;
import org.muster.models.Likelihood;
import org.muster.models.internal.nmix.CountTerm;
import org.muster.models.internal.nmix.Projection;

/** The log-likelihood of an {@link NMixture} model: that of the counts, plus that of any fates. */
public final class NMixtureLikelihood implements Likelihood {
    private final CountTerm term;
    private final ExclusiveAccess guard = new ExclusiveAccess("likelihood");

    NMixtureLikelihood(CountTerm term) {
        this.term = term;
    }

    @Override
    public List<String> names() {
        return term.names();
    }

    @Override
    public double value(double[] coefficients) {
        return guard.use(() -> term.value(coefficients));
    }

    @Override
    public double valueAndGradient(double[] coefficients, double[] gradient) {
        return guard.use(() -> term.valueAndGradient(coefficients, gradient));
    }

    @Override
    public List<double[]> starts() {
        return term.starts();
    }

    @Override
    public Basis basis() {
        return term.basis();
    }

    @Override
    public Optional<Truncation> truncation() {
        return term.truncation().map(guard::around);
    }

    @Override
    public Engine engine() {
        return term.engine();
    }

    /** Returns K as it now stands. Unless the model fixes it, a fit leaves it at the value that it settled on. */
    public int bound() {
        return term.sites.bound();
    }

    /**
     * Raises K, unless the model fixes it, until a larger one would change nothing at these coefficients.
     *
     * @return how much a larger K would still add to the log-likelihood
     */
    public double settleBound(double[] coefficients) {
        return guard.use(() -> term.sites.settle(List.of(coefficients)));
    }

    /**
     * Returns each site's abundance in each period, given its counts and these coefficients.
     *
     * @throws InputException if the coefficients make some site's data impossible
     */
    public Abundance abundance(double[] coefficients) {
        return guard.use(() -> {
            try (Projection projection = new Projection(term)) {
                return new Abundance(projection.smooth(coefficients));
            }
        });
    }

    @Override
    public void close() {
        guard.close(term::close);
    }
}
