package org.muster.hmm.internal.sliced;

import java.util.Arrays;
import org.muster.hmm.internal.dense.Cells;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.IntList;
import org.muster.hmm.internal.dense.SparsityPattern;

/**
 * A batch's chains as a tree, with one node for each distinct prefix of links. So the segments that leave one stratum
 * share their run of misses, wherever they end. Nodes are numbered depth first, from the empty prefix. Immutable.
 */
final class PrefixTree {
    static final int ROOT = 0;

    final DenseChains batch;

    /** Each node's parent, and the matrix that leads from there. */
    final int[] parents;

    final int[] matrices;

    /** Whether a node is a step or the end of a chain. */
    final boolean[] isScaled;

    /** The chains in the order of their last nodes, and each chain's last node. */
    final int[] sorted;

    final int[] ends;

    /** The entries that are not {@link Cells#ZERO}, with row i of matrix m starting at firstEntries[m × states + i]. */
    final int[] firstEntries;

    final int[] columns;
    final int[] cells;

    PrefixTree(DenseChains batch) {
        this.batch = batch;
        sorted = sorted(batch);
        int nodes = 1;
        for (int i = 0; i < sorted.length; i++) {
            nodes = Math.addExact(nodes, batch.length(sorted[i]) - shared(batch, sorted, i));
        }
        parents = new int[nodes];
        matrices = new int[nodes];
        isScaled = new boolean[nodes];
        ends = new int[sorted.length];
        addNodes();

        firstEntries = new int[Math.multiplyExact(batch.matrices().kinds().length, batch.states()) + 1];
        IntList foundColumns = new IntList();
        IntList foundCells = new IntList();
        for (int matrix = 0; matrix < batch.matrices().kinds().length; matrix++) {
            addEntries(matrix, foundColumns, foundCells);
        }
        columns = foundColumns.toArray();
        cells = foundCells.toArray();
    }

    /** Returns a batch's chains in the lexicographic order of their links. */
    static int[] sorted(DenseChains batch) {
        Integer[] chains = new Integer[batch.chains()];
        Arrays.setAll(chains, chain -> chain);
        Arrays.sort(chains, batch::compare);
        return Arrays.stream(chains).mapToInt(chain -> chain).toArray();
    }

    /** Returns how many links the chain at some place in that order shares with the one before it. */
    static int shared(DenseChains batch, int[] sorted, int place) {
        return place == 0 ? 0 : batch.commonPrefix(sorted[place - 1], sorted[place]);
    }

    private void addNodes() {
        int[] path = new int[batch.mostLinks() + 1];
        for (int i = 0, node = ROOT; i < sorted.length; i++) {
            int chain = sorted[i];
            for (int link = shared(batch, sorted, i); link < batch.length(chain); link++) {
                path[link + 1] = ++node;
                parents[node] = path[link];
                matrices[node] = batch.matrix(chain, link);
                isScaled[node] = endsStep(node);
            }
            ends[chain] = path[batch.length(chain)];
            isScaled[ends[chain]] = true;
        }
    }

    private void addEntries(int matrix, IntList foundColumns, IntList foundCells) {
        SparsityPattern pattern = batch.matrices().pattern(matrix);
        int first = batch.matrices().firstEntries()[matrix];
        for (int row = 0, k = 0; row < batch.states(); row++) {
            for (; k < pattern.size() && pattern.row(k) == row; k++) {
                int cell = batch.matrices().entries()[first + k];
                if (cell != Cells.ZERO) {
                    foundColumns.add(pattern.column(k));
                    foundCells.add(cell);
                }
            }
            firstEntries[matrix * batch.states() + row + 1] = foundCells.size();
        }
    }

    int nodes() {
        return parents.length;
    }

    boolean endsStep(int node) {
        return batch.matrices().pattern(matrices[node]).endsStep();
    }

    /** Returns where a row of a node's matrix starts among the entries, or where the last ends for the one after. */
    int firstEntry(int node, int row) {
        return firstEntries[matrices[node] * batch.states() + row];
    }
}
