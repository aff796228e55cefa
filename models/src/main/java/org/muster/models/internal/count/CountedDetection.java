package org.muster.models.internal.count;

import java.io.Serial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.evaluation.ParallelRanges;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/**
 * The mean of logit p over the animals counted, as a function of the coefficients. Visits that found nothing have no
 * weight, since p may vanish there whatever the abundance. Immutable.
 *
 * <p>It is kept for groups of visits: those in which each of p's columns is positive, and for each term those in which
 * none is.
 */
public final class CountedDetection implements Serializable {
    @Serial
    private static final long serialVersionUID = 1;

    private final int size;

    /** For each group that has a count, the weighted sums of each column, of the offsets, and of 1. */
    private final double[] @Nullable [] groups;

    private CountedDetection(int size) {
        this.size = size;
        groups = new double[2 * size][];
    }

    /** Reads the counts of a model that has so many coefficients. */
    static CountedDetection of(CountObservations data, Predictor logitDetection, int size, ParallelRanges parallel) {
        List<CountedDetection> parts = parallel.map(data.visits(), ParallelRanges.rowsForMatrix(size), (from, to) -> {
            var part = new CountedDetection(size);
            for (int visit = from; visit < to; visit++) {
                if (data.count(visit) > 0 && isFree(logitDetection.terms(), visit)) {
                    part.add(logitDetection, visit, data.count(visit));
                }
            }
            return part;
        });
        return parts.stream().reduce(CountedDetection::plus).orElseThrow();
    }

    private void add(Predictor logitDetection, int visit, int count) {
        List<Term> terms = logitDetection.terms();
        for (int i = 0; i < terms.size(); i++) {
            Term term = terms.get(i);
            boolean isPositive = term.coefficient(visit) != Term.NONE && term.value(visit) > 0;
            double[] sums = group(isPositive ? term.coefficient(visit) : size + term.first());
            logitDetection.pullBack(visit, count, sums);
            sums[size] += count * logitDetection.offset(visit);
            sums[size + 1] += count;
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
        double[] sums = groups[index];
        if (sums == null) {
            sums = new double[size + 2];
            groups[index] = sums;
        }
        return sums;
    }

    /** Returns the means of two partitions together. */
    public CountedDetection plus(CountedDetection other) {
        var both = new CountedDetection(size);
        for (CountedDetection part : List.of(this, other)) {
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

    boolean isEmpty() {
        return Arrays.stream(groups).allMatch(Objects::isNull);
    }

    /** Returns the lowest of the groups' means. */
    double lowestLogit(double[] coefficients) {
        return counted()
                .mapToDouble(sums -> total(sums, coefficients) / sums[size + 1])
                .min()
                .orElseThrow();
    }

    /** Returns the mean over all visits, each of which is in one group of every term. */
    double meanLogit(double[] coefficients) {
        return counted().mapToDouble(sums -> total(sums, coefficients)).sum()
                / counted().mapToDouble(sums -> sums[size + 1]).sum();
    }

    private Stream<double[]> counted() {
        return Arrays.stream(groups).filter(Objects::nonNull);
    }

    private double total(double[] sums, double[] coefficients) {
        double total = sums[size];
        for (int i = 0; i < size; i++) {
            total += sums[i] * coefficients[i];
        }
        return total;
    }
}
