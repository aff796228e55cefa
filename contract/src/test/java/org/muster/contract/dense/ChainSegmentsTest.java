package org.muster.contract.dense;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.contract.Closeness.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.muster.contract.Contract;
import org.muster.contract.Tested;
import org.muster.hmm.internal.dense.CellSource;
import org.muster.hmm.internal.dense.Cells;
import org.muster.hmm.internal.dense.ChainSegments;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.DenseChainsBuilder;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.dense.IntList;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/** Chains that are cut where their state is certain give the answers of the whole chains. */
@Contract
class ChainSegmentsTest {
    private static final int STATES = 3;
    private static final int VALUES = 24;
    private static final int STEPS = 10;
    private static final int IMPOSSIBLE_CHAIN = 0;

    private final Random random = new Random(5);
    private final double[] values = random.doubles(VALUES, 0.1, 1).toArray();
    private final DenseChainsBuilder builder = new DenseChainsBuilder(STATES);
    private final List<DenseChains> given = new ArrayList<>();
    private int nextCell = Cells.ONE + 1;

    private int matrix(int stage, int... places) {
        int matrix = builder.matrix(stage);
        builder.set(matrix, places, Arrays.stream(places).map(_ -> nextCell++).toArray());
        return matrix;
    }

    /** At each step the state is hidden, or with some chance it is revealed, at the step or just before it. */
    private DenseChains chains(double revealed) {
        int steps = builder.stage(true);
        int between = builder.stage(false);
        int initial = matrix(steps, 0, 1, 2);
        int move = matrix(between, IntStream.range(0, STATES * STATES).toArray());
        int hidden = matrix(steps, 0, 4, 8);
        int[][] reveals = {{matrix(steps, 0)}, {matrix(steps, 4)}, {matrix(between, 8), hidden}};
        builder.chain(new int[] {initial, reveals[0][0], reveals[1][0], move, hidden}, 0);
        for (int chain = 0; chain < 600; chain++) {
            IntList links = new IntList();
            links.add(initial);
            for (int step = 0; step < STEPS; step++) {
                links.add(move);
                Arrays.stream(random.nextDouble() < revealed ? reveals[random.nextInt(STATES)] : new int[] {hidden})
                        .forEach(links::add);
            }
            if (random.nextBoolean()) {
                links.add(move);
            }
            builder.chain(links.toArray(), 0.5 * random.nextInt(6));
        }
        Cells.Builder cells = new Cells.Builder();
        Term identity = new Term(0, IntStream.range(0, VALUES).toArray(), null);
        cells.add(new CellSource.Direct(new Predictor(VALUES, null, List.of(identity))));
        return builder.build(cells.build(), VALUES);
    }

    private LoadedDenseChains inLegs(DenseChains chains) {
        return ChainSegments.load(chains, batch -> {
            given.add(batch);
            return Tested.backend().load(batch);
        });
    }

    @Test
    void likelihoodsAndGradientsAreThoseOfTheWholeChainsAtAnyWeights() {
        DenseChains chains = chains(0.6);
        try (var cut = inLegs(chains);
                var uncut = Tested.REFERENCE.load(chains);
                DenseEvaluator segments = cut.evaluator(2);
                DenseEvaluator whole = uncut.evaluator(1)) {
            assertThat(given.getFirst().chains()).isLessThan(chains.chains() / 4);
            for (double weight : new double[] {1e30, 0, 2.5}) {
                segments.weigh(7, weight);
                whole.weigh(7, weight);
            }
            double[] expected = new double[VALUES];
            double[] gradient = new double[VALUES];
            assertClose(segments.logLikelihood(values, gradient), whole.logLikelihood(values, expected), 1e-12);
            assertClose(gradient, expected, 1e-11);
            assertClose(segments.chainLogLikelihoods(values), whole.chainLogLikelihoods(values), 1e-12);
            assertThat(segments.lastLogLikelihood(IMPOSSIBLE_CHAIN)).isEqualTo(Double.NEGATIVE_INFINITY);
        }
    }

    @Test
    void ownGradientsAndCurvatureAreThoseOfTheWholeChains() {
        DenseChains chains = chains(0.6);
        try (var cut = inLegs(chains);
                var uncut = Tested.REFERENCE.load(chains);
                DenseEvaluator segments = cut.evaluator(2);
                DenseEvaluator whole = uncut.evaluator(1)) {
            int[] some = {9, 1, 300, 9};
            double[][] gradients = segments.chainGradients(values, some);
            double[][] expected = whole.chainGradients(values, some);
            for (int i = 0; i < some.length; i++) {
                assertClose(gradients[i], expected[i], 1e-12);
            }
            double[][] direction = {random.doubles(VALUES).toArray()};
            double[] product = whole.curvature().orElseThrow().times(values, direction)[0];
            assertThat(segments.curvature().isEmpty())
                    .isEqualTo(Tested.backend().hasDriver());
            segments.curvature().ifPresent(it -> assertClose(it.times(values, direction)[0], product, 1e-11));
        }
    }

    @Test
    void statesAreThoseOfTheWholeChains() {
        DenseChains chains = chains(0.6);
        try (var cut = inLegs(chains);
                var uncut = Tested.REFERENCE.load(chains);
                DenseEvaluator segments = cut.evaluator(2);
                DenseEvaluator whole = uncut.evaluator(1)) {
            assertThat(given.getFirst()).isNotSameAs(chains);
            assertThat(smoothed(segments, chains)).containsExactly(smoothed(whole, chains), within(1e-12));
            int[] paths = segments.likeliestPaths(values);
            int[] expected = whole.likeliestPaths(values);
            assertThat(paths).startsWith(-1, -1, -1, -1);
            assertClose(pathWeights(chains, paths), pathWeights(chains, expected), 1e-12);
        }
    }

    private double[] smoothed(DenseEvaluator evaluator, DenseChains chains) {
        double[] all = new double[chains.firstStep(chains.chains()) * STATES];
        evaluator.smooth(values, (step, p, states) -> System.arraycopy(p, 0, all, step * STATES, states));
        return all;
    }

    /** Paths that take the same moves in another order tie, so they are compared by their log-likelihoods. */
    private double[] pathWeights(DenseChains chains, int[] paths) {
        double[] cells = chains.cells().evaluate(values);
        double[] weights = new double[chains.chains()];
        for (int chain = IMPOSSIBLE_CHAIN + 1; chain < weights.length; chain++) {
            double[] vector = {1, 0, 0};
            for (int link = 0, step = chains.firstStep(chain); link < chains.length(chain); link++) {
                chains.matrices().multiply(vector.clone(), chains.matrix(chain, link), cells, vector);
                if (chains.matrices().pattern(chains.matrix(chain, link)).endsStep()) {
                    int taken = paths[step++];
                    Arrays.setAll(vector, state -> state == taken ? vector[state] : 0);
                }
            }
            weights[chain] = Math.log(Arrays.stream(vector).sum());
        }
        return weights;
    }

    @Test
    void chainsWithNothingToShareStayWhole() {
        DenseChains chains = chains(0);
        inLegs(chains).close();
        assertThat(given).containsExactly(chains);
    }
}
