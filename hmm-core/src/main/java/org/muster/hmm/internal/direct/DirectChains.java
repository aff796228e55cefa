package org.muster.hmm.internal.direct;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.muster.hmm.internal.dense.SparsityPattern;

/**
 * A weighted batch of hidden Markov chains that read their probabilities straight from one array. Immutable.
 *
 * <p>The array is a list of <em>rows</em>, each with a value for every state. An initial distribution is a row, so are
 * the likelihoods of an observation, and a transition matrix is a row for each state. The first row is all ones, for
 * missing observations. A gradient has the same layout.
 *
 * <p>A chain is two <em>references</em> for each step: to what leads there, which is an initial distribution or a
 * transition, and to the likelihoods. A reference to what only that step uses is an index into the array, and a kernel
 * simply stores its derivatives. Any other is the complement of a number among the <em>shared</em> rows, whose
 * derivatives are sums.
 */
public final class DirectChains {
    /** The index of the row of ones. */
    public static final int UNOBSERVED = 0;

    /** Spare values at the end of the array, so that two whole vectors can be loaded from any row. */
    private static final int PADDING = 16;

    final int states;
    final int[][] references;
    final double[] weights;
    final KnownZeros knownZeros;

    /** The index of each shared row, in rising order. The row of ones is the first. */
    final int[] sharedRows;

    private final int size;
    private final boolean stacked;
    private final SparsityPattern pattern;
    private final BitSet usedOnce = new BitSet();

    /** Takes chains whose references are all indices, and rewrites them. */
    DirectChains(int states, int size, List<int[]> chains, double[] weights, KnownZeros knownZeros) {
        this.states = states;
        this.size = size;
        this.references = chains.toArray(int[][]::new);
        this.weights = weights;
        this.knownZeros = knownZeros;
        pattern = knownZeros.union();
        BitSet shared = new BitSet();
        shared.set(UNOBSERVED);
        for (int[] chain : references) {
            for (int k = 0; k < chain.length; k++) {
                int row = chain[k] / states;
                (usedOnce.get(row) ? shared : usedOnce).set(row, row + rows(k));
            }
        }
        usedOnce.andNot(shared);
        sharedRows = shared.stream().map(row -> row * states).toArray();
        for (int[] chain : references) {
            for (int k = 0; k < chain.length; k++) {
                if (shared.get(chain[k] / states)) {
                    chain[k] = ~Arrays.binarySearch(sharedRows, chain[k]);
                }
            }
        }
        stacked = Arrays.stream(references).allMatch(this::isStacked);
    }

    /** Returns how many rows the reference at this place in a chain covers. */
    int rows(int place) {
        return place > 0 && place % 2 == 0 ? states : 1;
    }

    /** Returns where a reference's values start. */
    int index(int reference) {
        return reference >= 0 ? reference : sharedRows[~reference];
    }

    public int states() {
        return states;
    }

    public int chains() {
        return references.length;
    }

    int steps(int chain) {
        return references[chain].length / 2;
    }

    long steps() {
        return Arrays.stream(references).mapToLong(chain -> chain.length / 2).sum();
    }

    int mostSteps() {
        return Arrays.stream(references)
                .mapToInt(chain -> chain.length / 2)
                .max()
                .orElse(1);
    }

    /** Returns the entries that some transition allows. */
    public SparsityPattern pattern() {
        return pattern;
    }

    /** Returns the length of an array of values. */
    public int length() {
        return size + PADDING;
    }

    /** Returns an array of values that are 0, but for the row of ones. */
    public double[] newValues() {
        double[] values = new double[length()];
        Arrays.fill(values, UNOBSERVED, states, 1);
        return values;
    }

    /** Returns the multiply-adds of a forward pass. */
    public double work() {
        return (double) steps() * (pattern.size() + states);
    }

    /** Returns how many chains as long as the longest would have as many steps as the batch. */
    public double parallelism() {
        return (double) steps() / mostSteps();
    }

    /** Returns the multiply-adds of a forward pass for each value, which is about 1 if no step shares any. */
    public double reuse() {
        return work() / size;
    }

    /** Returns whether few steps have values of their own. */
    public boolean isMostlyShared() {
        return 16L * usedOnce.cardinality() <= steps();
    }

    /** Returns whether every chain's transitions and likelihoods are its own, and lie one after another. */
    public boolean isStacked() {
        return stacked;
    }

    private boolean isStacked(int[] chain) {
        for (int k = 1; k < chain.length; k++) {
            if (chain[k] < 0 || (k > 2 && chain[k] != chain[k - 2] + rows(k) * states)) {
                return false;
            }
        }
        return true;
    }

    /** Returns the share of lanes that would have work, if chains of the same length ran so many at a time. */
    public double occupancy(int lanes) {
        Map<Integer, Long> counts = Arrays.stream(references)
                .collect(Collectors.groupingBy(chain -> chain.length / 2, Collectors.counting()));
        long room = counts.entrySet().stream()
                .mapToLong(count -> count.getKey() * Math.ceilDiv(count.getValue(), lanes) * lanes)
                .sum();
        return (double) steps() / room;
    }

    /** Zeroes the derivatives that no step stores: those of shared rows, and of rows that are never used. */
    void clearSums(double[] gradient) {
        int rows = size / states;
        for (int row = usedOnce.nextClearBit(1); row < rows; ) {
            int next = usedOnce.nextSetBit(row);
            int end = next < 0 ? rows : next;
            Arrays.fill(gradient, row * states, end * states, 0);
            row = usedOnce.nextClearBit(end);
        }
    }
}
