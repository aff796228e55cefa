package org.muster.hmm.internal.sliced;

import static org.muster.hmm.internal.sliced.PrefixTree.ROOT;

import java.util.Arrays;
import org.muster.hmm.internal.dense.Cells;

/**
 * One thread's scaled forward and backward passes over a {@link PrefixTree}. For a node n with parent p,
 *
 * <pre>
 * forward    φ₀ = e₀     wₙ φₙ = φₚ Mₙ          log L = Σ log wₙ along a chain
 * backward   βₚ = Σₙ Mₙ βₙ / wₙ + the weight of any chain that ends at p
 *            ∂ Σ weight × log L / ∂Mₙ(i, j) = φₚ(i) βₙ(j) / wₙ
 * </pre>
 *
 * Here w makes φ sum to 1 at each step and at each chain's end, and is 1 elsewhere. A node that is impossible is scaled
 * by 0, and so are all below it. Vectors are laid out as [node][state].
 */
final class TreePasses {
    final PrefixTree tree;
    final int states;
    final double[][] etas;
    final double[] cells;
    final double[] adjoints;
    final double[] phi;
    final double[] beta;

    /** Each node's 1 / w. */
    final double[] scales;

    TreePasses(PrefixTree tree) {
        this.tree = tree;
        states = tree.batch.states();
        Cells table = tree.batch.cells();
        etas = new double[table.sources().size()][];
        Arrays.setAll(etas, s -> new double[table.sources().get(s).predictor().rows()]);
        cells = new double[table.size()];
        adjoints = new double[table.size()];
        phi = new double[Math.multiplyExact(tree.nodes(), states)];
        beta = new double[phi.length];
        scales = new double[tree.nodes()];
        phi[ROOT] = 1;
        scales[ROOT] = 1;
    }

    /** Computes the cells and each φ. */
    void forward(double[] coefficients) {
        tree.batch.cells().evaluate(coefficients, etas, cells);
        Arrays.fill(phi, states, phi.length, 0);
        for (int node = ROOT + 1; node < scales.length; node++) {
            multiply(node);
            scales[node] = tree.isScaled[node] ? normalise(node * states) : 1;
        }
    }

    private void multiply(int node) {
        int from = tree.parents[node] * states;
        int to = node * states;
        for (int i = 0, row = tree.matrices[node] * states; i < states; i++, row++) {
            double before = phi[from + i];
            if (before != 0) {
                for (int k = tree.firstEntries[row], end = tree.firstEntries[row + 1]; k < end; k++) {
                    phi[to + tree.columns[k]] += before * cells[tree.cells[k]];
                }
            }
        }
    }

    private double normalise(int first) {
        double total = 0;
        for (int at = first; at < first + states; at++) {
            total += phi[at];
        }
        double scale = total >= Double.MIN_NORMAL ? 1 / total : 0;
        for (int at = first; at < first + states; at++) {
            phi[at] = scale == 0 ? 0 : phi[at] * scale;
        }
        return scale;
    }

    boolean isPossible(int chain) {
        return scales[tree.ends[chain]] > 0;
    }

    /** Computes each β and the entries' adjoints, for these weights of the chains, after a forward pass. */
    void backward(double[] weights) {
        Arrays.fill(adjoints, 0);
        Arrays.fill(beta, 0);
        for (int chain = 0; chain < weights.length; chain++) {
            double weight = isPossible(chain) ? weights[chain] : 0;
            for (int state = 0, first = tree.ends[chain] * states; state < states; state++) {
                beta[first + state] += weight;
            }
        }
        for (int node = scales.length - 1; node > ROOT; node--) {
            pullBack(node);
        }
    }

    /** Computes β along one possible chain with a weight of 1, and adds to the entries' adjoints. */
    void backwardAlong(int chain) {
        int end = tree.ends[chain];
        Arrays.fill(beta, end * states, (end + 1) * states, 1);
        for (int node = end; node != ROOT; node = tree.parents[node]) {
            int parent = tree.parents[node];
            Arrays.fill(beta, parent * states, (parent + 1) * states, 0);
            pullBack(node);
        }
    }

    /** Leaves β at 0 in a state that the chain cannot be in, where nothing would bound it. */
    private void pullBack(int node) {
        int from = tree.parents[node] * states;
        int to = node * states;
        double scale = scales[node];
        for (int i = 0, row = tree.matrices[node] * states; i < states; i++, row++) {
            double before = phi[from + i] * scale;
            if (before != 0) {
                double sum = 0;
                for (int k = tree.firstEntries[row], end = tree.firstEntries[row + 1]; k < end; k++) {
                    double ahead = beta[to + tree.columns[k]];
                    adjoints[tree.cells[k]] += before * ahead;
                    sum += cells[tree.cells[k]] * ahead;
                }
                beta[from + i] += sum * scale;
            }
        }
    }

    /** Returns the weighted number of times that paths are expected to use a cell, once it has its adjoint. */
    double expectedUses(int cell) {
        return cells[cell] == 0 ? 0 : cells[cell] * adjoints[cell];
    }
}
