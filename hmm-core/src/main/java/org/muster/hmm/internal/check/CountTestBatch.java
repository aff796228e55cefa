package org.muster.hmm.internal.check;

import java.util.Arrays;
import java.util.List;
import java.util.function.Function;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.Emission;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.evaluation.Evaluator;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;
import org.muster.hmm.internal.spi.Backend;

/** Count chains over the states from 0 to {@code bound}, at a point. */
@SuppressWarnings("ArrayRecordComponent")
public record CountTestBatch(CountChains chains, double[] coefficients, int bound) implements TestBatch {
    /** Returns one chain with constant dynamics and these counts at each step. */
    public static CountTestBatch ofOneChain(
            double lambda, double omega, double gamma, double p, int bound, int[]... counts) {
        int steps = counts.length;
        int[] firstVisits = new int[steps + 1];
        for (int t = 0; t < steps; t++) {
            firstVisits[t + 1] = firstVisits[t] + counts[t].length;
        }
        int[] all = Arrays.stream(counts).flatMapToInt(Arrays::stream).toArray();
        CountChains chain = new CountChains(
                new CountObservations(new int[] {0, steps}, new int[steps], firstVisits, all),
                new InitialLaw.Poisson(intercept(1, 0)),
                new Transition.Constant(intercept(steps - 1, 1), intercept(steps - 1, 2)),
                intercept(all.length, 3),
                4);
        return new CountTestBatch(
                chain, new double[] {Math.log(lambda), logit(omega), Math.log(gamma), logit(p)}, bound);
    }

    private static Predictor intercept(int rows, int coefficient) {
        return new Predictor(rows, null, List.of(new Term(coefficient, null, null)));
    }

    private static double logit(double p) {
        return Math.log(p / (1 - p));
    }

    /** Returns this sample at a point that is so many times as far from 0. */
    public CountTestBatch stretched(double factor) {
        return new CountTestBatch(
                chains, Arrays.stream(coefficients).map(value -> value * factor).toArray(), bound);
    }

    /** Returns this sample with its emission hidden behind a table, so that no back end takes a fast path. */
    public CountTestBatch tabulated() {
        Emission table = new Emission.Tabulated(
                chains.emission().predictors(), (data, _) -> chains.emission().table(data));
        return new CountTestBatch(
                new CountChains(
                        chains.observations(), chains.initial(), chains.transition(), table, chains.coefficients()),
                coefficients,
                bound);
    }

    @Override
    public int steps() {
        return chains.observations().steps();
    }

    @Override
    public int states() {
        return bound + 1;
    }

    @Override
    public OutputErrors tolerance() {
        return new OutputErrors(1e-11, 1e-7, 1e-11, 1e-9, 0);
    }

    @Override
    public <T> T evaluate(Backend backend, int threads, Function<Evaluator, T> use) {
        try (LoadedCountChains loaded = backend.load(chains);
                Evaluator evaluator = loaded.evaluator(bound, threads)) {
            return use.apply(evaluator);
        }
    }
}
