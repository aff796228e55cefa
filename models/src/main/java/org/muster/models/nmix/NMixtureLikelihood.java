package org.muster.models.nmix;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.muster.data.InputException;
import org.muster.hmm.Asymptote;
import org.muster.hmm.Basis;
import org.muster.hmm.Contributions;
import org.muster.hmm.Engine;
import org.muster.hmm.Truncation;
import org.muster.hmm.internal.evaluation.BuiltInObjective;
import org.muster.hmm.internal.evaluation.EvaluationObserver;
import org.muster.hmm.internal.evaluation.ExclusiveAccess;
import org.muster.models.Likelihood;
import org.muster.models.internal.UncheckedUse;
import org.muster.models.internal.count.CountLikelihood;
import org.muster.models.internal.count.abundance.AbundanceSmoother;
import org.muster.models.internal.count.outliers.ImprobableCount;
import org.muster.models.internal.count.outliers.LeaveOneOut;
import org.muster.models.internal.terms.GuardedContributions;

/** The log-likelihood of an {@link NMixture} model: that of the counts, plus that of any fates. */
@BuiltInObjective.Exported
public final class NMixtureLikelihood implements Likelihood {
    private final CountLikelihood likelihood;
    private final ExclusiveAccess guard = new ExclusiveAccess("likelihood");
    private final UncheckedUse unchecked;

    NMixtureLikelihood(CountLikelihood likelihood) {
        this.likelihood = likelihood;
        unchecked = new UncheckedUse(likelihood.names().size());
    }

    @Override
    public List<String> names() {
        return likelihood.names();
    }

    @Override
    public double value(double[] coefficients) {
        EvaluationObserver.announce(this, coefficients);
        return guard.use(() -> unchecked.record(coefficients, likelihood.value(coefficients)));
    }

    @Override
    public double valueAndGradient(double[] coefficients, double[] gradient) {
        EvaluationObserver.announce(this, coefficients);
        return guard.use(() -> unchecked.record(coefficients, likelihood.valueAndGradient(coefficients, gradient)));
    }

    @Override
    public List<double[]> starts() {
        return likelihood.starts();
    }

    @Override
    public OptionalDouble work() {
        return likelihood.work();
    }

    @Override
    public Basis basis() {
        return likelihood.basis();
    }

    @Override
    public Optional<Asymptote> asymptote() {
        return likelihood.asymptote().map(unchecked::handOut);
    }

    @Override
    public Optional<Truncation> truncation() {
        return likelihood.truncation().map(unchecked::handOut).map(guard::around);
    }

    /**
     * Returns a term of weight 1 for each {@code site} that has a count, and then for each {@code animal} of any
     * fates. They are labelled with their names in the data.
     */
    @Override
    public Optional<Contributions> contributions() {
        return GuardedContributions.of(likelihood, guard);
    }

    @Override
    public Engine engine() {
        return likelihood.engine();
    }

    /**
     * Returns K as it now stands. Unless the model fixes it, a fit leaves it at a value that cuts nothing off at the
     * estimates, or at {@link Integer#MAX_VALUE} if none does. It is usually {@linkplain Truncation#isNominal nominal}.
     */
    public int bound() {
        return likelihood.sites.bound();
    }

    /**
     * Raises K, unless the model fixes it, until a larger one would change nothing at these coefficients.
     *
     * @return how much a larger K would still add to the log-likelihood
     */
    public double settleBound(double[] coefficients) {
        unchecked.boundChecked();
        return guard.use(() -> {
            likelihood.sites.cover(coefficients);
            return likelihood.sites.settle(List.of(coefficients));
        });
    }

    /**
     * Returns what the user should know of a fit that has these estimates, which is the lines of any counts that it finds
     * all but impossible. That takes about one evaluation.
     */
    public List<String> warningsAt(double[] estimates) {
        return guard.use(() -> ImprobableCount.warnings(LeaveOneOut.improbableCounts(likelihood, estimates)));
    }

    /**
     * Returns each site's abundance in each period, given its counts and these coefficients.
     *
     * @throws InputException if the coefficients make some site's data impossible
     */
    public Abundance abundance(double[] coefficients) {
        return guard.use(() -> {
            try (AbundanceSmoother smoother = new AbundanceSmoother(likelihood)) {
                return new Abundance(smoother.smooth(coefficients));
            }
        });
    }

    @Override
    public void close() {
        guard.close(() -> unchecked.review(likelihood, likelihood::close));
    }
}
