package org.muster.hmm.internal.count;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;

/**
 * A batch's units cut into pieces, in a way that depends on the batch alone, and the coefficients that each piece uses.
 * With an effect for each site those are few of the whole, so its gradient is small too. Immutable.
 */
public final class WorkPartition {
    /** Enough to balance the load of a large machine, and few enough that adding them up costs nothing. */
    private static final int MOST = 512;

    /** Up to this many coefficients, it is not worth a pass over the rows to find which of them a piece uses. */
    private static final int FEW_COEFFICIENTS = 64;

    final CountChains batch;
    private final int units;
    private final int[][] coefficients;

    /** Whether no two pieces use the same coefficient, so that all may add to one gradient at once. */
    final boolean disjoint;

    /** Cuts up a batch that has this many units, given the chains of each. */
    public WorkPartition(CountChains batch, int units, IntFunction<int[]> chainsOfUnit) {
        this.batch = batch;
        this.units = units;
        coefficients = new int[Math.min(units, MOST)][];
        if (batch.coefficients() <= FEW_COEFFICIENTS) {
            Arrays.fill(coefficients, IntStream.range(0, batch.coefficients()).toArray());
            disjoint = false;
        } else {
            BitSet used = new BitSet(batch.coefficients());
            Arrays.setAll(coefficients, piece -> usedBy(piece, chainsOfUnit, used));
            disjoint = areDisjoint(coefficients, used);
        }
        if (disjoint) {
            Arrays.fill(coefficients, new int[0]);
        }
    }

    private static boolean areDisjoint(int[][] lists, BitSet seen) {
        seen.clear();
        Arrays.stream(lists).flatMapToInt(Arrays::stream).forEach(seen::set);
        return seen.cardinality()
                == Arrays.stream(lists).mapToLong(list -> list.length).sum();
    }

    private int[] usedBy(int piece, IntFunction<int[]> chainsOfUnit, BitSet used) {
        List<CountChains.ChainTerm> terms = batch.terms();
        used.clear();
        for (int unit = firstUnit(piece); unit < firstUnit(piece + 1); unit++) {
            for (int chain : chainsOfUnit.apply(unit)) {
                terms.forEach(term -> term.mark(chain, used));
            }
        }
        return used.stream().toArray();
    }

    /**
     * Returns the steps that some threads keep between them, when each has room for the longest unit that it meets.
     * They start on a piece each, and one of them meets the longest of all.
     */
    public long stepsHeld(int threads, IntUnaryOperator stepsOfUnit) {
        long sum = 0;
        int longestFirst = 0;
        for (int piece = 0; piece < Math.min(threads, count()); piece++) {
            int steps = longest(firstUnit(piece), firstUnit(piece + 1), stepsOfUnit);
            sum += steps;
            longestFirst = Math.max(longestFirst, steps);
        }
        return sum - longestFirst + longest(0, units, stepsOfUnit);
    }

    private static int longest(int firstUnit, int endUnit, IntUnaryOperator stepsOfUnit) {
        return IntStream.range(firstUnit, endUnit).map(stepsOfUnit).max().orElse(0);
    }

    public int count() {
        return coefficients.length;
    }

    int firstUnit(int piece) {
        return (int) ((long) units * piece / count());
    }

    /** Returns the coefficients for which a piece needs sums of its own. The array is shared and must not change. */
    int[] coefficients(int piece) {
        return coefficients[piece];
    }
}
