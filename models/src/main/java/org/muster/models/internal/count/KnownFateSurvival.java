package org.muster.models.internal.count;

import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.muster.data.InputException;
import org.muster.data.internal.counts.FateRows;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.evaluation.ParallelRanges;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.internal.count.bound.TruncatedChains;
import org.muster.models.internal.design.Link;
import org.muster.models.internal.panel.Timeline;

/** Marked animals, with the logit of their survival in each interval for which they are followed. */
public record KnownFateSurvival(KnownFateChains fates, Predictor survival) {
    /** Returns the probability of surviving to a step, other than an animal's first, from the one before. */
    public double survivalInto(int step, double[] coefficients) {
        return Link.LOGIT.inverse(survival.value(step - fates.timeline().unit(step) - 1, coefficients));
    }

    /** Returns the same animals with new fates, which are known whenever these are, until each is found dead. */
    public KnownFateSurvival draw(double[] coefficients, UniformRandomProvider random) {
        Timeline timeline = fates.timeline();
        int[] drawn = new int[timeline.steps()];
        boolean alive = true;
        boolean found = false;
        for (int step = 0; step < drawn.length; step++) {
            if (timeline.isFirst(step)) {
                alive = true;
                found = false;
            } else {
                alive &= random.nextDouble() < survivalInto(step, coefficients);
            }
            boolean checked = !found && fates.fate(step) != FateRows.UNKNOWN;
            drawn[step] = !checked ? FateRows.UNKNOWN : alive ? 1 : 0;
            found |= drawn[step] == 0;
        }
        return new KnownFateSurvival(new KnownFateChains(timeline, drawn), survival);
    }

    /** As a count chain, an animal is a population of one with no recruits, seen without fail if its fate is known. */
    private CountChains chains(int coefficients) {
        Timeline timeline = fates.timeline();
        int[] firstVisits = new int[timeline.steps() + 1];
        for (int step = 0; step < timeline.steps(); step++) {
            firstVisits[step + 1] = firstVisits[step] + (fates.fate(step) == FateRows.UNKNOWN ? 0 : 1);
        }
        int[] known = IntStream.range(0, timeline.steps())
                .map(fates::fate)
                .filter(fate -> fate != FateRows.UNKNOWN)
                .toArray();
        return new CountChains(
                new CountObservations(timeline.firstSteps(), new int[timeline.steps()], firstVisits, known),
                new InitialLaw.One(),
                new Transition.Constant(survival, Predictor.constant(survival.rows(), Double.NEGATIVE_INFINITY)),
                Predictor.constant(known.length, Double.POSITIVE_INFINITY),
                coefficients);
    }

    TruncatedChains load(Engine engine, int coefficients) {
        return new TruncatedChains(chains(coefficients), engine, 1, true);
    }

    /** Refuses a fate that a fixed survival rules out. */
    void requirePossible(int coefficients) {
        CountFeasibility.firstConflict(chains(coefficients), ParallelRanges.SERIAL)
                .ifPresent(conflict -> {
                    String clash = fates.fate(conflict.step()) == 0
                            ? "is dead, but omega is fixed at 1"
                            : "is alive, but omega is fixed at 0";
                    throw new InputException(
                            fates.timeline().place(conflict.step()) + ": this is impossible. The animal " + clash
                                    + " since it was last seen. Correct the fate or the fixed value.");
                });
    }
}
