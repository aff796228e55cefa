package org.muster.analysis.internal.compare;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.analysis.Comparison;
import org.muster.analysis.internal.text.Numerals;
import org.muster.inference.Akaike;

/** A result's place in a ranking. The numbers of one that has no score are NaN. */
record RankedCandidate(
        Candidate candidate, int index, double score, double delta, double weight, double cumulativeWeight)
        implements Comparison.Entry {
    /** Ranks some results, best first. Ties keep their order, and those without a score come last. */
    static List<RankedCandidate> rank(List<Candidate> candidates, Criterion criterion) {
        double[] scores = candidates.stream()
                .mapToDouble(each -> criterion.score().apply(each).orElse(Double.NaN))
                .toArray();
        List<Integer> order = IntStream.range(0, scores.length)
                .boxed()
                .sorted(Comparator.comparingDouble(
                        i -> Double.isFinite(scores[i]) ? scores[i] : Double.POSITIVE_INFINITY))
                .toList();
        double[] weights = Akaike.weights(order.stream()
                .mapToDouble(i -> scores[i])
                .filter(Double::isFinite)
                .toArray());
        List<RankedCandidate> ranking = new ArrayList<>();
        double sum = 0;
        for (int i : order) {
            boolean isRanked = ranking.size() < weights.length;
            double weight = isRanked ? weights[ranking.size()] : Double.NaN;
            double delta = isRanked ? scores[i] - scores[order.getFirst()] : Double.NaN;
            sum = Math.min(1, sum + weight);
            ranking.add(new RankedCandidate(candidates.get(i), i, scores[i], delta, weight, sum));
        }
        return ranking;
    }

    @Override
    public String name() {
        return candidate.name();
    }

    boolean isRanked() {
        return Double.isFinite(score);
    }

    @Override
    public String toString() {
        return name() + ": " + Numerals.fixed(score, 2) + ", weight " + Numerals.fixed(weight, 3);
    }
}
