package org.muster.models.internal.posterior;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import org.muster.data.InputException;
import org.muster.hmm.Basis;
import org.muster.hmm.Engine;
import org.muster.hmm.Truncation;
import org.muster.hmm.internal.evaluation.ExclusiveAccess;
import org.muster.models.NaturalValue;
import org.muster.models.Posterior;
import org.muster.models.Priors;
import org.muster.models.Waic;
import org.muster.models.internal.CoefficientArrays;
import org.muster.models.internal.design.ModelCoefficients;

/** Any model's posterior with its hidden states summed out: a likelihood times the priors. It serves one thread. */
public class MarginalPosterior implements Posterior {
    /** All that reads the data term or the scratch arrays goes through this. */
    protected final ExclusiveAccess guard = new ExclusiveAccess("posterior");

    private final PointwiseLikelihood data;
    private final ModelCoefficients model;
    private final EffectParameterisation hierarchy;
    private final PriorDensity prior;

    private final double[] coefficients;
    private final double[] slopes;

    /** Where {@link #value} puts the priors' derivatives, which cost too little to be worth a path without them. */
    private final double[] unwanted;

    /** Makes the posterior of a model that has no priors of its own. */
    public MarginalPosterior(PointwiseLikelihood data, ModelCoefficients model, Priors priors) {
        this(data, model, new PriorRules(priors), List.of());
    }

    /**
     * Makes a posterior, which owns the data term from now on and closes it even if this fails.
     *
     * @param model the coefficients that the data term takes
     * @param joint the model's own priors; one that covers no coefficient is only printed
     * @throws InputException if some rule applies to nothing
     */
    public MarginalPosterior(
            PointwiseLikelihood data, ModelCoefficients model, PriorRules rules, List<? extends JointPrior> joint) {
        this(
                data,
                model,
                new EffectParameterisation(model, rules.centresEffects()),
                priorOrClose(data, model, rules, joint));
    }

    private MarginalPosterior(
            PointwiseLikelihood data, ModelCoefficients model, EffectParameterisation hierarchy, PriorDensity prior) {
        this.data = data;
        this.model = model;
        this.hierarchy = hierarchy;
        this.prior = prior;
        coefficients = new double[data.names().size()];
        slopes = new double[coefficients.length];
        unwanted = new double[hierarchy.size()];
    }

    private static PriorDensity priorOrClose(
            PointwiseLikelihood data, ModelCoefficients model, PriorRules rules, List<? extends JointPrior> joint) {
        try {
            return new PriorDensity(model, data.starts().getFirst(), rules, List.copyOf(joint));
        } catch (RuntimeException e) {
            data.close();
            throw e;
        }
    }

    /** Returns the part of a draw that the data term takes. */
    public final double[] coefficientsOf(double[] draw) {
        CoefficientArrays.requireLength(draw, hierarchy.size());
        return Arrays.copyOf(draw, coefficients.length);
    }

    @Override
    public List<String> names() {
        return hierarchy.positionNames();
    }

    @Override
    public double value(double[] position) {
        return guard.use(() -> {
            if (!hierarchy.place(position, coefficients)) {
                return Double.NEGATIVE_INFINITY;
            }
            return withPriors(data.value(coefficients), position, unwanted);
        });
    }

    @Override
    public double valueAndGradient(double[] position, double[] gradient) {
        return guard.use(() -> {
            CoefficientArrays.clearGradient(gradient, position, hierarchy.size());
            if (!hierarchy.place(position, coefficients)) {
                return Double.NEGATIVE_INFINITY;
            }
            return withPriors(data.valueAndGradient(coefficients, slopes), position, gradient);
        });
    }

    private double withPriors(double logLikelihood, double[] position, double[] gradient) {
        double value = logLikelihood + prior.ofCoefficients(coefficients, slopes);
        value += hierarchy.pullBack(position, slopes, gradient);
        value += prior.ofDeviations(position, gradient);
        return Double.isNaN(value) ? Double.NEGATIVE_INFINITY : value;
    }

    @Override
    public List<double[]> starts() {
        return data.starts().stream().map(hierarchy::start).toList();
    }

    @Override
    public Basis basis() {
        return hierarchy.basis();
    }

    @Override
    public Optional<Truncation> truncation() {
        return data.truncation()
                .map(guard::around)
                .map(bound -> new PosteriorTruncation(bound, at -> coefficientsOf(quantitiesAt(at))));
    }

    @Override
    public List<String> quantities() {
        return hierarchy.quantities();
    }

    @Override
    public double[] quantitiesAt(double[] position) {
        double[] draw = hierarchy.quantitiesAt(position);
        data.relabel(draw);
        return draw;
    }

    @Override
    public int threads() {
        return data.engine().threads();
    }

    @Override
    public MarginalPosterior fork(int threads) {
        return guard.use(() -> new MarginalPosterior(data.fork(threads), model, hierarchy, prior));
    }

    @Override
    public Engine engine() {
        return data.engine();
    }

    @Override
    public List<String> priors() {
        return prior.lines();
    }

    @Override
    public boolean isRandomEffect(int quantity) {
        return hierarchy.isEffect(quantity);
    }

    @Override
    public List<NaturalValue> naturalValues() {
        return model.naturalValues();
    }

    @Override
    public Waic waic(List<double[]> draws) {
        return guard.use(() -> {
            WaicAccumulator fit = new WaicAccumulator(data.pointWeights());
            draws.forEach(draw -> fit.add(data.pointLogLikelihoods(coefficientsOf(draw))));
            return fit.waic();
        });
    }

    @Override
    public void close() {
        guard.close(data::close);
    }
}
