package org.muster.hmm.internal.dense;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.Objects;
import java.util.stream.IntStream;

/**
 * Collects {@link DenseChains}. Matrices belong to <em>stages</em>, and each stage gets the least pattern that holds
 * all of its matrices, so a zero that is never set costs nothing. Identical chains merge, and their weights add.
 */
public final class DenseChainsBuilder {
    /** The most states. Beyond it one matrix would take megabytes. */
    public static final int MOST_STATES = 1_000;

    private static final int[] NONE = {};

    private final int states;
    private final List<BitSet> stagePlaces = new ArrayList<>();
    private final BitSet endsStep = new BitSet();
    private final IntList stages = new IntList();

    /** For each matrix, the places that were set and their cells. */
    private final List<int[]> places = new ArrayList<>();

    private final List<int[]> cells = new ArrayList<>();
    private final DistinctChains chains = new DistinctChains();

    /** Starts a batch of chains over this many states. */
    public DenseChainsBuilder(int states) {
        this.states = requireStates(states);
    }

    /** Returns a number of states, or throws an {@link IllegalArgumentException} if no chain can have so many. */
    public static int requireStates(int states) {
        if (states < 1 || states > MOST_STATES) {
            throw new IllegalArgumentException("a chain must have from 1 to " + MOST_STATES + " states, not " + states);
        }
        return states;
    }

    /** Adds a stage, and returns its number. See {@link SparsityPattern#endsStep()}. */
    public int stage(boolean endsStep) {
        this.endsStep.set(stagePlaces.size(), endsStep);
        stagePlaces.add(new BitSet());
        return stagePlaces.size() - 1;
    }

    /** Adds a matrix of zeros to a stage, and returns its number. */
    public int matrix(int stage) {
        stages.add(Objects.checkIndex(stage, stagePlaces.size()));
        places.add(NONE);
        cells.add(NONE);
        return stages.size() - 1;
    }

    /**
     * Sets a matrix's entries, once, before or after chains have used it. The arrays are kept and must not change.
     *
     * @param places each entry's row × states + column, in an array that many matrices may share
     */
    public void set(int matrix, int[] places, int[] cells) {
        BitSet used = stagePlaces.get(stages.get(matrix));
        for (int k = 0; k < places.length; k++) {
            if (cells[k] != Cells.ZERO) {
                used.set(Objects.checkIndex(places[k], states * states));
            }
        }
        this.places.set(matrix, places);
        this.cells.set(matrix, cells);
    }

    /** Adds a chain through these matrices, and returns its number, which may be an earlier one's. */
    public int chain(int[] matrices, double weight) {
        for (int matrix : matrices) {
            Objects.checkIndex(matrix, stages.size());
        }
        return chains.add(matrices, weight);
    }

    /** Builds the batch, whose entries are cells of this table and whose β has this length. */
    public DenseChains build(Cells table, int coefficients) {
        List<SparsityPattern> patterns = IntStream.range(0, stagePlaces.size())
                .mapToObj(stage -> new SparsityPattern(states, stagePlaces.get(stage), endsStep.get(stage)))
                .toList();
        int[] kinds = stages.toArray();
        int[] firstEntries = new int[kinds.length + 1];
        for (int matrix = 0; matrix < kinds.length; matrix++) {
            firstEntries[matrix + 1] = Math.addExact(
                    firstEntries[matrix], patterns.get(kinds[matrix]).size());
        }
        int[] entries = new int[firstEntries[kinds.length]];
        for (int matrix = 0; matrix < kinds.length; matrix++) {
            SparsityPattern pattern = patterns.get(kinds[matrix]);
            int[] where = places.get(matrix);
            int[] what = cells.get(matrix);
            for (int k = 0; k < where.length; k++) {
                if (what[k] != Cells.ZERO) {
                    entries[firstEntries[matrix] + pattern.entry(where[k])] = Objects.checkIndex(what[k], table.size());
                }
            }
        }
        return chains.build(
                states, table, new DenseChains.Matrices(patterns, kinds, firstEntries, entries), coefficients);
    }
}
