package org.muster.models.internal.count.bound;

import static org.muster.hmm.internal.count.CountChains.UNBOUNDED;

import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.evaluation.Evaluator;
import org.muster.models.internal.design.Link;

/** Finds a K that gives the log-likelihood of the complete sum. That usually takes two evaluations. */
record SufficientBound(CountChains chains, LoadedCountChains loaded, int threads) {
    /** The share of a log-likelihood that may be lost. Kernels differ by less. */
    private static final double RELATIVE_LOSS = 1e-10;

    /** How far a site's highest abundance is guessed to be above its mean. */
    private static final double PEAK_TO_MEAN = 1.25;

    /** Raises a K as often as these coefficients need. It stays if the data are impossible at them. */
    int from(int least, double[] coefficients) {
        double complete = logLikelihood(UNBOUNDED, coefficients);
        if (!Double.isFinite(complete)) {
            return least;
        }
        double enough = complete - RELATIVE_LOSS * (1 + Math.abs(complete));
        int bound = AbundanceBounds.covering(least, (long) (PEAK_TO_MEAN * largestMean(coefficients)));
        while (bound < UNBOUNDED) {
            double truncated = logLikelihood(bound, coefficients);
            if (truncated >= enough) {
                break;
            }
            bound = AbundanceBounds.covering(AbundanceBounds.next(bound), leastMeanLost(complete - truncated));
        }
        return bound;
    }

    /** A K costs a step at most about its mean abundance, so a great loss rules out many doublings, which are slow. */
    private long leastMeanLost(double loss) {
        return Double.isFinite(loss) ? (long) (loss / chains.observations().steps()) : 0;
    }

    private double logLikelihood(int bound, double[] coefficients) {
        try (Evaluator evaluator = loaded.evaluator(bound, threads)) {
            return evaluator.logLikelihood(coefficients);
        }
    }

    /** Returns the most animals that any site's counts and detection suggest, which saves many doublings if p is low. */
    private double largestMean(double[] coefficients) {
        CountObservations data = chains.observations();
        double largest = 0;
        for (int chain = 0; chain < data.chains(); chain++) {
            double counted = 0;
            double detection = 0;
            int end = data.firstVisit(data.firstStep(chain + 1));
            for (int visit = data.firstVisit(data.firstStep(chain)); visit < end; visit++) {
                counted += data.count(visit);
                detection += Link.LOGIT.inverse(chains.logitDetection().value(visit, coefficients));
            }
            largest = counted > 0 ? Math.max(largest, counted / detection) : largest;
        }
        return largest;
    }
}
