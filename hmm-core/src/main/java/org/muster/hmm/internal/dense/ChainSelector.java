package org.muster.hmm.internal.dense;

import java.util.function.IntSupplier;
import java.util.function.IntUnaryOperator;

/**
 * Makes batches of some of a batch's chains, with only the matrices and cells that they use. It keeps scratch as large
 * as the whole batch, and serves one thread.
 */
final class ChainSelector {
    private final DenseChains whole;
    private final Renumbering matrices;
    private final Renumbering cells;

    ChainSelector(DenseChains whole) {
        this.whole = whole;
        matrices = new Renumbering(whole.matrices().kinds().length);
        cells = new Renumbering(whole.cells().size());
    }

    /**
     * Returns some chains with these weights.
     *
     * @param coefficients gives each coefficient that they use its number in the new batch
     * @param dimension then gives the length of that batch's β
     */
    DenseChains select(int[] chains, double[] weights, IntUnaryOperator coefficients, IntSupplier dimension) {
        int[] firstLinks = new int[chains.length + 1];
        for (int i = 0; i < chains.length; i++) {
            firstLinks[i + 1] = firstLinks[i] + whole.length(chains[i]);
        }
        int[] links = new int[firstLinks[chains.length]];
        for (int i = 0; i < chains.length; i++) {
            whole.copyLinks(chains[i], links, firstLinks[i]);
        }
        matrices.replace(links);
        DenseChains.Matrices kept = select(whole.matrices(), matrices.finish());
        Cells table = whole.cells().select(kept.entries(), cells, coefficients);
        return new DenseChains(whole.states(), table, kept, firstLinks, links, weights, dimension.getAsInt());
    }

    private static DenseChains.Matrices select(DenseChains.Matrices all, int[] matrices) {
        int[] kinds = new int[matrices.length];
        int[] firstEntries = new int[matrices.length + 1];
        for (int i = 0; i < matrices.length; i++) {
            kinds[i] = all.kinds()[matrices[i]];
            firstEntries[i + 1] = firstEntries[i] + all.pattern(matrices[i]).size();
        }
        int[] entries = new int[firstEntries[matrices.length]];
        for (int i = 0; i < matrices.length; i++) {
            int from = all.firstEntries()[matrices[i]];
            System.arraycopy(all.entries(), from, entries, firstEntries[i], firstEntries[i + 1] - firstEntries[i]);
        }
        return new DenseChains.Matrices(all.patterns(), kinds, firstEntries, entries);
    }
}
