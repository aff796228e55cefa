package org.muster.models.internal.count.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.stream.DoubleStream;
import org.muster.hmm.Contributions;
import org.muster.hmm.Engine;
import org.muster.hmm.Objective;
import org.muster.hmm.Subsample;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountEvaluator;
import org.muster.models.internal.CoefficientArrays;
import org.muster.models.internal.terms.LoadedSubsample;
import org.muster.models.internal.terms.StratifiedSampler;
import org.muster.models.internal.terms.Stratum;

/** The weighted sum of some count chains' log-likelihoods, in which each chain is a term. */
public final class CountObjective implements Objective, Contributions {
    private final Objective whole;
    private final List<String> names;
    private final Engine engine;
    private final List<CountPart> parts;

    /** The terms of each part's predictors. */
    private final List<List<CountChains.ChainTerm>> terms;

    /** One part's gradient, before it is weighted. */
    private final double[] unweighted;

    /** Takes the parts, which stay the caller's to close, and the likelihood that they make up or estimate. */
    public CountObjective(Objective whole, Engine engine, List<CountPart> parts) {
        this.whole = whole;
        this.engine = engine;
        this.parts = List.copyOf(parts);
        names = whole.names();
        terms = parts.stream().map(part -> part.loaded().batch().terms()).toList();
        unweighted = new double[names.size()];
    }

    @Override
    public List<String> names() {
        return names;
    }

    @Override
    public double value(double[] coefficients) {
        double value = 0;
        for (int i = 0; i < parts.size(); i++) {
            value += parts.get(i).weight() * evaluator(i).logLikelihood(coefficients);
        }
        return value;
    }

    @Override
    public double valueAndGradient(double[] coefficients, double[] gradient) {
        CoefficientArrays.clearGradient(gradient, coefficients, names.size());
        double value = 0;
        for (int i = 0; i < parts.size(); i++) {
            double weight = parts.get(i).weight();
            if (weight == 1) {
                value += evaluator(i).logLikelihood(coefficients, gradient);
            } else {
                Arrays.fill(unweighted, 0);
                value += weight * evaluator(i).logLikelihood(coefficients, unweighted);
                for (int k = 0; k < gradient.length; k++) {
                    gradient[k] += weight * unweighted[k];
                }
            }
        }
        return value;
    }

    private CountEvaluator evaluator(int part) {
        return parts.get(part).loaded().evaluator();
    }

    @Override
    public Optional<Contributions> contributions() {
        return Optional.of(this);
    }

    @Override
    public int size() {
        return firstTerm(parts.size());
    }

    private int firstTerm(int part) {
        return part == 0 ? 0 : firstTerm(part - 1) + parts.get(part - 1).size();
    }

    private int partOf(int term) {
        int part = 0;
        while (term >= firstTerm(part + 1)) {
            part++;
        }
        return part;
    }

    @Override
    public Label label(int term) {
        int part = partOf(term);
        return parts.get(part).labels().apply(term - firstTerm(part));
    }

    @Override
    public double[] weights() {
        return parts.stream()
                .flatMapToDouble(part -> DoubleStream.generate(part::weight).limit(part.size()))
                .toArray();
    }

    @Override
    public double[] values(double[] coefficients) {
        return parts.stream()
                .flatMapToDouble(part -> Arrays.stream(part.loaded().evaluator().chainLogLikelihoods(coefficients)))
                .toArray();
    }

    @Override
    public double[][] gradients(double[] coefficients) {
        return parts.stream()
                .flatMap(part -> Arrays.stream(part.loaded().evaluator().chainGradients(coefficients)))
                .toArray(double[][]::new);
    }

    @Override
    public int[] coefficients(int term) {
        int part = partOf(term);
        int chain = term - firstTerm(part);
        BitSet used = new BitSet();
        terms.get(part).forEach(each -> each.mark(chain, used));
        return used.stream().toArray();
    }

    @Override
    public Optional<Subsample> subsample(int size) {
        if (size > StratifiedSampler.DEAREST * size()) {
            return Optional.empty();
        }
        // Few fates may be all that tells survival from recruitment, so no part gets much less than the others.
        List<List<Stratum>> drawn = parts.stream()
                .map(part -> part.draw(Math.max(Math.ceilDiv(size, 4), (int) ((long) size * part.size() / size()))))
                .toList();
        double cost = 0;
        double wholeCost = 0;
        for (int i = 0; i < parts.size(); i++) {
            CountPart part = parts.get(i);
            cost += part.costOfAChain()
                    * drawn.get(i).stream()
                            .mapToInt(each -> each.terms().length)
                            .sum();
            wholeCost += part.costOfAChain() * part.size();
        }
        return cost > StratifiedSampler.DEAREST * wholeCost ? Optional.empty() : Optional.of(load(drawn));
    }

    private Subsample load(List<List<Stratum>> drawn) {
        List<CountPart> selected = new ArrayList<>();
        Runnable release = () -> selected.forEach(part -> part.loaded().close());
        try {
            for (int i = 0; i < parts.size(); i++) {
                for (Stratum stratum : drawn.get(i)) {
                    selected.add(parts.get(i).select(stratum, engine));
                }
            }
        } catch (RuntimeException e) {
            release.run();
            throw e;
        }
        CountObjective sum = new CountObjective(whole, engine, selected);
        return new LoadedSubsample(whole, sum, (double) sum.size() / size(), release);
    }
}
