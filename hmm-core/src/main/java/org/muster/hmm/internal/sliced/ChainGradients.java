package org.muster.hmm.internal.sliced;

import static org.muster.hmm.internal.sliced.PrefixTree.ROOT;

import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.dense.DenseChains;

/** Each chain's own gradient, as Σ expected uses × ∇ log cell over the cells that it uses. */
final class ChainGradients {
    private final TreePasses passes;
    private final LogCells logCells;
    private final @Nullable SparseVector[] scores;

    ChainGradients(DenseChains batch, double[] coefficients) {
        passes = new TreePasses(new PrefixTree(batch));
        passes.forward(coefficients);
        logCells = new LogCells(passes);
        scores = new SparseVector[passes.cells.length];
    }

    /** Returns a chain's gradient, or zeros if it is impossible. */
    double[] of(int chain) {
        PrefixTree tree = passes.tree;
        double[] gradient = new double[tree.batch.coefficients()];
        if (passes.isPossible(chain)) {
            passes.backwardAlong(chain);
            for (int node = tree.ends[chain]; node != ROOT; node = tree.parents[node]) {
                for (int k = tree.firstEntry(node, 0), end = tree.firstEntry(node, passes.states); k < end; k++) {
                    take(tree.cells[k], gradient);
                }
            }
        }
        return gradient;
    }

    /** Moves a cell's adjoint into a gradient. */
    private void take(int cell, double[] gradient) {
        double uses = passes.expectedUses(cell);
        passes.adjoints[cell] = 0;
        if (uses != 0) {
            SparseVector score = scores[cell];
            if (score == null) {
                score = logCells.score(cell);
                scores[cell] = score;
            }
            score.addTo(gradient, uses);
        }
    }
}
