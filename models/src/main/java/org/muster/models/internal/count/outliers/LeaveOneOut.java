package org.muster.models.internal.count.outliers;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.evaluation.ParallelRanges;
import org.muster.models.internal.count.CountLikelihood;
import org.muster.models.internal.count.bound.TruncatedChains;

/**
 * Finds counts that are all but impossible. A count's probability given the others at its site is the site's likelihood
 * over that without the count. The smoothed abundance would not do: a count of 999 proves that many animals, and so puts
 * the blame on its neighbours.
 *
 * <p>Only the least probable sites are examined, and there only the counts that differ most from their neighbours, so the
 * whole takes little more than one evaluation.
 */
public final class LeaveOneOut {
    /** A count y is improbable if (1 + y) times its probability is below e to minus this, which is about 1e-13. */
    private static final double IMPROBABLE = 30;

    /** A site is examined if its log-likelihood is this far below that of Poisson counts with the same sizes. */
    private static final double SUSPECT = 20;

    private static final int MOST_SITES = 8;
    private static final int MOST_CANDIDATES = 8;
    private static final int MOST_AT_A_SITE = 3;

    /** Those of the small counts, which most are. */
    private static final double[] ENTROPIES =
            IntStream.range(0, 64).mapToDouble(LeaveOneOut::poissonEntropy).toArray();

    private final CountLikelihood likelihood;
    private final CountObservations data;
    private final double[] coefficients;

    private LeaveOneOut(CountLikelihood likelihood, double[] coefficients) {
        this.likelihood = likelihood;
        this.data = likelihood.model.sites.observations();
        this.coefficients = coefficients;
    }

    /** Returns the improbable counts of the least probable sites. */
    public static List<ImprobableCount> improbableCounts(CountLikelihood likelihood, double[] coefficients) {
        var search = new LeaveOneOut(likelihood, coefficients);
        return search.suspects().flatMap(site -> search.examine(site).stream()).toList();
    }

    private Stream<PartialChain> suspects() {
        double[] logLikelihoods = likelihood.sites.chainLogLikelihoods(coefficients);
        double[] excess = new double[logLikelihoods.length];
        new ParallelRanges(likelihood.engine().threads()).forEach(excess.length, ParallelRanges.CHAINS, (from, to) -> {
            for (int chain = from; chain < to; chain++) {
                excess[chain] = excess(chain, logLikelihoods[chain]);
            }
        });
        return IntStream.range(0, excess.length)
                .filter(chain -> Double.isFinite(excess[chain]) && excess[chain] > SUSPECT)
                .boxed()
                .sorted(Comparator.comparingDouble(chain -> -excess[chain]))
                .limit(MOST_SITES)
                .map(chain -> new PartialChain(chain, List.of()));
    }

    private double excess(int chain, double logLikelihood) {
        double excess = -logLikelihood;
        for (int visit = data.firstVisitOfChain(chain); visit < data.firstVisitOfChain(chain + 1); visit++) {
            int count = data.count(visit);
            excess -= count < ENTROPIES.length ? ENTROPIES[count] : poissonEntropy(count);
        }
        return excess;
    }

    /** Roughly: it is that of a normal distribution for a large mean, and 0 at 0. */
    private static double poissonEntropy(int mean) {
        return Math.log1p(Math.TAU * Math.E * mean) / 2;
    }

    /** Sets aside the least probable count, and looks again, since one slip makes its neighbours improbable too. */
    private List<ImprobableCount> examine(PartialChain site) {
        List<ImprobableCount> found = new ArrayList<>();
        PartialChain left = site;
        while (found.size() < MOST_AT_A_SITE) {
            List<Integer> candidates = candidates(left);
            double[] values = logLikelihoods(Stream.concat(candidates.stream().map(left::without), Stream.of(left)));
            int worst = 0;
            for (int i = 1; i < candidates.size(); i++) {
                worst = values[i] > values[worst] ? i : worst;
            }
            double logProbability = values[candidates.size()] - values[worst];
            if (candidates.isEmpty()
                    || !(logProbability + Math.log1p(data.count(candidates.get(worst))) < -IMPROBABLE)) {
                break;
            }
            int visit = candidates.get(worst);
            found.add(new ImprobableCount(likelihood.model.counts.location(visit), data.count(visit), logProbability));
            left = left.without(visit);
        }
        return found;
    }

    /** Returns the visits that stand out most, as square roots, from the two on each side. */
    private List<Integer> candidates(PartialChain site) {
        int[] visits = site.visits(data).toArray();
        double[] distances = new double[visits.length];
        for (int i = 0; i < visits.length; i++) {
            for (int j = Math.max(0, i - 2); j <= Math.min(visits.length - 1, i + 2); j++) {
                distances[i] += Math.abs(Math.sqrt(data.count(visits[i])) - Math.sqrt(data.count(visits[j])));
            }
        }
        return IntStream.range(0, visits.length)
                .boxed()
                .sorted(Comparator.comparingDouble(i -> -distances[i]))
                .limit(MOST_CANDIDATES)
                .map(i -> visits[i])
                .toList();
    }

    private double[] logLikelihoods(Stream<PartialChain> parts) {
        CountChains batch = PartialChain.batch(likelihood.model.sites, parts.toList());
        try (var loaded = new TruncatedChains(batch, likelihood.engine(), likelihood.sites.lastState(), true)) {
            return loaded.evaluator().chainLogLikelihoods(coefficients);
        }
    }
}
