package org.muster.models.internal.capture.simulate;

import java.util.LinkedHashMap;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.muster.models.Discrepancy;
import org.muster.models.internal.DiscrepancySum;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.simulate.NextEncounter.Encounter;
import org.muster.models.internal.capture.simulate.OutcomeChains.OutcomeChain;
import org.muster.models.internal.capture.simulate.OutcomeStages.Step;

/**
 * For each kind of release, how many animals were next met in each way, and how many were expected. Each release adds
 * its own {@link NextEncounter}, so the cells stay full however many covariates tell the animals apart. It serves one
 * thread.
 */
final class MArrayDiscrepancy {
    /** When and how an animal was met. */
    private record Event(int position, int symbol) {}

    /** Newly marked animals have rows of their own. Pooled with the others, transients among them would hardly show. */
    private record Release(Event event, boolean isFirst) {}

    private record Cell(Release release, Event next) {}

    private static final class Count {
        double observed;
        double expected;
    }

    private static final Event NEVER = new Event(OutcomeStages.UNSEEN, History.MISSED);

    private final Map<Cell, Count> cells = new LinkedHashMap<>();

    /** Adds each release of an animal, for a model that conditions on its first, and on an event of some chance. */
    void add(NextEncounter start, double given) {
        OutcomeStages stages = start.animal.stages();
        Release release = new Release(new Event(stages.start, stages.startSymbol), true);
        int step = nextMeeting(start.animal, 0);
        if (step < start.animal.steps() || !start.animal.seen().isLost()) {
            expectAll(release, start, given > 0 ? start.animal.seen().weight() / given : 0);
            follow(release, start, step);
        }
    }

    /** Adds an animal's first capture in a population, and then each of its releases. */
    void addEntrant(int population, NextEncounter start) {
        follow(entry(population), start, nextMeeting(start.animal, 0));
    }

    /** Expects the first captures in a population of this size. Nobody can count those that have none. */
    void expectEntrants(int population, NextEncounter start, double size) {
        expect(entry(population), start, size);
    }

    private static Release entry(int population) {
        return new Release(new Event(OutcomeStages.UNSEEN, population), true);
    }

    private void follow(Release first, NextEncounter start, int firstStep) {
        OutcomeChain animal = start.animal;
        History seen = animal.seen();
        Release release = first;
        NextEncounter distribution = start;
        for (int k = firstStep; k < animal.steps(); ) {
            Step step = animal.stages().steps.get(k);
            Event next = new Event(step.position(), seen.symbol(step.position()));
            count(release, next).observed += seen.weight();
            k = nextMeeting(animal, k + 1);
            Encounter encounter = find(distribution, next);
            if (encounter == null) {
                // The coefficients rule it out, which other animals' expectations in the same cell must not hide.
                count(new Release(NEVER, false), next).observed += seen.weight();
                return;
            }
            boolean hasLeft =
                    k == animal.steps() && (seen.isLost() || step.outcomes().isFollowed());
            if (hasLeft || seen.isFoundDeadAt(next.position)) {
                return;
            }
            release = new Release(next, next.position == History.positionOf(seen.first()));
            distribution = distribution.after(encounter);
            expectAll(release, distribution, seen.weight());
        }
        count(release, NEVER).observed += seen.weight();
    }

    /** Returns the first step, from this one on, at which the animal was met, or else the number of steps. */
    private static int nextMeeting(OutcomeChain animal, int from) {
        int k = from;
        while (k < animal.steps() && !animal.stages().steps.get(k).isMetIn(animal.seen())) {
            k++;
        }
        return k;
    }

    private static @Nullable Encounter find(NextEncounter distribution, Event event) {
        for (Encounter encounter : distribution.encounters) {
            if (encounter.position() == event.position && encounter.symbol() == event.symbol) {
                return encounter;
            }
        }
        return null;
    }

    private void expectAll(Release release, NextEncounter distribution, double animals) {
        expect(release, distribution, animals);
        count(release, NEVER).expected += animals * distribution.never;
    }

    private void expect(Release release, NextEncounter distribution, double animals) {
        for (Encounter encounter : distribution.encounters) {
            count(release, new Event(encounter.position(), encounter.symbol())).expected +=
                    animals * encounter.probability();
        }
    }

    private Count count(Release release, Event next) {
        return cells.computeIfAbsent(new Cell(release, next), _ -> new Count());
    }

    Discrepancy discrepancy() {
        DiscrepancySum tally = new DiscrepancySum();
        cells.values().forEach(count -> tally.add(count.observed, count.expected));
        return tally.total();
    }
}
