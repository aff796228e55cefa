package org.muster.hmm.internal.sliced;

import static org.muster.hmm.internal.sliced.PrefixTree.ROOT;

import java.util.ArrayDeque;
import java.util.Arrays;
import java.util.Deque;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.dense.DenseChains;

/**
 * The Hessian of a slice's weighted log-likelihood, by Louis's identity. Let S be the score of a path, which is the sum
 * of s = ∇ log cell over its entries, and let expectations be over paths given a chain's data. For one chain,
 *
 * <pre>
 * ∇² log L = E[Σ ∇² log cell] + E[S Sᵀ] − g gᵀ            g = E[S]
 * E[S Sᵀ]  = B + Bᵀ      B = Σ Pr(entry) s (μₚ(i) + s / 2)ᵀ   over each entry (i, j) of each node, whose parent is p
 * μₙ(j)    = Σᵢ Pr(i | j) (μₚ(i) + s)                         the expected score so far, in state j at node n
 * </pre>
 *
 * The probabilities come from the ordinary passes, so one more forward pass carries μ for all coefficients at once, in
 * loops that the JIT vectorises. It leaves out the states that no path visits, and takes shared prefixes once. Nothing
 * in it can overflow, since μ is a mean of scores. The rounding error of a chain's part is about 10⁻¹⁶ E[S Sᵀ].
 */
final class SliceHessian {
    /** A cell's score, and Σ Pr(entry) μ over its uses so far. Only cells that will be used again have one. */
    @SuppressWarnings("ArrayRecordComponent") // Never compared.
    private record Moment(SparseVector score, double[] sum) {}

    private final PrefixTree tree;
    private final TreePasses passes;
    private final LogCells logCells;
    private final int states;
    private final int size;

    /** A matrix that gives the Hessian when its transpose is added. */
    private final double[][] half;

    private final RankOneUpdates updates;
    private final @Nullable Moment[] moments;
    private final Deque<double[]> spareSums = new ArrayDeque<>();

    /** φ and β at the present node, with φ at 0 in the states that no path visits. */
    private final double[] forward;

    private final double[] backward;

    /** The last node that uses each matrix, and each cell. */
    private final int[] lastOfMatrix;

    private final int[] lastOfCell;

    /** Negative weights could cancel in β, and then a 0 there does not show that no path visits a state. */
    private final boolean hasNegativeWeight;

    private SliceHessian(DenseChains batch, double[] coefficients, double[] weights) {
        tree = new PrefixTree(batch);
        passes = new TreePasses(tree);
        passes.forward(coefficients);
        passes.backward(weights);
        logCells = new LogCells(passes);
        states = batch.states();
        size = batch.coefficients();
        half = new double[size][size];
        forward = new double[states];
        backward = new double[states];
        updates = new RankOneUpdates(half);
        moments = new Moment[passes.cells.length];
        lastOfMatrix = new int[batch.matrices().kinds().length];
        lastOfCell = new int[moments.length];
        hasNegativeWeight = Arrays.stream(weights).anyMatch(weight -> weight < 0);
    }

    /** Returns a matrix which, with its transpose, adds up to the Hessian. An impossible chain has no part in it. */
    static double[][] half(DenseChains batch, double[] coefficients, double[] weights) {
        SliceHessian hessian = new SliceHessian(batch, coefficients, weights);
        hessian.findLastUses();
        hessian.addCovariances(weights);
        batch.cells().pullBackProducts(hessian.passes.cells, hessian.passes.adjoints);
        hessian.logCells.addSecondDerivatives(0.5, hessian.half);
        return hessian.half;
    }

    private void findLastUses() {
        for (int node = tree.nodes() - 1; node > ROOT; node--) {
            if (lastOfMatrix[tree.matrices[node]] == ROOT) {
                lastOfMatrix[tree.matrices[node]] = node;
                for (int k = tree.firstEntry(node, 0), end = tree.firstEntry(node, states); k < end; k++) {
                    lastOfCell[tree.cells[k]] = Math.max(node, lastOfCell[tree.cells[k]]);
                }
            }
        }
    }

