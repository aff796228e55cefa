package org.muster.models.internal.capture.likelihood;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.IntFunction;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.hmm.Contributions;
import org.muster.hmm.Subsample;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.compile.NeverCaught;

/** Finds the value and the gradient of each of some {@link CaptureTerms} from those of their chains. */
final class CaptureContributions implements Contributions {
    private final CaptureTerms terms;
    private final List<NeverCaught> neverCaught;
    private final DenseEvaluator evaluator;
    private final IntFunction<Optional<Subsample>> subsamples;

    CaptureContributions(CaptureTerms terms, DenseEvaluator evaluator, IntFunction<Optional<Subsample>> subsamples) {
        this.terms = terms;
        this.evaluator = evaluator;
        this.subsamples = subsamples;
        neverCaught = terms.neverCaught();
    }

    @Override
    public int size() {
        return terms.histories() + neverCaught.size();
    }

    @Override
    public Label label(int term) {
        return term < terms.histories()
                ? new Label(
                        "line",
                        String.valueOf(
                                terms.model().data().table().line(terms.rows().applyAsInt(term))))
                : new Label(
                        "never caught",
                        neverCaught.get(term - terms.histories()).group().name());
    }

    @Override
    public double[] weights() {
        return IntStream.range(0, size())
                .mapToDouble(term -> term < terms.histories() ? terms.weights().applyAsDouble(term) : 1)
                .toArray();
    }

    @Override
    public double[] values(double[] coefficients) {
        double[] byChain = evaluator.chainLogLikelihoods(coefficients);
        return DoubleStream.concat(
                        IntStream.range(0, terms.histories())
                                .mapToDouble(
                                        i -> CompiledModel.logProbability(terms.chain(i), terms.divisor(i), byChain)),
                        neverCaught.stream().mapToDouble(each -> each.logLikelihood(evaluator, coefficients)))
                .toArray();
    }

    @Override
    public double[][] gradients(double[] coefficients) {
        int chains = evaluator.chainLogLikelihoods(coefficients).length;
        double[][] byChain = evaluator.chainGradients(
                coefficients, IntStream.range(0, chains).toArray());
        return Stream.concat(
                        IntStream.range(0, terms.histories()).mapToObj(history -> gradient(history, byChain)),
                        neverCaught.stream().map(each -> each.gradient(evaluator, coefficients, byChain)))
                .toArray(double[][]::new);
    }

    private double[] gradient(int history, double[][] byChain) {
        double[] gradient = byChain[terms.chain(history)].clone();
        int divisor = terms.divisor(history);
        if (divisor != CompiledModel.UNCONDITIONAL) {
            Arrays.setAll(gradient, i -> gradient[i] - byChain[divisor][i]);
        }
        return gradient;
    }

    @Override
    public int[] coefficients(int term) {
        return IntStream.range(0, terms.model().implied().own()).toArray();
    }

    @Override
    public Optional<Subsample> subsample(int size) {
        return subsamples.apply(size);
    }
}
