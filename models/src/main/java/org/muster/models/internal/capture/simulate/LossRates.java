package org.muster.models.internal.capture.simulate;

import java.util.Arrays;
import java.util.List;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.simulate.OutcomeChains.OutcomeChain;
import org.muster.models.internal.capture.simulate.OutcomeStages.Step;

/**
 * How often the real animals left the study alive: lost at a capture, removed at a resighting, or followed no further.
 * No model explains that, so a simulation does it at the same rates. It never looks at an animal's future, and so
 * cannot bias a fit. Immutable.
 */
final class LossRates {
    private final CompiledModel model;

    /** By population and position, the animals that were met there alive, and those of them that then left. */
    private final double[][] met;

    private final double[][] left;

    /** By position, the deaths that were reported, and those of them that were removals. */
    private final double[] deaths;

    private final double[] removals;

    LossRates(CompiledModel model, List<OutcomeChain> animals) {
        this.model = model;
        met = new double[Math.max(1, model.populations().names().size())]
                [animals.getFirst().seen().positions()];
        left = new double[met.length][met[0].length];
        deaths = new double[met[0].length];
        removals = new double[deaths.length];
        animals.forEach(this::add);
    }

    private void add(OutcomeChain animal) {
        History seen = animal.seen();
        int population = population(seen);
        boolean isLast = true;
        for (Step step : animal.stages().steps.reversed()) {
            int position = step.position();
            if (!step.isMetIn(seen)) {
                continue;
            }
            if (seen.isFoundDeadAt(position)) {
                deaths[position] += seen.weight();
                removals[position] += seen.isRemovedAt(position) ? seen.weight() : 0;
            } else {
                met[population][position] += seen.weight();
                left[population][position] +=
                        isLast && (step.outcomes().isFollowed() || seen.isLost()) ? seen.weight() : 0;
            }
            isLast = false;
        }
    }

    /** Returns the position at which an animal died while it was followed, or {@link OutcomeStages#UNSEEN}. */
    static int followedDeath(OutcomeChain animal) {
        return animal.stages().steps.stream()
                .filter(step -> step.outcomes().isFollowed() && animal.seen().isFoundDeadAt(step.position()))
                .mapToInt(Step::position)
                .findFirst()
                .orElse(OutcomeStages.UNSEEN);
    }

    /** Returns the share of removals among the deaths reported at a position, or in the whole study if it had none. */
    double removedShare(int position) {
        if (deaths[position] > 0) {
            return removals[position] / deaths[position];
        }
        double removed = Arrays.stream(removals).sum();
        return removed == 0 ? 0 : removed / Arrays.stream(deaths).sum();
    }

    private int population(History seen) {
        return model.populations().indexOf(seen.row());
    }

    /** Returns the chance that an animal that is met alive at a step of its chain leaves there. */
    double probability(OutcomeChain animal, Step step) {
        History seen = animal.seen();
        int position = step.position();
        double all = met[population(seen)][position];
        if (!step.outcomes().isFollowed()) {
            // Only a loss can end a history early, so that must come at once if the covariates will run out.
            return animal.isCutShort() ? 1 : all == 0 ? 0 : left[population(seen)][position] / all;
        }
        // The design says how long it was followed, except that its real death hides how much longer it would have
        // been.
        if (step.isMetIn(seen) && !seen.isFoundDeadAt(position)) {
            return 0;
        }
        return all == 0 ? 1 : left[population(seen)][position] / all;
    }
}
