package org.muster.models.internal.count.expected;

import java.util.stream.IntStream;
import org.muster.data.internal.counts.FateRows;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.models.Discrepancy;
import org.muster.models.internal.DiscrepancySum;
import org.muster.models.internal.count.CompiledCountModel;
import org.muster.models.internal.count.KnownFateChains;
import org.muster.models.internal.count.KnownFateSurvival;
import org.muster.models.internal.design.Link;
import org.muster.models.internal.panel.Timeline;

/** What some coefficients lead one to expect of a study's data, or of others that were simulated on its design. */
public final class ExpectedCounts {
    private final CountObservations design;
    private final double[] coefficients;
    private final int scaleBound;
    private final double[] abundance;

    public ExpectedCounts(CompiledCountModel study, double[] coefficients, int scaleBound) {
        this.design = study.sites.observations();
        this.coefficients = coefficients;
        this.scaleBound = scaleBound;
        abundance = ExpectedStates.of(study.sites, scaleBound).bySteps(coefficients);
    }

    public Discrepancy discrepancy(CompiledCountModel study) {
        var tally = new DiscrepancySum();
        addCounts(study.sites, tally);
        if (study.animals != null) {
            addFates(study.animals, tally);
        }
        return tally.total();
    }

    private void addCounts(CountChains sites, DiscrepancySum tally) {
        CountObservations data = sites.observations();
        boolean markedAlike =
                IntStream.range(0, data.steps()).allMatch(step -> data.removed(step) == design.removed(step));
        double[] means =
                markedAlike ? abundance : ExpectedStates.of(sites, scaleBound).bySteps(coefficients);
        for (int step = 0; step < data.steps(); step++) {
            for (int visit = data.firstVisit(step); visit < data.firstVisit(step + 1); visit++) {
                double detection = Link.LOGIT.inverse(sites.logitDetection().value(visit, coefficients));
                tally.add(data.count(visit), detection * (means[step] - data.removed(step)));
            }
        }
    }

    /** One animal's fate is too little for a cell, so each period pools those that are checked in it. */
    private void addFates(KnownFateSurvival animals, DiscrepancySum tally) {
        KnownFateChains knownFates = animals.fates();
        Timeline timeline = knownFates.timeline();
        int first = timeline.panel().firstPeriod();
        int periods = timeline.panel().lastPeriod() - first + 1;
        double[][] observed = new double[periods][2];
        double[][] expected = new double[periods][2];
        double survival = 1;
        for (int step = 0; step < timeline.steps(); step++) {
            if (timeline.isFirst(step)) {
                survival = 1;
                continue;
            }
            survival *= animals.survivalInto(step, coefficients);
            if (knownFates.fate(step) != FateRows.UNKNOWN) {
                int period = timeline.period(step) - first;
                observed[period][knownFates.fate(step)]++;
                expected[period][0] += 1 - survival;
                expected[period][1] += survival;
                survival = 1;
            }
        }
        for (int period = 0; period < periods; period++) {
            tally.add(observed[period][0], expected[period][0]);
            tally.add(observed[period][1], expected[period][1]);
        }
    }
}
