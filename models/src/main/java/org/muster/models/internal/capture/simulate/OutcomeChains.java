package org.muster.models.internal.capture.simulate;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import org.muster.data.InputException;
import org.muster.models.internal.CoefficientArrays;
import org.muster.models.internal.capture.compile.ChainCompiler;
import org.muster.models.internal.capture.compile.CompiledChains;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.parameters.CovariatePatterns;
import org.muster.models.internal.capture.parameters.ParameterFrame;
import org.muster.models.internal.capture.parameters.ParameterRows;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.simulate.OutcomeStages.Link;
import org.muster.models.internal.capture.structure.SampleSpace;

/**
 * The matrices of all that could have happened to some animals, in a study's own designs. They go beyond those of its
 * likelihood, to the occasions after a loss for instance. Immutable.
 */
final class OutcomeChains {
    /**
     * One animal's stages, with a chain that has a matrix for each of its links.
     *
     * @param steps how many of their steps it takes, which is all unless its covariates run out
     */
    record OutcomeChain(History seen, OutcomeStages stages, int steps, int chain) {
        boolean isCutShort() {
            return steps < stages.steps.size();
        }
    }

    private record Key(IntBuffer symbols, List<SampleSpace.Outcomes> outcomes, boolean isLost) {}

    private final CompiledChains compiled;

    private final CompiledModel model;
    private final List<OutcomeChain> animals = new ArrayList<>();
    private final Map<ParameterSpec, CovariatePatterns> bySpec = new HashMap<>();

    /**
     * Lays out a chain for each history.
     *
     * @throws InputException if a parameter has no value somewhere that a history passed through
     */
    OutcomeChains(CompiledModel model, List<History> histories) {
        this.model = model;
        Map<Key, OutcomeStages> stagesByKey = new HashMap<>();
        for (History seen : histories) {
            SampleSpace space = new SampleSpace(seen, model.structure());
            OutcomeStages stages = stagesByKey.computeIfAbsent(
                    new Key(IntBuffer.wrap(space.symbols()), space.outcomes(), space.isLostByDesign()),
                    _ -> new OutcomeStages(seen, space, model.structure()));
            animals.add(new OutcomeChain(seen, stages, stages.steps.size(), 0));
        }
        ChainCompiler compiler = compile();
        Map<ParameterSpec, BitSet> unknown = unknownPatterns();
        if (!unknown.isEmpty()) {
            animals.replaceAll(animal -> cutShort(animal, unknown));
            compiler = compile();
        }
        Map<ParameterSpec, ParameterRows> rows = new LinkedHashMap<>();
        model.designs().parameters().stream()
                .filter(bySpec::containsKey)
                .forEach(spec -> rows.put(spec, model.designs().rowsToSimulate(patterns(spec))));
        compiled = compiler.finish(rows, model.coefficients().names().size());
    }

    OutcomeChain get(int index) {
        return animals.get(index);
    }

    /** Returns what gives each animal's first encounter, at these coefficients. */
    Function<OutcomeChain, NextEncounter> at(double[] coefficients) {
        CoefficientArrays.requireFinite(coefficients, compiled.implied().own());
        double[] cells = compiled.cells(coefficients);
        double[] start = new double[compiled.chains().states()];
        start[0] = 1;
        return animal -> new NextEncounter(compiled.chains(), cells, animal, 0, start);
    }

    private ChainCompiler compile() {
        bySpec.clear();
        ChainCompiler compiler = new ChainCompiler(
                model.chains().states(), this::patterns, model.data().times());
        animals.replaceAll(animal -> {
            List<Link> links = animal.stages.linksOf(animal.steps);
            int chain = compiler.add(
                    animal.seen,
                    1,
                    sequence -> links.forEach(link -> sequence.add(link.stage(), link.occasion(), link.symbol())));
            return new OutcomeChain(animal.seen, animal.stages, animal.steps, chain);
        });
        return compiler;
    }

    private CovariatePatterns patterns(ParameterSpec spec) {
        return bySpec.computeIfAbsent(spec, _ -> model.designs().patterns(spec).emptied());
    }

    /** Returns the covariate patterns that lack a covariate, or have a level without an estimate, if there are any. */
    private Map<ParameterSpec, BitSet> unknownPatterns() {
        Map<ParameterSpec, BitSet> unknown = new HashMap<>();
        bySpec.forEach((spec, patterns) -> {
            ParameterFrame frame = patterns.frame();
            model.designs().design(spec).unpredictable(frame).stream()
                    .forEach(row ->
                            unknown.computeIfAbsent(spec, _ -> new BitSet()).set(frame.pattern(row)));
        });
        return unknown;
    }

    /** Ends a chain before its first unknown value, provided that the animal's real record had ended by then. */
    private OutcomeChain cutShort(OutcomeChain animal, Map<ParameterSpec, BitSet> unknown) {
        OutcomeStages stages = animal.stages;
        boolean hasEnded = false;
        for (int step = 0, link = 0; step < animal.steps; step++) {
            for (List<Link> links = stages.linksOf(step + 1); link < links.size(); link++) {
                if (hasEnded && isUnknown(animal.seen, links.get(link), unknown)) {
                    return new OutcomeChain(animal.seen, stages, step, 0);
                }
            }
            hasEnded |= endsRecord(animal.seen, stages.steps.get(step));
        }
        return animal;
    }

    private static boolean endsRecord(History seen, OutcomeStages.Step step) {
        return step.outcomes().isFollowed()
                ? seen.isFoundDeadAt(step.position())
                : seen.isLost() && step.position() == History.positionOf(seen.end());
    }

    private boolean isUnknown(History seen, Link link, Map<ParameterSpec, BitSet> unknown) {
        return link.stage().matrix(link.symbol()).uses().stream().anyMatch(use -> {
            BitSet found = unknown.get(use.spec());
            return found != null
                    && found.get(patterns(use.spec()).add(seen.row(), seen.first(), link.occasion(), use.state(), 0));
        });
    }
}
