package org.muster.models.internal.capture.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.muster.hmm.internal.dense.CellSource;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;
import org.muster.models.internal.KeyIndex;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.OccasionTimes;
import org.muster.models.internal.capture.parameters.CovariatePatterns;
import org.muster.models.internal.capture.parameters.ImpliedCoefficients;
import org.muster.models.internal.capture.parameters.JointFactor;
import org.muster.models.internal.capture.parameters.ParameterRows;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.structure.StageSequence;

/**
 * Probabilities in proportion to the likelihoods of some small chains, one set for each population. Their logarithms
 * are the implied coefficients, so the engine's own adjoint differentiates them.
 *
 * @param size the number of outcomes. The last one's chain must use the parameters wherever the others do
 * @param states how many their chains have
 */
public record NormalisedLikelihoods(int size, int states, OutcomeChain outcomes) implements JointFactor {
    /** Takes the stages of the chain whose likelihood is the weight of one outcome. */
    public interface OutcomeChain {
        void stages(int outcome, StageSequence sequence);
    }

    /** A logarithm whose exponential is 0, where a fixed value rules an outcome out. A coefficient must be finite. */
    private static final double IMPOSSIBLE = -1e6;

    @Override
    public Uses open(Function<ParameterSpec, CovariatePatterns> patterns, OccasionTimes times) {
        return new Sets(new ChainCompiler(states, patterns, times));
    }

    private final class Sets implements Uses {
        private final ChainCompiler compiler;
        private final KeyIndex byLastChain = new KeyIndex();

        /** The chain of each outcome of each group. */
        private final List<Integer> chains = new ArrayList<>();

        private int lastRow = -1;
        private int lastGroup;

        Sets(ChainCompiler compiler) {
            this.compiler = compiler;
        }

        @Override
        public int add(History history, int occasion) {
            // The shares belong to the population, so they count once: at the start of its never-caught history.
            boolean counts = history.first() == History.NEVER && occasion == 0;
            if (counts || history.row() != lastRow) {
                History anyone = history.neverCaught(_ -> true, 0);
                lastRow = history.row();
                lastGroup = byLastChain.add(
                        chain(counts ? history.neverCaught(_ -> true, history.weight()) : anyone, size - 1));
                if (lastGroup * size == chains.size()) {
                    IntStream.range(0, size).forEach(outcome -> chains.add(chain(anyone, outcome)));
                }
            }
            return lastGroup;
        }

        private int chain(History history, int outcome) {
            return compiler.add(history, 0, sequence -> outcomes.stages(outcome, sequence));
        }

        @Override
        public CellSource source(Map<ParameterSpec, ParameterRows> rows, ImpliedCoefficients implied) {
            LoadedDenseChains loaded = compiler.finish(rows, implied.own()).loadScalar();
            int count = chains.stream().mapToInt(chain -> chain + 1).max().orElse(0);
            int first = implied.add(count, () -> new Logarithms(loaded.evaluator(1), count));
            var term = new Term(first, chains.stream().mapToInt(chain -> chain).toArray(), null);
            return new CellSource.Softmax(new Predictor(chains.size(), null, List.of(term)), size);
        }
    }

    private record Logarithms(DenseEvaluator evaluator, int count) implements ImpliedCoefficients.Block {
        @Override
        public void evaluate(double[] coefficients, double[] all, int first) {
            double[] each = evaluator.chainLogLikelihoods(coefficients);
            Arrays.setAll(each, chain -> Math.max(each[chain], IMPOSSIBLE));
            System.arraycopy(each, 0, all, first, count);
        }

        @Override
        public void pullBack(double[] coefficients, double[] derivatives, int first, double[] gradient) {
            for (int chain = 0; chain < count; chain++) {
                evaluator.weigh(chain, derivatives[first + chain]);
            }
            evaluator.logLikelihood(coefficients, gradient);
        }

        @Override
        public void close() {
            evaluator.close();
        }
    }
}
