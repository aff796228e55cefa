package org.muster.contract.count;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.hmm.internal.count.CountChains.UNBOUNDED;

import java.util.Arrays;
import java.util.SplittableRandom;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.ShrinkingMode;
import net.jqwik.api.Tag;
import org.muster.contract.Tested;
import org.muster.hmm.internal.adaptive.AdaptiveCountKernel;
import org.muster.hmm.internal.count.CountEvaluator;
import org.muster.hmm.internal.count.CountKernel;
import org.muster.hmm.internal.count.CountKernel.Query;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.scalar.ScalarCountKernel;
import org.muster.hmm.internal.summation.ArrayMath;

/** Windows and strides against the sum in logarithms over every state, with and without a bound. */
class FullSumTest {
    @Property(tries = 50, seed = "1", shrinking = ShrinkingMode.OFF)
    void upToAHundredAnimals(@ForAll long seed) {
        compare(seed, 0.1, 100, 6);
    }

    @Property(tries = 2, seed = "2", shrinking = ShrinkingMode.OFF)
    void hundredsOfAnimals(@ForAll long seed) {
        compare(seed, 150, 500, 4);
    }

    @Tag("extended")
    @Property(tries = 6, seed = "3", shrinking = ShrinkingMode.OFF)
    void upToThreeThousandAnimals(@ForAll long seed) {
        compare(seed, 1000, 3000, 3);
    }

    private static void compare(long seed, double least, double most, int steps) {
        SplittableRandom random = new SplittableRandom(seed);
        for (int dynamics = 0; dynamics < WildChain.DYNAMICS; dynamics++) {
            double abundance = least * Math.pow(most / least, random.nextDouble());
            WildChain chain = WildChain.of(random.nextLong(), dynamics, abundance, steps);
            int bound = (int) (1.1 * chain.largest() + 12 * Math.sqrt(chain.largest()) + 30);
            Answers full = Answers.of(chain, bound, new ScalarCountKernel(chain.chains(), bound));
            // Crowding can hide a second peak beyond the bound, which leaves no trace below it.
            boolean boundIsIdle = dynamics < 4 && Arrays.stream(full.smoothed).allMatch(step -> step[bound] < 1e-16);
            for (int given : boundIsIdle ? new int[] {bound, UNBOUNDED} : new int[] {bound}) {
                Answers.of(chain, bound, new AdaptiveCountKernel(chain.chains(), given, new ArrayMath()))
                        .assertMatches(full, chain);
                // The scalar back end is the two kernels above.
                if (!Tested.isReference()) {
                    Answers.ofBackend(chain, bound, given).assertMatches(full, chain);
                }
            }
        }
    }

    private static final class Answers {
        final double[] gradient;
        final double[][] smoothed;
        final Marginals marginals;
        double value;

        Answers(WildChain chain, int bound) {
            gradient = new double[chain.coefficients().length];
            smoothed = new double[chain.chains().observations().steps()][bound + 1];
            marginals = (step, probabilities, states) ->
                    System.arraycopy(probabilities, 0, smoothed[step], 0, Math.min(states, bound + 1));
        }

        static Answers of(WildChain chain, int bound, CountKernel kernel) {
            Answers answers = new Answers(chain, bound);
            answers.value = kernel.evaluate(
                    0, new Query(chain.coefficients(), null, answers.marginals, null), answers.gradient);
            return answers;
        }

        static Answers ofBackend(WildChain chain, int bound, int given) {
            Answers answers = new Answers(chain, bound);
            try (LoadedCountChains loaded = Tested.backend().load(chain.chains());
                    CountEvaluator evaluator = loaded.evaluator(given, 1)) {
                answers.value = evaluator.logLikelihood(chain.coefficients(), answers.gradient);
                evaluator.smooth(chain.coefficients(), answers.marginals);
            }
            return answers;
        }

        void assertMatches(Answers full, WildChain chain) {
            assertThat(value).as(chain.description()).isCloseTo(full.value, within(1e-9));
            if (full.value > Double.NEGATIVE_INFINITY) {
                double scale = Arrays.stream(full.gradient).map(Math::abs).reduce(1, Math::max);
                assertThat(gradient).as(chain.description()).containsExactly(full.gradient, within(1e-8 * scale));
            }
            for (int step = 0; step < smoothed.length; step++) {
                assertThat(smoothed[step]).as(chain.description()).containsExactly(full.smoothed[step], within(1e-9));
            }
        }
    }
}
