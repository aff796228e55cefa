package org.muster.contract.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.contract.Closeness.assertClose;

import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.hmm.internal.check.BackendOutputs;
import org.muster.hmm.internal.check.CountTestBatch;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

@Contract
class SiteEffectsTest {
    private static final int SITES = 6000;

    /** A count y is Poisson with mean λ/2, so its derivative by log λ is y − λ/2. */
    @Test
    void eachSitesEffectGetsItsOwnDerivativeOnAnyNumberOfThreads() {
        Random random = new Random(1);
        int[] counts = random.ints(SITES, 0, 4).toArray();
        double[] coefficients = random.doubles(SITES + 1, -0.3, 0.3).toArray();
        int[] firsts = IntStream.rangeClosed(0, SITES).toArray();
        Term effects = new Term(1, IntStream.range(0, SITES).toArray(), null);
        CountChains batch = new CountChains(
                new CountObservations(firsts, new int[SITES], firsts, counts),
                new InitialLaw.Poisson(new Predictor(SITES, null, List.of(new Term(0, null, null), effects))),
                new Transition.Constant(Predictor.constant(0, 0), Predictor.constant(0, 0)),
                Predictor.constant(SITES, 0),
                SITES + 1);
        double[] expected = new double[SITES + 1];
        for (int site = 0; site < SITES; site++) {
            expected[1 + site] = counts[site] - Math.exp(coefficients[0] + coefficients[1 + site]) / 2;
            expected[0] += expected[1 + site];
        }
        CountTestBatch sample = new CountTestBatch(batch, coefficients, 25);
        BackendOutputs one = Tested.answers(sample, 1);
        BackendOutputs three = Tested.answers(sample, 3);
        assertClose(one.gradient(), expected, 1e-10);
        assertThat(three.gradient()).isEqualTo(one.gradient());
        assertThat(three.value()).isEqualTo(one.value()).isFinite();
    }
}
