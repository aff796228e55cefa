package org.muster.hmm.internal.count;

import org.muster.hmm.internal.predictor.Predictor;

/** The probability of a step's binomial counts, accurate at any number present. */
final class BinomialTable implements EmissionTable {
    /** Beyond this logit a probability would underflow, and the rest of its logarithm is added apart. */
    private static final double EXTREME = 600;

    private final CountObservations data;
    private final Predictor detection;

    private double[] logits = new double[0];
    private double[] seen = logits;
    private double[] missed = logits;
    private double[] logMissed = logits;
    private int first;
    private int visits;
    private double logAllMissed;
    private double least;
    private double greatest;

    BinomialTable(CountObservations data, Predictor detection) {
        this.data = data;
        this.detection = detection;
    }

    @Override
    public void select(int step, double[] coefficients) {
        first = data.firstVisit(step);
        visits = data.firstVisit(step + 1) - first;
        if (logits.length < visits) {
            logits = new double[visits];
            seen = new double[visits];
            missed = new double[visits];
            logMissed = new double[visits];
        }
        least = logAllMissed = 0;
        greatest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < visits; j++) {
            double logit = detection.value(first + j, coefficients);
            logits[j] = logit;
            double odds = Math.exp(Math.clamp(logit, -EXTREME, EXTREME));
            missed[j] = 1 / (1 + odds);
            seen[j] = odds * missed[j];
            logMissed[j] = LogSpace.ofLogit(-logit);
            logAllMissed += logMissed[j];
            int count = data.count(first + j);
            least = Math.max(least, count);
            if (logit == Double.POSITIVE_INFINITY) {
                greatest = Math.min(greatest, count);
            } else if (Double.isNaN(logit) || (logit == LogSpace.ZERO && count > 0)) {
                greatest = -1;
            }
        }
    }

    @Override
    public double least() {
        return least;
    }

    @Override
    public double greatest() {
        return greatest;
    }

    @Override
    public void fill(double[] present, int count, double[] logProbabilities) {
        for (int i = 0; i < count; i++) {
            double sum = 0;
            for (int j = 0; j < visits; j++) {
                sum += logProbability(j, present[i]);
            }
            logProbabilities[i] = sum;
        }
    }

    private double logProbability(int visit, double present) {
        double logit = logits[visit];
        double count = data.count(first + visit);
        double unseen = present - count;
        if (count == 0 || unseen == 0) {
            return present == 0 ? 0 : present * (count == 0 ? logMissed[visit] : LogSpace.ofLogit(logit));
        }
        double beyond = Math.max(0, Math.abs(logit) - EXTREME) * (logit < 0 ? count : unseen);
        return Densities.logBinomial(count, unseen, seen[visit], missed[visit]) - beyond;
    }

    @Override
    public double slope(double present) {
        double slope = logAllMissed;
        double excess = 0;
        for (int j = 0; j < visits; j++) {
            double count = data.count(first + j);
            excess += (1 + excess) * count / (present + 1 - count);
            if (excess > 1e200) {
                slope += Math.log(excess);
                excess = 0;
            }
        }
        return slope + Densities.log1p(excess);
    }

    @Override
    public double curvature(double present) {
        double sum = 0;
        for (int j = 0; j < visits; j++) {
            double count = data.count(first + j);
            sum += count / (present + 1 - count);
        }
        return sum / (present + 1);
    }

    @Override
    public void pullBack(double[] present, double[] weights, int count, double[] gradient) {
        double mean = 0;
        for (int i = 0; i < count; i++) {
            mean += weights[i] * (present[i] - present[0]);
        }
        mean += present[0];
        for (int j = 0; j < visits; j++) {
            double counted = data.count(first + j);
            double derivative = Double.isInfinite(logits[j]) ? 0 : counted * missed[j] - (mean - counted) * seen[j];
            detection.pullBack(first + j, derivative, gradient);
        }
    }
}
