package org.muster.models.internal.count;

import org.apache.commons.rng.UniformRandomProvider;
import org.muster.data.internal.counts.FateRows;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.internal.design.Link;
import org.muster.models.internal.panel.Timeline;

/** Marked animals, with the logit of their survival in each interval for which they would be followed. */
public record KnownFateDesign(KnownFateChains knownFates, Predictor survival) {
    /** Returns the same animals with new fates, which are known whenever these are, until each is found dead. */
    public KnownFateDesign draw(double[] coefficients, UniformRandomProvider random) {
        Timeline timeline = knownFates.timeline();
        int[] fates = new int[timeline.steps()];
        boolean alive = true;
        boolean found = false;
        for (int step = 0; step < fates.length; step++) {
            if (timeline.isFirst(step)) {
                alive = true;
                found = false;
            } else {
                double logit = survival.value(step - timeline.unit(step) - 1, coefficients);
                alive &= random.nextDouble() < Link.LOGIT.inverse(logit);
            }
            boolean checked = !found && knownFates.fate(step) != FateRows.UNKNOWN;
            fates[step] = !checked ? FateRows.UNKNOWN : alive ? 1 : 0;
            found |= fates[step] == 0;
        }
        return new KnownFateDesign(new KnownFateChains(timeline, fates), survival);
    }
}
