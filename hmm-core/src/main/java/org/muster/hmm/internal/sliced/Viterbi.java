package org.muster.hmm.internal.sliced;

import java.util.Arrays;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.SparsityPattern;

/** The likeliest path through each chain. It runs once after a fit, so both CPU back ends use this scalar code. */
final class Viterbi {
    private final DenseChains batch;
    private final DenseChains.Matrices matrices;
    private final double[] cells;
    private final double[] logCells;

    /** For each link and state, the state before the link on the best path there. */
    private final int[][] before;

    private Viterbi(DenseChains batch, double[] coefficients) {
        this.batch = batch;
        matrices = batch.matrices();
        cells = batch.cells().evaluate(coefficients);
        logCells = Arrays.stream(cells).map(Math::log).toArray();
        before = new int[batch.mostLinks()][batch.states()];
    }

    /** Returns the state at each step, or −1 throughout a chain that is impossible. */
    static int[] paths(DenseChains batch, double[] coefficients) {
        Viterbi viterbi = new Viterbi(batch, coefficients);
        int[] paths = new int[batch.firstStep(batch.chains())];
        Arrays.fill(paths, -1);
        for (int chain = 0; chain < batch.chains(); chain++) {
            viterbi.decode(chain, paths);
        }
        return paths;
    }

    private void decode(int chain, int[] paths) {
        int end = batch.length(chain);
        double[] rest = new double[batch.states()];
        Arrays.fill(rest, 1);
        // States after the last step are no part of the path, so they are summed over.
        while (end > 0 && !matrices.pattern(batch.matrix(chain, end - 1)).endsStep()) {
            rest = sumBack(batch.matrix(chain, --end), rest);
        }
        double[] best = new double[batch.states()];
        Arrays.fill(best, 1, best.length, Double.NEGATIVE_INFINITY);
        for (int link = 0; link < end; link++) {
            best = extend(best, batch.matrix(chain, link), before[link]);
        }
        int state = -1;
        double highest = Double.NEGATIVE_INFINITY;
        for (int last = 0; last < best.length; last++) {
            if (best[last] + Math.log(rest[last]) > highest) {
                highest = best[last] + Math.log(rest[last]);
                state = last;
            }
        }
        for (int link = end - 1, step = batch.firstStep(chain + 1); link >= 0 && state >= 0; link--) {
            if (matrices.pattern(batch.matrix(chain, link)).endsStep()) {
                paths[--step] = state;
            }
            state = before[link][state];
        }
    }

    private double[] extend(double[] best, int matrix, int[] from) {
        SparsityPattern pattern = matrices.pattern(matrix);
        double[] next = new double[best.length];
        Arrays.fill(next, Double.NEGATIVE_INFINITY);
        for (int k = 0, first = matrices.firstEntries()[matrix]; k < pattern.size(); k++) {
            double score = best[pattern.row(k)] + logCells[matrices.entries()[first + k]];
            if (score > next[pattern.column(k)]) {
                next[pattern.column(k)] = score;
                from[pattern.column(k)] = pattern.row(k);
            }
        }
        return next;
    }

    private double[] sumBack(int matrix, double[] ahead) {
        SparsityPattern pattern = matrices.pattern(matrix);
        double[] behind = new double[ahead.length];
        for (int k = 0, first = matrices.firstEntries()[matrix]; k < pattern.size(); k++) {
            behind[pattern.row(k)] += cells[matrices.entries()[first + k]] * ahead[pattern.column(k)];
        }
        return behind;
    }
}
