package org.muster.hmm.internal.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.assertj.core.api.Assertions.within;

import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.function.DoubleSupplier;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.muster.hmm.internal.predictor.Predictor;

/** A chain of three steps and three states, whose 27 paths can be listed. */
class DensePathSamplerTest {
    private static final double[] INITIAL = {0.5, 0.3, 0.2, 0, 0, 0, 0, 0, 0};
    private static final double[] MOVE = {0.6, 0.3, 0.1, 0.2, 0.5, 0.3, 0, 0.1, 0.9};
    private static final double[] SECOND = {0.9, 0, 0, 0, 0.2, 0, 0, 0, 0.4};
    private static final double[] THIRD = {0.1, 0, 0, 0, 0.8, 0, 0, 0, 0.3};

    /** What is seen after the last step, which tells on the state there. */
    private static final double[] SEQUEL = {0.7, 0.2, 0, 0, 0.1, 0, 0.3, 0, 0.2};

    private static final double[] NOTHING = new double[9];
    private static final List<double[]> MATRICES = List.of(INITIAL, MOVE, SECOND, THIRD, SEQUEL, NOTHING);

    private final Random random = new Random(7);
    private final DensePathSampler sampler = new DensePathSampler(chains());
    private final double[] joint =
            IntStream.range(0, 27).mapToDouble(DensePathSamplerTest::joint).toArray();
    private final double likelihood = Arrays.stream(joint).sum();

    DensePathSamplerTest() {
        sampler.setCoefficients(new double[0]);
    }

    private static DenseChains chains() {
        double[] values = MATRICES.stream().flatMapToDouble(Arrays::stream).toArray();
        Cells.Builder cells = new Cells.Builder();
        int first = cells.add(new CellSource.Direct(new Predictor(values.length, values, List.of())));
        DenseChainsBuilder builder = new DenseChainsBuilder(3);
        for (int m = 0; m < MATRICES.size(); m++) {
            builder.set(
                    builder.matrix(builder.stage(m != 1 && m != 4)),
                    IntStream.range(0, 9).toArray(),
                    IntStream.range(first + 9 * m, first + 9 * m + 9).toArray());
        }
        builder.chain(new int[] {0, 1, 2, 1, 3, 4}, 1);
        builder.chain(new int[] {0, 5}, 1);
        return builder.build(cells.build(), 0);
    }

    /** A path's states are its digits in base 3, the first step's lowest. */
    private static double joint(int path) {
        int a = path % 3;
        int b = path / 3 % 3;
        int c = path / 9;
        return INITIAL[a]
                * MOVE[3 * a + b]
                * SECOND[4 * b]
                * MOVE[3 * b + c]
                * THIRD[4 * c]
                * Arrays.stream(SEQUEL, 3 * c, 3 * c + 3).sum();
    }

    private static void assertFrequency(double count, double trials, double chance) {
        assertThat(count).isCloseTo(trials * chance, within(4 * Math.sqrt(trials * chance * (1 - chance))));
    }

    @Test
    void singlePathsHaveTheEnumeratedProbabilities() {
        assertThat(sampler.filter(0)).isCloseTo(Math.log(likelihood), within(1e-14));
        int draws = 200_000;
        int[] counts = new int[joint.length];
        for (int i = 0; i < draws; i++) {
            int[] states = new int[3];
            sampler.draw(1, random::nextDouble, (step, state, _) -> states[step] = state);
            counts[states[0] + 3 * states[1] + 9 * states[2]]++;
        }
        for (int path = 0; path < joint.length; path++) {
            assertFrequency(counts[path], draws, joint[path] / likelihood);
        }
    }

    @Test
    void aTrillionPathsMakeTheEnumeratedMovesFromAFewThousandNumbers() {
        double paths = 1e12;
        double[] moves = new double[9];
        int[] numbers = {0};
        DoubleSupplier counted = () -> {
            numbers[0]++;
            return random.nextDouble();
        };
        sampler.filter(0);
        sampler.draw(paths, counted, new DensePathSampler.Tally() {
            @Override
            public void occupy(int step, int state, double count) {}

            @Override
            public void move(int step, int from, int to, double count) {
                moves[from + 3 * to] += step == 2 && from != to ? count : 0;
            }
        });
        for (int move : new int[] {1, 2, 3, 5, 6, 7}) {
            assertFrequency(
                    moves[move],
                    paths,
                    Arrays.stream(joint, 3 * move, 3 * move + 3).sum() / likelihood);
        }
        assertThat(numbers[0]).isLessThan(3_000);
    }

    @Test
    void pathsThatAreDrawnTogetherAreIndependent() {
        int draws = 20_000;
        double chance = Arrays.stream(joint, 0, 9).sum() / likelihood;
        int none = 0;
        sampler.filter(0);
        for (int i = 0; i < draws; i++) {
            double[] last = new double[3];
            sampler.draw(4, random::nextDouble, (step, state, count) -> last[state] += step == 2 ? count : 0);
            assertThat(Arrays.stream(last).sum()).isEqualTo(4);
            none += last[0] == 0 ? 1 : 0;
        }
        assertFrequency(none, draws, Math.pow(1 - chance, 4));
    }

    @Test
    void anImpossibleChainHasNoPath() {
        assertThat(sampler.filter(1)).isEqualTo(Double.NEGATIVE_INFINITY);
        assertThatIllegalStateException().isThrownBy(() -> sampler.draw(1, random::nextDouble, (_, _, _) -> {}));
    }
}
