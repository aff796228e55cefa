package org.muster.contract.direct;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.contract.Closeness.assertClose;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Random;
import java.util.function.ToDoubleFunction;
import java.util.stream.IntStream;
import org.muster.contract.Tested;
import org.muster.hmm.Engine;
import org.muster.hmm.batch.HmmBatch;
import org.muster.hmm.batch.HmmEvaluator;
import org.muster.hmm.batch.HmmMatrix;
import org.muster.hmm.batch.HmmValues;

/** A batch with random values, and a record of which entries each step uses, from which its exact answers follow. */
final class RandomHmm {
    /** How the chains get their matrices. */
    enum Layout {
        /** Each has its own slices of a stack and of likelihoods. */
        OWN,
        /** They share a transition and categorical emissions, and some observations are missing. */
        SHARED,
        /** They share a stack, and each has its own likelihoods. */
        SHARED_STACK,
        /** Each step is added alone, with a matrix of its own or a shared one. */
        STEPWISE
    }

    private static final double TOLERANCE = 1e-11;
    private static final int SYMBOLS = 3;

    /** The transition or initial distribution that starts at an entry of a matrix, and the observation. */
    private record Step(HmmMatrix move, int firstEntry, int symbol) {}

    final HmmBatch batch;
    final HmmValues values;
    private final int states;
    private final HmmBatch.Moves moves;
    private final Layout layout;
    private final HmmMatrix observed;
    private final Map<HmmMatrix, double[]> entries = new LinkedHashMap<>();
    private final List<List<Step>> chains = new ArrayList<>();
    private final double[] weights;

    RandomHmm(
            int states, int[] lengths, Layout layout, HmmBatch.Moves moves, ToDoubleFunction<Random> entry, long seed) {
        this.states = states;
        this.layout = layout;
        this.moves = moves;
        Random random = new Random(seed);
        int total = Arrays.stream(lengths).sum();
        HmmBatch.Builder builder = HmmBatch.withStates(states);
        HmmMatrix initial = keep(builder.initial());
        HmmMatrix shared = keep(builder.transition(moves));
        HmmMatrix stack = keep(builder.transitions(layout == Layout.SHARED ? 0 : total, moves));
        observed = keep(layout == Layout.SHARED ? builder.emission(SYMBOLS) : builder.likelihoods(total));
        weights = random.ints(lengths.length, -2, 6)
                .mapToDouble(half -> half / 2.0)
                .toArray();
        for (int chain = 0, first = 0; chain < lengths.length; first += lengths[chain++]) {
            int from = layout == Layout.OWN ? first : 0;
            List<Step> steps = new ArrayList<>();
            for (int t = 0; t < lengths[chain]; t++) {
                int symbol = layout == Layout.SHARED ? random.nextInt(HmmBatch.MISSING, SYMBOLS) : first + t;
                steps.add(
                        t == 0
                                ? new Step(initial, 0, symbol)
                                : switch (layout) {
                                    case OWN, SHARED_STACK -> new Step(stack, (from + t - 1) * states * states, symbol);
                                    case SHARED -> new Step(shared, 0, symbol);
                                    case STEPWISE ->
                                        new Step(
                                                random.nextBoolean() ? shared : keep(builder.transition(moves)),
                                                0,
                                                random.nextInt(HmmBatch.MISSING, total));
                                });
            }
            chains.add(steps);
            HmmBatch.Builder.Chain started = switch (layout) {
                case OWN, SHARED_STACK ->
                    builder.chain(
                            initial,
                            stack.slice(from, from + steps.size() - 1),
                            observed.slice(first, first + steps.size()));
                case SHARED ->
                    builder.chain(
                            initial,
                            shared,
                            observed,
                            steps.stream().mapToInt(Step::symbol).toArray());
                case STEPWISE -> stepwise(builder, steps);
            };
            started.add(weights[chain]);
        }
        batch = builder.build();
        values = batch.newValues();
        entries.forEach((matrix, array) -> {
            Arrays.setAll(array, _ -> entry.applyAsDouble(random));
            values.setAll(matrix, array);
        });
    }

    private HmmMatrix keep(HmmMatrix matrix) {
        entries.put(matrix, new double[matrix.rows() * matrix.columns()]);
        return matrix;
    }

    private HmmBatch.Builder.Chain stepwise(HmmBatch.Builder builder, List<Step> steps) {
        HmmBatch.Builder.Chain chain = builder.start(steps.getFirst().move, observed, steps.getFirst().symbol);
        steps.stream().skip(1).forEach(step -> chain.then(step.move, observed, step.symbol));
        return chain;
    }

    private boolean allows(int step, int entry) {
        return step == 0 || moves.allow(entry / states, entry % states);
    }

    private int entry(int symbol, int state) {
        return layout == Layout.SHARED ? state * SYMBOLS + symbol : symbol * states + state;
    }

