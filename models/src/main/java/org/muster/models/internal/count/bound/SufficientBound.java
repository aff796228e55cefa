package org.muster.models.internal.count.bound;

import static org.muster.hmm.internal.count.CountChains.UNBOUNDED;

import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.evaluation.Evaluator;
import org.muster.hmm.internal.evaluation.ParallelRanges;
import org.muster.hmm.internal.spi.Backend;
import org.muster.models.internal.design.Link;

/**
 * Finds a K that gives the log-likelihood of the complete sum. Only the chains whose sums went above a K are evaluated
 * at it, which with small counts are few or none.
 */
record SufficientBound(
        CountChains chains, Backend backend, LoadedCountChains loaded, int threads, CompleteSums complete) {
    /** The share of a log-likelihood that may be lost. Kernels differ by less. */
    private static final double RELATIVE_LOSS = 1e-10;

    /** How far a site's highest abundance is guessed to be above its mean. */
    private static final double PEAK_TO_MEAN = 1.25;

    /** To load more than this share of the chains again costs more than to evaluate them all. */
    private static final double MOST_RELOADED = 0.1;

    /** Raises a K as often as the coefficients need. It stays if the data are impossible at them. */
    int from(int least) {
        double total = complete.total();
        if (!Double.isFinite(total)) {
            return least;
        }
        int bound = AbundanceBounds.covering(least, (long) (PEAK_TO_MEAN * largestMean()));
        while (bound < UNBOUNDED) {
            double loss = loss(bound);
            if (loss <= RELATIVE_LOSS * (1 + Math.abs(total))) {
                break;
            }
            bound = AbundanceBounds.covering(AbundanceBounds.next(bound), leastMeanLost(loss));
        }
        return bound;
    }

    /** A K costs a step at most about its mean abundance, so a great loss rules out many doublings, which are slow. */
    private long leastMeanLost(double loss) {
        return Double.isFinite(loss) ? (long) (loss / chains.observations().steps()) : 0;
    }

    private double loss(int bound) {
        int[] cut = complete.exceeding(bound);
        if (cut.length == 0) {
            return 0;
        }
        boolean areFew = cut.length <= MOST_RELOADED * chains.observations().chains();
        try (LoadedCountChains few = areFew ? backend.load(chains.select(cut), threads) : null;
                Evaluator evaluator = (few == null ? loaded : few).evaluator(bound, threads)) {
            double[] truncated = evaluator.chainLogLikelihoods(complete.coefficients());
            double loss = 0;
            for (int i = 0; i < cut.length; i++) {
                loss += complete.logLikelihoods()[cut[i]] - truncated[areFew ? i : cut[i]];
            }
            return loss;
        }
    }

    /** Returns the most animals that any site's counts and detection suggest, which saves many doublings if p is low. */
    private double largestMean() {
        return new ParallelRanges(threads)
                .map(chains.observations().chains(), ParallelRanges.CHAINS, this::largestMean).stream()
                        .reduce(0.0, Math::max);
    }

    private double largestMean(int from, int to) {
        double largest = 0;
        for (int chain = from; chain < to; chain++) {
            largest = Math.max(largest, mean(chain));
        }
        return largest;
    }

    private double mean(int chain) {
        CountObservations data = chains.observations();
        double counted = 0;
        double detection = 0;
        for (int visit = data.firstVisitOfChain(chain); visit < data.firstVisitOfChain(chain + 1); visit++) {
            counted += data.count(visit);
            detection += Link.LOGIT.inverse(chains.logitDetection().value(visit, complete.coefficients()));
        }
        return counted > 0 ? counted / detection : 0;
    }
}
