package org.muster.models.internal.capture.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.Consumer;
import java.util.function.Function;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.hmm.internal.dense.Cells;
import org.muster.hmm.internal.dense.DenseChainsBuilder;
import org.muster.hmm.internal.dense.IntList;
import org.muster.models.internal.KeyIndex;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.OccasionTimes;
import org.muster.models.internal.capture.parameters.CovariatePatterns;
import org.muster.models.internal.capture.parameters.ImpliedCoefficients;
import org.muster.models.internal.capture.parameters.JointFactor;
import org.muster.models.internal.capture.parameters.ParameterCells;
import org.muster.models.internal.capture.parameters.ParameterRows;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.structure.Stage;
import org.muster.models.internal.capture.structure.StageSequence;
import org.muster.models.internal.capture.structure.SymbolicMatrix;

/**
 * Turns sequences of stages into the engine's chains. Two links share a matrix when they have the same symbolic matrix
 * and each of its parameters is in the same pattern, so the matrices are as few as the formulas allow.
 */
public final class ChainCompiler {
    /** A stage's matrices for one symbol. */
    private final class StageMatrices {
        final SymbolicMatrix symbolic;
        final int stage;
        final CovariatePatterns[] patterns;
        final double[] shares;
        final int[] useStates;
        final JointFactor.Uses[] joint;
        final KeyIndex[] prefixes;
        final IntList matrices = new IntList();

        /** For each matrix, its pattern of each parameter and then of each joint factor. */
        final IntList groups = new IntList();

        final int[] found;

        /** The positions among those whose patterns tell the matrices apart. */
        final int[] deciding;

        StageMatrices(Stage stage, int number, int symbol) {
            symbolic = stage.matrix(symbol);
            this.stage = number;
            patterns = symbolic.uses().stream()
                    .map(SymbolicMatrix.Use::spec)
                    .map(allPatterns)
                    .toArray(CovariatePatterns[]::new);
            shares = symbolic.uses().stream().mapToDouble(symbolic::share).toArray();
            useStates =
                    symbolic.uses().stream().mapToInt(SymbolicMatrix.Use::state).toArray();
            joint = symbolic.jointFactors().stream()
                    .map(source -> jointFactors.computeIfAbsent(source, _ -> source.open(allPatterns, times)))
                    .toArray(JointFactor.Uses[]::new);
            found = new int[patterns.length + joint.length];
            deciding = IntStream.range(0, found.length)
                    .filter(k -> k >= patterns.length || !follows(k))
                    .toArray();
            prefixes = Stream.generate(KeyIndex::new).limit(found.length).toArray(KeyIndex[]::new);
        }

        /** Returns whether a use is one more point of a grid, whose pattern follows from that of the point before. */
        private boolean follows(int k) {
            return k > 0 && patterns[k].equals(patterns[k - 1]) && shares[k] == 0 && shares[k - 1] == 0;
        }

        int matrix(History history, int occasion) {
            int index = 0;
            for (int k : deciding) {
                found[k] = group(k, history, occasion);
                index = prefixes[k].add(index, found[k]);
            }
            if (index == matrices.size()) {
                matrices.add(chains.matrix(stage));
                for (int k = 0; k < found.length; k++) {
                    groups.add(k < patterns.length && follows(k) ? group(k, history, occasion) : found[k]);
                }
            }
            return matrices.get(index);
        }

        private int group(int k, History history, int occasion) {
            if (k >= patterns.length) {
                return joint[k - patterns.length].add(history, occasion);
            }
            return patterns[k].add(
                    history.row(), history.first(), occasion, useStates[k], shares[k] * history.weight());
        }

        void fill(Sources sources, Cells.Builder table) {
            ParameterCells[] cells = symbolic.uses().stream()
                    .map(use -> Objects.requireNonNull(sources.specs.get(use.spec())))
                    .toArray(ParameterCells[]::new);
            int[] firsts = symbolic.jointFactors().stream()
                    .mapToInt(source -> Objects.requireNonNull(sources.jointFactors.get(source)))
                    .toArray();
            int[] where = symbolic.entries().stream()
                    .mapToInt(entry -> entry.from() * states + entry.to())
                    .toArray();
            int[] constants = symbolic.entries().stream()
                    .mapToInt(entry -> Objects.requireNonNull(sources.constants.get(entry.constant())))
                    .toArray();
            for (int index = 0; index < matrices.size(); index++) {
                int[] products = constants.clone();
                for (int k = 0; k < products.length; k++) {
                    for (SymbolicMatrix.Factor factor :
                            symbolic.entries().get(k).factors()) {
                        products[k] = table.product(products[k], cell(index, factor, cells, firsts));
                    }
                }
                chains.set(matrices.get(index), where, products);
            }
        }

