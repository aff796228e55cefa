package org.muster.contract.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeFalse;
import static org.muster.contract.Closeness.assertClose;

import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.distribution.PoissonDistribution;
import org.junit.jupiter.api.Test;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountEvaluator;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/** Sites that need different kernels, side by side. With ω = ½ and γ = λ / 2, a lone count is Poisson(pλ). */
@Contract
class MixedAbundanceTest {
    private static final double[] ABUNDANCES = {0.1, 1e5, 4, 60, 5000, 4, 300, 1e8, 4, 20, 3000};
    private static final double[] DETECTIONS = {0.5, 0.5, 0.5, 0.5, 1e-3, 0.5, 0.9, 0.5, 0.5, 0.02, 1e-4};
    private static final int[] COUNTS = {0, 50_100, 2, 33, 4, 999, 260, 50_003_000, 300, 1, 0};
    private static final int SITES = COUNTS.length;

    /** Each site has its own coefficient, which scales both λ and γ. */
    private static Predictor scaled(double share) {
        double[] offsets =
                Arrays.stream(ABUNDANCES).map(each -> Math.log(share * each)).toArray();
        return new Predictor(
                SITES, offsets, List.of(new Term(0, IntStream.range(0, SITES).toArray(), null)));
    }

    private static CountChains sites() {
        return new CountChains(
                new CountObservations(
                        IntStream.rangeClosed(0, SITES).map(site -> 2 * site).toArray(),
                        new int[2 * SITES],
                        IntStream.rangeClosed(0, 2 * SITES)
                                .map(step -> step / 2)
                                .toArray(),
                        COUNTS),
                new InitialLaw.Poisson(scaled(1)),
                new Transition.Constant(Predictor.constant(SITES, 0), scaled(0.5)),
                new Predictor(
                        SITES,
                        Arrays.stream(DETECTIONS)
                                .map(p -> Math.log(p / (1 - p)))
                                .toArray(),
                        List.of()),
                SITES);
    }

    @Test
    void eachSiteGetsItsOwnAnswerWhateverWasEvaluatedBefore() {
        assumeFalse(Tested.backend().needsBound());
        double[] point = new double[SITES];
        try (LoadedCountChains loaded = Tested.backend().load(sites());
                CountEvaluator evaluator = loaded.evaluator(CountChains.UNBOUNDED, 1)) {
            double[] gradient = new double[SITES];
            double value = evaluator.logLikelihood(point, gradient);
            double[] values = evaluator.chainLogLikelihoods(point);
            double[][] own = evaluator.chainGradients(point);
            for (int site = 0; site < SITES; site++) {
                double mean = DETECTIONS[site] * ABUNDANCES[site];
                assertClose(values[site], new PoissonDistribution(mean).logProbability(COUNTS[site]), 1e-9);
                assertClose(gradient[site], COUNTS[site] - mean, 1e-8);
                for (int k = 0; k < SITES; k++) {
                    assertClose(own[site][k], k == site ? COUNTS[site] - mean : 0, 1e-8);
                }
            }

            evaluator.logLikelihood(
                    IntStream.range(0, SITES).mapToDouble(site -> site % 5 - 2).toArray(), new double[SITES]);
            double[] again = new double[SITES];
            assertThat(evaluator.logLikelihood(point, again)).isEqualTo(value);
            assertThat(again).containsExactly(gradient);
        }
    }
}
