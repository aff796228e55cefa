package org.muster.models.internal.capture;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.muster.data.InputException;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.models.internal.capture.Outline.Link;

/**
 * The matrices of all that could have happened to some animals, in a study's own designs. They reach places where its
 * likelihood has none, such as the occasions after a loss. Immutable.
 */
final class Courses {
    /**
     * One animal's outline, with a chain that has a matrix for each of its links.
     *
     * @param steps how many of the outline's steps it takes, which is all unless its covariates run out
     */
    record Course(History seen, Outline outline, int steps, int chain) {
        boolean isCutShort() {
            return steps < outline.steps.size();
        }
    }

    private record Shape(IntBuffer symbols, List<Plan.Opening> openings, boolean isLost) {}

    final Fabric fabric;
    final DenseChains chains;

    private final Study study;
    private final List<Course> courses = new ArrayList<>();
    private final Map<Slot, Places> places = new HashMap<>();

    /**
     * Lays out a course for each history.
     *
     * @throws InputException if a parameter has no value at a place that some history passed through
     */
    Courses(Study study, List<History> histories) {
        this.study = study;
        Map<Shape, Outline> outlines = new HashMap<>();
        for (History seen : histories) {
            Plan plan = new Plan(seen, study.description());
            Outline outline = outlines.computeIfAbsent(
                    new Shape(IntBuffer.wrap(plan.symbols()), plan.openings(), plan.isLostByDesign()),
                    _ -> new Outline(seen, plan, study.description()));
            courses.add(new Course(seen, outline, outline.steps.size(), 0));
        }
        Weaver weaver = weave();
        Map<Slot, BitSet> unknown = unknownGroups();
        if (!unknown.isEmpty()) {
            courses.replaceAll(course -> cutShort(course, unknown));
            weaver = weave();
        }
        Map<Slot, SlotRows> rows = new LinkedHashMap<>();
        study.designs().slots().stream()
                .filter(places::containsKey)
                .forEach(slot -> rows.put(slot, study.designs().rowsToSimulate(places(slot))));
        fabric = weaver.finish(rows, study.coefficients().names().size());
        chains = fabric.chains();
    }

    Course get(int index) {
        return courses.get(index);
    }

    private Weaver weave() {
        places.clear();
        Weaver weaver =
                new Weaver(study.chains().states(), this::places, study.data().calendar());
        courses.replaceAll(course -> new Course(
                course.seen,
                course.outline,
                course.steps,
                weaver.add(
                        course.seen,
                        1,
                        (_, walk) -> course.outline
                                .linksOf(course.steps)
                                .forEach(link -> walk.through(link.stage(), link.occasion(), link.symbol())))));
        return weaver;
    }

    private Places places(Slot slot) {
        return places.computeIfAbsent(slot, _ -> study.designs().places(slot).emptied());
    }

    /** Returns the groups of places that lack a covariate, or have a level without an estimate, if there are any. */
    private Map<Slot, BitSet> unknownGroups() {
        Map<Slot, BitSet> unknown = new HashMap<>();
        places.forEach((slot, where) -> {
            PlaceFrame frame = study.designs().frame(where);
            study.designs().design(slot).unpredictable(frame).stream()
                    .forEach(row ->
                            unknown.computeIfAbsent(slot, _ -> new BitSet()).set(frame.group(row)));
        });
        return unknown;
    }

    /** Ends a course before its first unknown value, provided that the animal's real record had ended by then. */
    private Course cutShort(Course course, Map<Slot, BitSet> unknown) {
        Outline outline = course.outline;
        boolean hasEnded = false;
        for (int step = 0, link = 0; step < course.steps; step++) {
            for (List<Link> links = outline.linksOf(step + 1); link < links.size(); link++) {
                if (hasEnded && isUnknown(course.seen, links.get(link), unknown)) {
                    return new Course(course.seen, outline, step, 0);
                }
            }
            hasEnded |= endsRecord(course.seen, outline.steps.get(step));
        }
        return course;
    }

    private static boolean endsRecord(History seen, Outline.Step step) {
        return step.opening().isWatched()
                ? seen.isFoundDeadAt(step.position())
                : seen.isLost() && step.position() == History.positionOf(seen.end());
    }

    private boolean isUnknown(History seen, Link link, Map<Slot, BitSet> unknown) {
        return link.stage().matrix(link.symbol()).uses().stream().anyMatch(use -> {
            BitSet groups = unknown.get(use.slot());
            return groups != null
                    && groups.get(places(use.slot()).add(seen.row(), seen.first(), link.occasion(), use.state(), 0));
        });
    }
}