        private int cell(int index, SymbolicMatrix.Factor factor, ParameterCells[] cells, int[] firsts) {
            int at = index * found.length + factor.use();
            return switch (factor.value()) {
                case ParameterSpec.Value own -> cells[factor.use()].cell(groups.get(at), own);
                case JointFactor.Value(JointFactor source, int which) ->
                    firsts[factor.use()] + groups.get(at + patterns.length) * source.size() + which;
            };
        }
    }

    /** Where a table has the values of each parameter, the first of each joint factor, and each known number. */
    private record Sources(
            Map<ParameterSpec, ParameterCells> specs,
            Map<JointFactor, Integer> jointFactors,
            Map<Double, Integer> constants) {}

    private final int states;
    private final OccasionTimes times;
    private final Map<JointFactor, JointFactor.Uses> jointFactors = new LinkedHashMap<>();
    private final Function<ParameterSpec, CovariatePatterns> allPatterns;
    private final DenseChainsBuilder chains;
    private final Map<Stage, Integer> stages = new HashMap<>();
    private final KeyIndex stagesAndSymbols = new KeyIndex();
    private final List<StageMatrices> stageMatrices = new ArrayList<>();
    private final IntList links = new IntList();
    private int firstOccasion;

    public ChainCompiler(int states, Function<ParameterSpec, CovariatePatterns> allPatterns, OccasionTimes times) {
        this.states = states;
        this.allPatterns = allPatterns;
        this.times = times;
        chains = new DenseChainsBuilder(states);
    }

    /**
     * Adds the chain of a history's stages with some weight, and returns the chain's number, which others may share.
     */
    public int add(History history, double weight, Consumer<StageSequence> sequence) {
        links.clear();
        firstOccasion = History.NEVER;
        sequence.accept((stage, occasion, symbol) -> {
            links.add(matricesOf(stage, symbol).matrix(history, occasion));
            firstOccasion = firstOccasion == History.NEVER && stage.endsOccasion() ? occasion : firstOccasion;
        });
        return chains.chain(links.toArray(), weight);
    }

    /** Returns the occasion of the first step of the chain last added. Its other steps are the following occasions. */
    int firstOccasion() {
        return firstOccasion;
    }

    private StageMatrices matricesOf(Stage stage, int symbol) {
        Integer number = stages.get(stage);
        if (number == null) {
            number = chains.stage(stage.endsOccasion());
            stages.put(stage, number);
        }
        int index = stagesAndSymbols.add(number, symbol);
        if (index == stageMatrices.size()) {
            stageMatrices.add(new StageMatrices(stage, number, symbol));
        }
        return stageMatrices.get(index);
    }

    /** Fills in the matrices, once every parameter has its design, for a model with so many coefficients. */
    public CompiledChains finish(Map<ParameterSpec, ParameterRows> rows, int coefficients) {
        Cells.Builder table = new Cells.Builder();
        Set<ParameterSpec> used = stageMatrices.stream()
                .flatMap(each -> each.symbolic.uses().stream())
                .map(SymbolicMatrix.Use::spec)
                .collect(Collectors.toSet());
        Map<ParameterSpec, ParameterCells> cells = new HashMap<>();
        rows.forEach((spec, own) -> {
            if (used.contains(spec)) {
                cells.put(spec, new ParameterCells(own, times, table));
            }
        });
        var implied = new ImpliedCoefficients(coefficients);
        Map<JointFactor, Integer> firsts = new HashMap<>();
        jointFactors.forEach((source, groups) -> firsts.put(source, table.add(groups.source(rows, implied))));
        Map<Double, Integer> constants = ParameterCells.constants(
                stageMatrices.stream()
                        .flatMap(each -> each.symbolic.entries().stream())
                        .mapToDouble(SymbolicMatrix.Entry::constant),
                table);
        stageMatrices.forEach(each -> each.fill(new Sources(cells, firsts, constants), table));

        return new CompiledChains(chains.build(table.build(), implied.size()), implied);
    }
}