    /** Goes through the tree depth first, keeping μ for each link of the present chain. */
    private void addCovariances(double[] weights) {
        double[][][] means = new double[tree.batch.mostLinks() + 1][states][size];
        int node = ROOT;
        for (int chain : tree.sorted) {
            int length = tree.batch.length(chain);
            while (node < tree.ends[chain]) {
                node++;
                int depth = length - (tree.ends[chain] - node);
                advance(node, means[depth - 1], means[depth]);
                closeMoments(node);
            }
            if (weights[chain] != 0 && passes.isPossible(chain)) {
                subtractSquaredGradient(node, means[length], weights[chain]);
            }
        }
        updates.flush();
    }

    private boolean isVisited(int node, int state) {
        int at = node * states + state;
        return passes.phi[at] > 0 && (hasNegativeWeight || passes.beta[at] != 0);
    }

    private void advance(int node, double[][] before, double[][] after) {
        for (int j = 0, at = node * states; j < states; j++, at++) {
            boolean isVisited = isVisited(node, j);
            forward[j] = isVisited ? passes.phi[at] : 0;
            backward[j] = passes.beta[at];
            if (isVisited) {
                Arrays.fill(after[j], 0);
            }
        }
        int parent = tree.parents[node];
        for (int i = 0, row = tree.matrices[node] * states; i < states; i++, row++) {
            if (isVisited(parent, i)) {
                double start = passes.phi[parent * states + i] * passes.scales[node];
                leave(start, tree.firstEntries[row], tree.firstEntries[row + 1], before[i], after);
            }
        }
    }

    /** Takes the entries in one row of a node's matrix, given φ / w and μ in the state that they leave. */
    private void leave(double start, int first, int end, double[] mean, double[][] after) {
        for (int k = first; k < end; k++) {
            int j = tree.columns[k];
            double flow = start * passes.cells[tree.cells[k]];
            if (flow > 0 && forward[j] > 0) {
                Moment moment = moment(tree.cells[k]);
                double share = flow / forward[j];
                addToBoth(mean, share, after[j], flow * backward[j], moment.sum);
                moment.score.addTo(after[j], share);
            }
        }
    }

    private Moment moment(int cell) {
        Moment moment = moments[cell];
        if (moment == null) {
            moment = new Moment(logCells.score(cell), spareSums.isEmpty() ? new double[size] : spareSums.pop());
            moments[cell] = moment;
        }
        return moment;
    }

    /** Adds to B the cells that no later node uses, so that an individual's own take no room for long. */
    private void closeMoments(int node) {
        if (lastOfMatrix[tree.matrices[node]] != node) {
            return;
        }
        for (int k = tree.firstEntry(node, 0), end = tree.firstEntry(node, states); k < end; k++) {
            int cell = tree.cells[k];
            Moment moment = moments[cell];
            if (moment != null && lastOfCell[cell] == node) {
                SparseVector score = moment.score;
                score.addTo(moment.sum, passes.expectedUses(cell) / 2);
                for (int m = 0; m < score.places().length; m++) {
                    add(moment.sum, score.values()[m], half[score.places()[m]]);
                }
                Arrays.fill(moment.sum, 0);
                spareSums.push(moment.sum);
                moments[cell] = null;
            }
        }
    }

    private void subtractSquaredGradient(int node, double[][] means, double weight) {
        double[] gradient = updates.next(-weight);
        for (int j = 0; j < states; j++) {
            if (isVisited(node, j)) {
                add(means[j], passes.phi[node * states + j], gradient);
            }
        }
    }

    /** Adds a multiple of a vector to a sum. */
    static void add(double[] vector, double factor, double[] sum) {
        for (int d = 0; d < vector.length; d++) {
            sum[d] += factor * vector[d];
        }
    }

    private static void addToBoth(double[] vector, double a, double[] sumA, double b, double[] sumB) {
        for (int d = 0; d < vector.length; d++) {
            double value = vector[d];
            sumA[d] += a * value;
            sumB[d] += b * value;
        }
    }
}
