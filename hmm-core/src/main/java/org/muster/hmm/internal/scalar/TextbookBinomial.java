package org.muster.hmm.internal.scalar;

import java.util.Arrays;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.EmissionTable;
import org.muster.hmm.internal.count.LogFactorials;
import org.muster.hmm.internal.count.LogSpace;
import org.muster.hmm.internal.predictor.Predictor;

/** Binomial counts, from a table of factorials. */
final class TextbookBinomial implements EmissionTable {
    private final CountObservations data;
    private final Predictor detection;
    private final LogFactorials factorials;
    private int step;
    private double[] coefficients = new double[0];

    TextbookBinomial(CountObservations data, Predictor detection, LogFactorials factorials) {
        this.data = data;
        this.detection = detection;
        this.factorials = factorials;
    }

    @Override
    public void select(int step, double[] coefficients) {
        this.step = step;
        this.coefficients = coefficients;
    }

    @Override
    public double least() {
        return data.floor(step) - data.removed(step);
    }

    @Override
    public double greatest() {
        return Double.POSITIVE_INFINITY;
    }

    @Override
    public void fill(double[] present, int count, double[] logProbabilities) {
        Arrays.fill(logProbabilities, 0, count, 0);
        for (int visit = data.firstVisit(step); visit < data.firstVisit(step + 1); visit++) {
            double logit = detection.value(visit, coefficients);
            double seen = LogSpace.ofLogit(logit);
            double missed = LogSpace.ofLogit(-logit);
            for (int i = 0; i < count; i++) {
                logProbabilities[i] += LogSpace.binomial(data.count(visit), (int) present[i], seen, missed, factorials);
            }
        }
    }

    @Override
    public void pullBack(double[] present, double[] weights, int count, double[] gradient) {
        double mean = 0;
        for (int i = 0; i < count; i++) {
            mean += weights[i] * present[i];
        }
        for (int visit = data.firstVisit(step); visit < data.firstVisit(step + 1); visit++) {
            double p = Math.exp(LogSpace.ofLogit(detection.value(visit, coefficients)));
            detection.pullBack(visit, data.count(visit) - p * mean, gradient);
        }
    }
}
