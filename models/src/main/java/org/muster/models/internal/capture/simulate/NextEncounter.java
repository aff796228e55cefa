package org.muster.models.internal.capture.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.models.internal.capture.simulate.OutcomeChains.OutcomeChain;
import org.muster.models.internal.capture.simulate.OutcomeStages.Step;

/**
 * When and how an animal will next be met: its row of an m-array. Simulation draws from it, and the checks of fit
 * expect it.
 *
 * <pre>
 * Pr(next met at step k, as y) = φ Mᵢ(nothing) … Mₖ₋₁(nothing) Mₖ(y) 1
 * </pre>
 *
 * where φ holds the probabilities of its states before step i, given all that has been seen of it.
 */
final class NextEncounter {
    /** One way of being met next, with its probability, and that of each state together with it. */
    @SuppressWarnings("ArrayRecordComponent")
    record Encounter(int step, int position, int symbol, double probability, double[] states) {}

    /** The encounters that are possible, in order of time. */
    final List<Encounter> encounters = new ArrayList<>();

    /** The chance of none of them. */
    final double never;

    final OutcomeChain animal;

    private final DenseChains chains;
    private final double[] cells;

    /** Starts before a step, with these probabilities of the states. */
    NextEncounter(DenseChains chains, double[] cells, OutcomeChain animal, int from, double[] start) {
        this.chains = chains;
        this.cells = cells;
        this.animal = animal;
        double[] unseen = start;
        for (int k = from; k < animal.steps() && unseen != null; k++) {
            unseen = take(k, unseen);
        }
        never = unseen == null ? 0 : sum(unseen);
    }

    /** Returns the distribution for an animal that is released after one of these encounters. */
    NextEncounter after(Encounter encounter) {
        double[] start = new double[encounter.states.length];
        Arrays.setAll(start, state -> encounter.states[state] / encounter.probability);
        return new NextEncounter(chains, cells, animal, encounter.step + 1, start);
    }

    /** Returns the chance of being met at all, which keeps its digits however small it is. */
    double ever() {
        return encounters.stream().mapToDouble(Encounter::probability).sum();
    }

    /** Notes a step's encounters, and returns what is left of the states, or null if no animal can pass it unseen. */
    private double @Nullable [] take(int k, double[] before) {
        Step step = animal.stages().steps.get(k);
        double[] unseen = null;
        int link = step.first();
        for (int symbol : step.outcomes().symbols()) {
            double[] states = before;
            for (int end = link + step.length(); link < end; link++) {
                double[] next = new double[states.length];
                chains.matrices().multiply(states, chains.matrix(animal.chain(), link), cells, next);
                states = next;
            }
            if (!step.outcomes().isEncounter(symbol)) {
                unseen = states;
            } else if (sum(states) > 0) {
                encounters.add(new Encounter(k, step.position(), symbol, sum(states), states));
            }
        }
        return unseen;
    }

    private static double sum(double[] states) {
        double sum = 0;
        for (double state : states) {
            sum += state;
        }
        return sum;
    }
}
