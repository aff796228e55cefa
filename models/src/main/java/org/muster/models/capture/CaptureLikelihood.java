package org.muster.models.capture;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.muster.data.InputException;
import org.muster.data.internal.histories.HistoryRows;
import org.muster.hmm.Basis;
import org.muster.hmm.Contributions;
import org.muster.hmm.Curvature;
import org.muster.hmm.Engine;
import org.muster.hmm.Truncation;
import org.muster.hmm.internal.evaluation.BuiltInObjective;
import org.muster.hmm.internal.evaluation.EvaluationObserver;
import org.muster.hmm.internal.evaluation.ExclusiveAccess;
import org.muster.models.Likelihood;
import org.muster.models.internal.CoefficientArrays;
import org.muster.models.internal.LazyList;
import org.muster.models.internal.UncheckedUse;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.likelihood.DenseChainLikelihood;
import org.muster.models.internal.capture.likelihood.LoadedCaptureModel;
import org.muster.models.internal.terms.GuardedContributions;

/**
 * The log-likelihood of a {@link CaptureModel}. Like any {@link Likelihood}, it serves one thread at a time, and must
 * be closed. Its {@link #truncation()} is the grid of any drifting covariate, whose bound is its number of points.
 */
@BuiltInObjective.Exported
public final class CaptureLikelihood implements Likelihood {
    private final LoadedCaptureModel likelihood;
    private final ExclusiveAccess guard = new ExclusiveAccess("likelihood");
    private final UncheckedUse unchecked;

    CaptureLikelihood(CompiledModel model, Engine engine) {
        likelihood = LoadedCaptureModel.load(model, engine);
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
    public Optional<Truncation> truncation() {
        return likelihood.truncation().map(unchecked::handOut).map(guard::around);
    }

    /**
     * Returns a term for each row of the histories, in the order of {@link #histories}. It is labelled with its {@code
     * line}, and its weight is its number of animals. A model that has f₀ then has a term of weight 1 for those {@code
     * never caught} in each population, which is f₀ log Pr(never caught) + log (n + f₀)! − log f₀!.
     */
    @Override
    public Optional<Contributions> contributions() {
        return GuardedContributions.of(likelihood, guard);
    }

    @Override
    public Optional<Curvature> curvature() {
        return likelihood.curvature().map(guard::around);
    }

    @Override
    public Engine engine() {
        return likelihood.engine();
    }

    /**
     * Refines the grid of a drifting covariate, unless it is fixed, until that makes no difference at these
     * coefficients. Returns how much one with twice the points would still change the log-likelihood, or 0 if there is
     * no grid.
     */
    public double settleBound(double[] coefficients) {
        CoefficientArrays.requireLength(coefficients, names().size());
        unchecked.boundChecked();
        return guard.use(() -> likelihood.settle(coefficients));
    }

    /** Returns the probability of each row of the histories, in the file's order. */
    public List<HistoryProbability> histories(double[] coefficients) {
        CoefficientArrays.requireLength(coefficients, names().size());
        return guard.use(() -> historiesOnThisGrid(coefficients));
    }

    private List<HistoryProbability> historiesOnThisGrid(double[] coefficients) {
        CompiledModel model = likelihood.current().model();
        double[] each = likelihood.current().evaluator().chainLogLikelihoods(coefficients);
        HistoryRows data = model.data().histories();
        return LazyList.of(
                data.rows(),
                row -> new HistoryProbability(
                        data.table().line(row),
                        data.group(row),
                        data.history(row),
                        data.frequency(row),
                        model.logProbability(row, each)));
    }

    /**
     * Returns each animal's state probabilities and likeliest path, after {@linkplain #settleBound settling} any grid.
     *
     * @throws InputException if the coefficients are so extreme that some history has probability 0
     */
    public AnimalStates states(double[] coefficients) {
        return guard.use(() -> settledStates(coefficients));
    }

    private AnimalStates settledStates(double[] coefficients) {
        likelihood.settle(coefficients);
        AnimalStates states = statesOnThisGrid(coefficients);
        // Where neither Phi nor p reads the covariate, the likelihood does not show that the grid is too narrow.
        while (states.isCutOff() && likelihood.truncation().orElseThrow().raise()) {
            states = statesOnThisGrid(coefficients);
        }
        return states;
    }

    private AnimalStates statesOnThisGrid(double[] coefficients) {
        DenseChainLikelihood current = likelihood.current();
        current.requirePossible(coefficients, "these coefficients give it probability 0. Check their size");
        return new AnimalStates(current.model(), historiesOnThisGrid(coefficients), current.evaluator(), coefficients);
    }

    @Override
    public void close() {
        guard.close(() -> unchecked.review(likelihood, likelihood::close));
    }
}
