package org.muster.contract.count;

import java.util.Arrays;
import java.util.List;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.Emission;
import org.muster.hmm.internal.count.EmissionTable;
import org.muster.hmm.internal.predictor.Predictor;

/** Tabulates visits that are independent given the number present, and checks how a back end calls it. */
final class VisitTable implements EmissionTable {
    /** One visit's distribution, given its predictors' values. It has one peak in the number present. */
    interface Law {
        default double least(int count, double[] links) {
            return count;
        }

        default double greatest(int count, double[] links) {
            return Double.POSITIVE_INFINITY;
        }

        double logProbability(int count, double present, double[] links);

        /** Returns the derivative of the log-probability by one of the links. */
        double score(int count, double present, double[] links, int link);
    }

    private final Law law;
    private final CountObservations data;
    private final List<Predictor> predictors;
    private int first;
    private double[][] links = new double[0][];
    private double least;
    private double greatest;

    private VisitTable(Law law, CountObservations data, List<Predictor> predictors) {
        this.law = law;
        this.data = data;
        this.predictors = predictors;
    }

    static Emission of(Law law, Predictor... predictors) {
        return new Emission.Tabulated(List.of(predictors), (data, own) -> new VisitTable(law, data, own));
    }

    @Override
    public void select(int step, double[] coefficients) {
        first = data.firstVisit(step);
        links = new double[data.firstVisit(step + 1) - first][];
        least = 0;
        greatest = Double.POSITIVE_INFINITY;
        for (int j = 0; j < links.length; j++) {
            int visit = first + j;
            links[j] = predictors.stream()
                    .mapToDouble(each -> each.value(visit, coefficients))
                    .toArray();
            least = Math.max(least, law.least(data.count(visit), links[j]));
            greatest = Math.min(greatest, law.greatest(data.count(visit), links[j]));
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
        requireAllowed(present, count);
        for (int i = 0; i < count; i++) {
            logProbabilities[i] = 0;
            for (int j = 0; j < links.length; j++) {
                logProbabilities[i] += law.logProbability(data.count(first + j), present[i], links[j]);
            }
        }
    }

    @Override
    public double logCeiling(double present) {
        requireAllowed(new double[] {present}, 1);
        double ceiling = 0;
        for (int j = 0; j < links.length; j++) {
            double here = law.logProbability(data.count(first + j), present, links[j]);
            ceiling += law.logProbability(data.count(first + j), present + 1, links[j]) < here ? here : 0;
        }
        return ceiling;
    }

    @Override
    public void pullBack(double[] present, double[] weights, int count, double[] gradient) {
        requireAllowed(present, count);
        double total = Arrays.stream(weights, 0, count).sum();
        if (!(Math.abs(total - 1) < 1e-8)) {
            throw new AssertionError("the weights sum to " + total);
        }
        for (int j = 0; j < links.length; j++) {
            for (int link = 0; link < predictors.size(); link++) {
                double score = 0;
                for (int i = 0; i < count; i++) {
                    score += weights[i] * law.score(data.count(first + j), present[i], links[j], link);
                }
                predictors.get(link).pullBack(first + j, score, gradient);
            }
        }
    }

    private void requireAllowed(double[] present, int count) {
        for (int i = 0; i < count; i++) {
            if (!(present[i] >= least && present[i] <= greatest && present[i] == Math.rint(present[i]))) {
                throw new AssertionError(present[i] + " is not a whole number from " + least + " to " + greatest);
            }
        }
    }
}
