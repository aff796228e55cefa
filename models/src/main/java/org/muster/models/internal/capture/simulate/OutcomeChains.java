package org.muster.models.internal.capture.simulate;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.muster.data.InputException;
import org.muster.hmm.internal.dense.DenseChains;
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
 * The matrices of all that could have happened to some animals, in a study's own designs. They reach places where its
 * likelihood has none, such as the occasions after a loss. Immutable.
 */
final class OutcomeChains {
    /**
     * One animal's outline, with a chain that has a matrix for each of its links.
     *
     * @param steps how many of the outline's steps it takes, which is all unless its covariates run out
     */
    record OutcomeChain(History seen, OutcomeStages outline, int steps, int chain) {
        boolean isCutShort() {
            return steps < outline.steps.size();
        }
    }

    private record Key(IntBuffer symbols, List<SampleSpace.Outcomes> openings, boolean isLost) {}

    final CompiledChains compiled;
    final DenseChains chains;

    private final CompiledModel study;
    private final List<OutcomeChain> courses = new ArrayList<>();
    private final Map<ParameterSpec, CovariatePatterns> places = new HashMap<>();

    /**
     * Lays out a course for each history.
     *
     * @throws InputException if a parameter has no value at a place that some history passed through
     */
    OutcomeChains(CompiledModel study, List<History> histories) {
        this.study = study;
        Map<Key, OutcomeStages> outlines = new HashMap<>();
        for (History seen : histories) {
            SampleSpace plan = new SampleSpace(seen, study.description());
            OutcomeStages outline = outlines.computeIfAbsent(
                    new Key(IntBuffer.wrap(plan.symbols()), plan.outcomes(), plan.isLostByDesign()),
                    _ -> new OutcomeStages(seen, plan, study.description()));
            courses.add(new OutcomeChain(seen, outline, outline.steps.size(), 0));
        }
        ChainCompiler weaver = compile();
        Map<ParameterSpec, BitSet> unknown = unknownGroups();
        if (!unknown.isEmpty()) {
            courses.replaceAll(course -> cutShort(course, unknown));
            weaver = compile();
        }
        Map<ParameterSpec, ParameterRows> rows = new LinkedHashMap<>();
        study.designs().parameters().stream()
                .filter(places::containsKey)
                .forEach(slot -> rows.put(slot, study.designs().rowsToSimulate(places(slot))));
        compiled = weaver.finish(rows, study.coefficients().names().size());
        chains = compiled.chains();
    }

    OutcomeChain get(int index) {
        return courses.get(index);
    }

    private ChainCompiler compile() {
        places.clear();
        ChainCompiler weaver = new ChainCompiler(
                study.chains().states(), this::places, study.data().calendar());
        courses.replaceAll(course -> new OutcomeChain(
                course.seen,
                course.outline,
                course.steps,
                weaver.add(
                        course.seen,
                        1,
                        (_, walk) -> course.outline
                                .linksOf(course.steps)
                                .forEach(link -> walk.add(link.stage(), link.occasion(), link.symbol())))));
        return weaver;
    }

    private CovariatePatterns places(ParameterSpec slot) {
        return places.computeIfAbsent(slot, _ -> study.designs().places(slot).emptied());
    }

    /** Returns the groups of places that lack a covariate, or have a level without an estimate, if there are any. */
    private Map<ParameterSpec, BitSet> unknownGroups() {
        Map<ParameterSpec, BitSet> unknown = new HashMap<>();
        places.forEach((slot, where) -> {
            ParameterFrame frame = study.designs().frame(where);
            study.designs().design(slot).unpredictable(frame).stream()
                    .forEach(row ->
                            unknown.computeIfAbsent(slot, _ -> new BitSet()).set(frame.pattern(row)));
        });
        return unknown;
    }

    /** Ends a course before its first unknown value, provided that the animal's real record had ended by then. */
    private OutcomeChain cutShort(OutcomeChain course, Map<ParameterSpec, BitSet> unknown) {
        OutcomeStages outline = course.outline;
        boolean hasEnded = false;
        for (int step = 0, link = 0; step < course.steps; step++) {
            for (List<Link> links = outline.linksOf(step + 1); link < links.size(); link++) {
                if (hasEnded && isUnknown(course.seen, links.get(link), unknown)) {
                    return new OutcomeChain(course.seen, outline, step, 0);
                }
            }
            hasEnded |= endsRecord(course.seen, outline.steps.get(step));
        }
        return course;
    }

    private static boolean endsRecord(History seen, OutcomeStages.Step step) {
        return step.outcomes().isFollowed()
                ? seen.isFoundDeadAt(step.position())
                : seen.isLost() && step.position() == History.positionOf(seen.end());
    }

    private boolean isUnknown(History seen, Link link, Map<ParameterSpec, BitSet> unknown) {
        return link.stage().matrix(link.symbol()).uses().stream().anyMatch(use -> {
            BitSet groups = unknown.get(use.slot());
            return groups != null
                    && groups.get(places(use.slot()).add(seen.row(), seen.first(), link.occasion(), use.state(), 0));
        });
    }
}
