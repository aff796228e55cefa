package org.muster.models.internal.count;

import java.io.Serial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.Asymptote;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/**
 * The limit in which detection tends to 0 where animals were counted, which takes infinitely many of them. Immutable.
 *
 * <p>Its distance is minus the mean of logit p over the animals counted. Some sites may reach the limit without the
 * others, so it is the largest such mean over groups of visits: those in which each of p's columns is positive, and for
 * each term those in which none is. Visits that found nothing have no weight, since p may vanish there on its own.
 */
public final class InfiniteAbundance implements Asymptote, Serializable {
    @Serial
    private static final long serialVersionUID = 1;

    private final int size;

    /** For each group that has a count, the weighted sums of each column, of the offsets, and of 1. */
    private final double[] @Nullable [] groups;

    private InfiniteAbundance(int size) {
        this.size = size;
        groups = new double[2 * size][];
    }

    /** Reads the counts of a model that has so many coefficients. */
    InfiniteAbundance(CountObservations data, Predictor logitDetection, int size) {
        this(size);
        List<Term> terms = logitDetection.terms();
        for (int visit = 0; visit < data.visits(); visit++) {
            int count = data.count(visit);
            for (int i = 0; count > 0 && i < terms.size() && isFree(terms, visit); i++) {
                Term term = terms.get(i);
                boolean isPositive = term.coefficient(visit) != Term.NONE && term.value(visit) > 0;
                double[] sums = group(isPositive ? term.coefficient(visit) : size + term.first());
                logitDetection.pullBack(visit, count, sums);
                sums[size] += count * logitDetection.offset(visit);
                sums[size + 1] += count;
            }
        }
    }

    private static boolean isFree(List<Term> terms, int visit) {
        for (int i = 0; i < terms.size(); i++) {
            if (terms.get(i).coefficient(visit) != Term.NONE) {
                return true;
            }
        }
        return false;
    }

    private double[] group(int index) {
        if (groups[index] == null) {
            groups[index] = new double[size + 2];
        }
        return groups[index];
    }

    /** Returns the limit of two partitions together. */
    public InfiniteAbundance plus(InfiniteAbundance other) {
        var both = new InfiniteAbundance(size);
        for (InfiniteAbundance part : List.of(this, other)) {
            for (int index = 0; index < groups.length; index++) {
                double[] added = part.groups[index];
                if (added != null) {
                    double[] sums = both.group(index);
                    Arrays.setAll(sums, i -> sums[i] + added[i]);
                }
            }
        }
        return both;
    }

    /** Returns this, unless nothing was counted where detection is estimated. */
    public Optional<Asymptote> ifPossible() {
        return Arrays.stream(groups).anyMatch(Objects::nonNull) ? Optional.of(this) : Optional.empty();
    }

    @Override
    public String description() {
        return "infinite abundance with detection near 0";
    }

    @Override
    public double distance(double[] coefficients) {
        double largest = Double.NEGATIVE_INFINITY;
        for (double[] sums : groups) {
            if (sums != null) {
                double logit = sums[size];
                for (int i = 0; i < size; i++) {
                    logit += sums[i] * coefficients[i];
                }
                largest = Math.max(largest, -logit / sums[size + 1]);
            }
        }
        return largest;
    }

    @Override
    public String toString() {
        return description();
    }
}
