package org.muster.models.internal.capture.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Set;
import java.util.function.BiConsumer;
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
 * Turns walks into the engine's chains. Two links share a matrix when they have the same template and each of its
 * parameters is in the same group, so the matrices are as few as the formulas allow.
 */
public final class ChainCompiler {
    /** A stage's matrices for one symbol. */
    private final class StageMatrices {
        final SymbolicMatrix template;
        final int stage;
        final CovariatePatterns[] places;
        final double[] shares;
        final JointFactor.Uses[] joint;
        final KeyIndex[] prefixes;
        final IntList matrices = new IntList();

        /** For each matrix, its group of each parameter and then of each compound. */
        final IntList groups = new IntList();

        final int[] found;

        /** The positions among those whose groups tell the matrices apart. */
        final int[] deciding;

        StageMatrices(Stage stage, int number, int symbol) {
            template = stage.matrix(symbol);
            this.stage = number;
            places = template.uses().stream()
                    .map(SymbolicMatrix.Use::slot)
                    .map(allPlaces)
                    .toArray(CovariatePatterns[]::new);
            shares = template.uses().stream().mapToDouble(template::share).toArray();
            joint = template.compounds().stream()
                    .map(compound -> compounds.computeIfAbsent(compound, _ -> compound.open(allPlaces, calendar)))
                    .toArray(JointFactor.Uses[]::new);
            found = new int[places.length + joint.length];
            deciding = IntStream.range(0, found.length)
                    .filter(k -> k >= places.length || !follows(k))
                    .toArray();
            prefixes = Stream.generate(KeyIndex::new).limit(found.length).toArray(KeyIndex[]::new);
        }

        /** Returns whether a use is one more point of a grid, whose group follows from that of the point before. */
        private boolean follows(int k) {
            return k > 0 && places[k].equals(places[k - 1]) && shares[k] == 0 && shares[k - 1] == 0;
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
                    groups.add(k < places.length && follows(k) ? group(k, history, occasion) : found[k]);
                }
            }
            return matrices.get(index);
        }

        private int group(int k, History history, int occasion) {
            return k < places.length
                    ? places[k].add(
                            history.row(),
                            history.first(),
                            occasion,
                            template.uses().get(k).state(),
                            shares[k] * history.weight())
                    : joint[k - places.length].add(history, occasion);
        }

        void fill(Sources sources, Cells.Builder table) {
            ParameterCells[] cells = template.uses().stream()
                    .map(use -> Objects.requireNonNull(sources.slots.get(use.slot())))
                    .toArray(ParameterCells[]::new);
            int[] firsts = template.compounds().stream()
                    .mapToInt(compound -> Objects.requireNonNull(sources.compounds.get(compound)))
                    .toArray();
            int[] where = template.entries().stream()
                    .mapToInt(entry -> entry.from() * states + entry.to())
                    .toArray();
            for (int index = 0; index < matrices.size(); index++) {
                int[] products = new int[where.length];
                for (int k = 0; k < where.length; k++) {
                    products[k] = Objects.requireNonNull(
                            sources.constants.get(template.entries().get(k).constant()));
                    for (SymbolicMatrix.Factor factor :
                            template.entries().get(k).factors()) {
                        int at = index * found.length + factor.use();
                        int cell = switch (factor.value()) {
                            case ParameterSpec.Value own -> cells[factor.use()].cell(groups.get(at), own);
                            case JointFactor.Value(JointFactor compound, int which) ->
                                firsts[factor.use()] + groups.get(at + places.length) * compound.size() + which;
                        };
                        products[k] = table.product(products[k], cell);
                    }
                }
                chains.set(matrices.get(index), where, products);
            }
        }
    }

    /** Where a table has the values of each parameter, the first of each compound, and each known number. */
    private record Sources(
            Map<ParameterSpec, ParameterCells> slots,
            Map<JointFactor, Integer> compounds,
            Map<Double, Integer> constants) {}

    private final int states;
    private final OccasionTimes calendar;
    private final Map<JointFactor, JointFactor.Uses> compounds = new LinkedHashMap<>();
    private final Function<ParameterSpec, CovariatePatterns> allPlaces;
    private final DenseChainsBuilder chains;
    private final Map<Stage, Integer> stages = new HashMap<>();
    private final KeyIndex stagesAndSymbols = new KeyIndex();
    private final List<StageMatrices> stageMatrices = new ArrayList<>();
    private final IntList links = new IntList();
    private int firstOccasion;

    public ChainCompiler(int states, Function<ParameterSpec, CovariatePatterns> allPlaces, OccasionTimes calendar) {
        this.states = states;
        this.allPlaces = allPlaces;
        this.calendar = calendar;
        chains = new DenseChainsBuilder(states);
    }

    /** Adds the chain of a history's walk with some weight, and returns the chain's number, which others may share. */
    public int add(History history, double weight, BiConsumer<History, StageSequence> walker) {
        links.clear();
        firstOccasion = History.NEVER;
        walker.accept(history, (stage, occasion, symbol) -> {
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
        int number = stages.computeIfAbsent(stage, _ -> chains.stage(stage.endsOccasion()));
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
                .flatMap(weave -> weave.template.uses().stream())
                .map(SymbolicMatrix.Use::slot)
                .collect(Collectors.toSet());
        Map<ParameterSpec, ParameterCells> cells = new HashMap<>();
        rows.forEach((slot, own) -> {
            if (used.contains(slot)) {
                cells.put(slot, new ParameterCells(own, calendar, table));
            }
        });
        ImpliedCoefficients.Builder builder = new ImpliedCoefficients.Builder(coefficients);
        Map<JointFactor, Integer> firsts = new HashMap<>();
        compounds.forEach((compound, groups) -> firsts.put(compound, table.add(groups.source(rows, builder))));
        Map<Double, Integer> constants = ParameterCells.constants(
                stageMatrices.stream()
                        .flatMap(weave -> weave.template.entries().stream())
                        .mapToDouble(SymbolicMatrix.Entry::constant),
                table);
        stageMatrices.forEach(weave -> weave.fill(new Sources(cells, firsts, constants), table));
        ImpliedCoefficients implied = builder.build();
        return new CompiledChains(chains.build(table.build(), implied.size()), implied);
    }
}
