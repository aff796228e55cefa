package org.muster.hmm.internal.count;

import java.util.Arrays;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * The data of a batch of count chains. A chain is a run of steps. At each step some individuals may be removed, and
 * those that remain are then counted on any number of visits.
 *
 * <p>Steps, visits and the intervals between steps are each numbered through the whole batch, chain after chain.
 * It takes ownership of its arrays.
 *
 * @param firstSteps each chain's first step, and then the number of steps
 * @param removals the number removed at each step
 * @param firstVisits each step's first visit, and then the number of visits
 * @param counts the number seen on each visit
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, and never compared.
public record CountObservations(int[] firstSteps, int[] removals, int[] firstVisits, int[] counts) {
    public CountObservations {
        if (!partitions(firstSteps, removals.length, 1)) {
            throw new IllegalArgumentException("the chains must share out the steps, at least one each");
        }
        if (firstVisits.length != removals.length + 1 || !partitions(firstVisits, counts.length, 0)) {
            throw new IllegalArgumentException("the steps must share out the visits");
        }
        if (hasNegative(removals) || hasNegative(counts)) {
            throw new IllegalArgumentException("counts and removals cannot be negative");
        }
    }

    private static boolean hasNegative(int[] numbers) {
        int signs = 0;
        for (int number : numbers) {
            signs |= number;
        }
        return signs < 0;
    }

    private static boolean partitions(int[] firsts, int total, int smallestPart) {
        for (int i = 1; i < firsts.length; i++) {
            if (firsts[i] - firsts[i - 1] < smallestPart) {
                return false;
            }
        }
        return firsts.length > 0 && firsts[0] == 0 && firsts[firsts.length - 1] == total;
    }

    public int chains() {
        return firstSteps.length - 1;
    }

    public int steps() {
        return removals.length;
    }

    public int intervals() {
        return steps() - chains();
    }

    public int visits() {
        return counts.length;
    }

    /** Returns the number of steps in a chain. */
    public int length(int chain) {
        return firstSteps[chain + 1] - firstSteps[chain];
    }

    public int firstStep(int chain) {
        return firstSteps[chain];
    }

    public int firstInterval(int chain) {
        return firstSteps[chain] - chain;
    }

    /** Returns a chain's first visit. Its visits end where those of {@code chain + 1} start. */
    public int firstVisitOfChain(int chain) {
        return firstVisits[firstSteps[chain]];
    }

    public int removed(int step) {
        return removals[step];
    }

    /** Returns a step's first visit. Its visits end where those of {@code step + 1} start. */
    public int firstVisit(int step) {
        return firstVisits[step];
    }

    public int count(int visit) {
        return counts[visit];
    }

    /** Returns the least state that binomial counts allow at a step: the number removed, plus the largest count. */
    public int floor(int step) {
        int largest = 0;
        for (int visit = firstVisits[step]; visit < firstVisits[step + 1]; visit++) {
            largest = Math.max(largest, counts[visit]);
        }
        return removals[step] + largest;
    }

    /** Returns the data of some chains. */
    CountObservations select(int[] chains) {
        int[] steps = rowsOf(chains, this::firstStep);
        return new CountObservations(
                firstRows(chains, firstSteps),
                Arrays.stream(steps).map(this::removed).toArray(),
                firstRows(steps, firstVisits),
                Arrays.stream(rowsOf(chains, this::firstVisitOfChain))
                        .map(this::count)
                        .toArray());
    }

    /** Returns the steps, intervals or visits of some chains, given each chain's first. */
    static int[] rowsOf(int[] chains, IntUnaryOperator firstRow) {
        return Arrays.stream(chains)
                .flatMap(chain -> IntStream.range(firstRow.applyAsInt(chain), firstRow.applyAsInt(chain + 1)))
                .toArray();
    }

    /** Returns where some parts start once they are put end to end, and then their total length. */
    private static int[] firstRows(int[] parts, int[] firsts) {
        int[] kept = new int[parts.length + 1];
        for (int i = 0; i < parts.length; i++) {
            kept[i + 1] = kept[i] + firsts[parts[i] + 1] - firsts[parts[i]];
        }
        return kept;
    }
}
