package org.muster.models.internal.terms;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Random;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import org.muster.models.internal.KeyIndex;

/**
 * Draws a sample of a likelihood's terms. It takes one at random from each of a number of equal runs, so neither an
 * order nor a period in the data can bias it.
 *
 * <p>The terms that have a rare level of some factor are set apart, and sampled in the same way with half the size. So
 * rare levels are seldom missed, and the sample has less than twice the size that was asked for.
 */
public final class StratifiedSampler {
    /** A subsample must cost at most this share of the whole to be worth having. */
    public static final double DEAREST = 0.25;

    /** A level is rare if fewer terms of a sample have it. */
    private static final int ENOUGH = 10;

    private static final long SEED = 1;

    /**
     * Something that sorts terms into kinds. A term has a run of rows, each with a level.
     *
     * @param firstRow each term's first row. Its rows end where those of the next term start
     */
    public record Factor(IntUnaryOperator firstRow, IntToLongFunction level) {
        /** Makes one in which each term has a single level. */
        public Factor(IntToLongFunction level) {
            this(term -> term, level);
        }
    }

    private final IntToDoubleFunction weights;
    private final List<Factor> factors;

    /** Takes each term's weight, and the factors whose levels should all be in a sample. */
    public StratifiedSampler(IntToDoubleFunction weights, List<Factor> factors) {
        this.weights = weights;
        this.factors = factors;
    }

    /** Returns a sample of about some size from the terms, of which there are so many. It is always the same. */
    public List<Stratum> draw(int terms, int size) {
        List<Stratum> strata = new ArrayList<>();
        Random random = new Random(SEED);
        int[] left = weighted(terms);
        for (int wanted = size; left.length > 0; wanted = Math.max(1, wanted / 2)) {
            BitSet rare = left.length <= wanted || wanted < ENOUGH
                    ? new BitSet()
                    : rareTerms(left, systematic(left, wanted, random));
            int[] common = rare.isEmpty() ? left : without(left, rare);
            int[] sample = systematic(common, wanted, random);
            strata.add(new Stratum(sample, weight(common) / weight(sample)));
            left = rare.stream().toArray();
        }
        return strata;
    }

    private int[] weighted(int terms) {
        int[] kept = new int[terms];
        int count = 0;
        for (int term = 0; term < terms; term++) {
            if (weights.applyAsDouble(term) > 0) {
                kept[count++] = term;
            }
        }
        return Arrays.copyOf(kept, count);
    }

    private static int[] without(int[] terms, BitSet others) {
        return Arrays.stream(terms).filter(term -> !others.get(term)).toArray();
    }

    private double weight(int[] terms) {
        double sum = 0;
        for (int term : terms) {
            sum += weights.applyAsDouble(term);
        }
        return sum;
    }

    private static int[] systematic(int[] terms, int size, Random random) {
        int[] sample = new int[Math.min(size, terms.length)];
        for (int i = 0; i < sample.length; i++) {
            int first = (int) ((long) terms.length * i / sample.length);
            int end = (int) (terms.length * (i + 1L) / sample.length);
            sample[i] = terms[first + random.nextInt(end - first)];
        }
        return sample;
    }

    /** Returns at most half of the terms. A factor that would take more has too many levels for a sample to cover. */
    private BitSet rareTerms(int[] terms, int[] sample) {
        BitSet rare = new BitSet();
        for (Factor factor : factors) {
            KeyIndex common = commonLevels(factor, sample);
            BitSet more = (BitSet) rare.clone();
            for (int i = 0; common.size() > 0 && i < terms.length; i++) {
                if (!hasOnly(common, factor, terms[i])) {
                    more.set(terms[i]);
                }
            }
            rare = 2 * more.cardinality() <= terms.length ? more : rare;
        }
        return rare;
    }

    private static KeyIndex commonLevels(Factor factor, int[] sample) {
        KeyIndex common = new KeyIndex();
        KeyIndex seen = new KeyIndex();
        int[] uses = new int[ENOUGH];
        int[] lastUser = new int[ENOUGH];
        for (int term : sample) {
            for (int row = factor.firstRow.applyAsInt(term), end = factor.firstRow.applyAsInt(term + 1);
                    row < end;
                    row++) {
                long level = factor.level.applyAsLong(row);
                int index = seen.add(level);
                if (index == uses.length) {
                    uses = Arrays.copyOf(uses, 2 * index);
                    lastUser = Arrays.copyOf(lastUser, 2 * index);
                }
                if ((uses[index] == 0 || lastUser[index] != term) && ++uses[index] == ENOUGH) {
                    common.add(level);
                }
                lastUser[index] = term;
            }
        }
        return common;
    }

    private static boolean hasOnly(KeyIndex levels, Factor factor, int term) {
        for (int row = factor.firstRow.applyAsInt(term), end = factor.firstRow.applyAsInt(term + 1); row < end; row++) {
            if (levels.indexOf(factor.level.applyAsLong(row)) == KeyIndex.ABSENT) {
                return false;
            }
        }
        return true;
    }
}