    private ExactChain exact(List<Step> steps) {
        double[][] move = new double[steps.size()][];
        double[][] likelihoods = new double[steps.size()][states];
        for (int t = 0; t < steps.size(); t++) {
            Step step = steps.get(t);
            move[t] = new double[t == 0 ? states : states * states];
            for (int k = 0; k < move[t].length; k++) {
                move[t][k] = allows(t, k) ? entries.get(step.move)[step.firstEntry + k] : 0;
            }
            Arrays.setAll(likelihoods[t], i -> step.symbol < 0 ? 1 : entries.get(observed)[entry(step.symbol, i)]);
        }
        return new ExactChain(move, likelihoods);
    }

    /** Returns every entry of every matrix. */
    double[] all(HmmValues from) {
        return entries.entrySet().stream()
                .flatMapToDouble(each -> Arrays.stream(from.getAll(each.getKey(), new double[each.getValue().length])))
                .toArray();
    }

    /** Checks the value, the gradient, each chain's value, and the filtered and smoothed states. */
    void assertExact() {
        List<ExactChain> exact = chains.stream().map(this::exact).toList();
        double[] each = exact.stream().mapToDouble(ExactChain::logLikelihood).toArray();
        boolean possible = IntStream.range(0, each.length)
                .allMatch(c -> weights[c] == 0 || exact.get(c).isPossible());
        double total = IntStream.range(0, each.length)
                .filter(c -> weights[c] != 0)
                .mapToDouble(c -> weights[c] * each[c])
                .sum();
        HmmValues gradient = batch.newValues();
        entries.forEach(gradient::setAll);
        try (HmmEvaluator evaluator = batch.load(Engine.named(Tested.NAME))) {
            assertClose(evaluator.chainLogLikelihoods(values), each, TOLERANCE);
            assertClose(evaluator.logLikelihood(values), possible ? total : Double.NEGATIVE_INFINITY, TOLERANCE);
            assertClose(
                    evaluator.logLikelihood(values, gradient), possible ? total : Double.NEGATIVE_INFINITY, TOLERANCE);
            double[][][] smoothed = evaluator.stateProbabilities(values);
            double[][][] filtered = evaluator.filteredProbabilities(values);
            for (int chain = 0; chain < each.length; chain++) {
                int steps = exact.get(chain).isPossible() ? chains.get(chain).size() : 0;
                assertThat(List.of(smoothed[chain].length, filtered[chain].length))
                        .containsOnly(steps);
                for (int t = 0; t < steps; t++) {
                    assertNear(smoothed[chain][t], exact.get(chain).smoothed(t), new double[states]);
                    assertNear(filtered[chain][t], exact.get(chain).filtered(t), new double[states]);
                }
            }
        }
        double[] sizes = gradient(exact, true);
        double[] all = all(values);
        if (Arrays.stream(all).anyMatch(entry -> entry > 0 && entry < 1e-30)) {
            // Among such values, what is promised is each entry times its derivative.
            Arrays.setAll(sizes, k -> Math.max(sizes[k], 1 / all[k]));
        }
        assertNear(all(gradient), gradient(exact, false), sizes);
    }

    /** Weights of both signs can cancel, so the error is relative to the size of the terms, where those are finite. */
    private static void assertNear(double[] actual, double[] expected, double[] sizes) {
        for (int k = 0; k < expected.length; k++) {
            if (Double.isFinite(sizes[k])
                    && !(Math.abs(actual[k] - expected[k]) <= TOLERANCE * Math.max(1, sizes[k]))) {
                throw new AssertionError("entry " + k + " is " + actual[k] + " and not " + expected[k]);
            }
        }
    }

    private double[] gradient(List<ExactChain> exact, boolean absolute) {
        Map<HmmMatrix, double[]> sums = new LinkedHashMap<>();
        entries.forEach((matrix, array) -> sums.put(matrix, new double[array.length]));
        for (int chain = 0; chain < chains.size(); chain++) {
            double weight = absolute ? Math.abs(weights[chain]) : weights[chain];
            int steps = weight != 0 && exact.get(chain).isPossible()
                    ? chains.get(chain).size()
                    : 0;
            for (int t = 0; t < steps; t++) {
                Step step = chains.get(chain).get(t);
                double[] byMove = exact.get(chain).moveDerivatives(t);
                for (int k = 0; k < byMove.length; k++) {
                    sums.get(step.move)[step.firstEntry + k] += allows(t, k) ? weight * byMove[k] : 0;
                }
                double[] byLikelihood = exact.get(chain).likelihoodDerivatives(t);
                for (int i = 0; i < states && step.symbol >= 0; i++) {
                    sums.get(observed)[entry(step.symbol, i)] += weight * byLikelihood[i];
                }
            }
        }
        return sums.values().stream().flatMapToDouble(Arrays::stream).toArray();
    }
}
