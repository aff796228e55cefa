package org.muster.hmm.internal.direct;

import java.util.Arrays;
import org.muster.hmm.internal.dense.SparsityPattern;

/** The likeliest path through each chain at one set of values, found in logarithms. Threads may share it. */
final class DirectViterbi {
    private final DirectChains chains;
    private final int states;
    private final double[] values;
    private final double[] sharedLogs;

    DirectViterbi(DirectChains chains, double[] values) {
        this.chains = chains;
        this.values = values;
        states = chains.states;
        sharedLogs = new double[chains.sharedRows.length * states];
        Arrays.setAll(sharedLogs, k -> Math.log(values[chains.sharedRows[k / states] + k % states]));
    }

    private double log(int reference, int entry) {
        return reference >= 0 ? Math.log(values[reference + entry]) : sharedLogs[~reference * states + entry];
    }

    /** Returns the state at each step, or no steps if the chain is impossible. The lower state wins a tie. */
    int[] path(int chain) {
        SparsityPattern pattern = chains.pattern();
        int[] references = chains.references[chain];
        int[] path = new int[chains.steps(chain)];
        short[] before = new short[ExtendedPasses.requireRoom(path.length, states, Short.BYTES)];
        double[] best = new double[states];
        double[] next = new double[states];
        Arrays.setAll(best, i -> log(references[0], i) + log(references[1], i));
        for (int step = 1; step < path.length; step++) {
            Arrays.fill(next, Double.NEGATIVE_INFINITY);
            for (int k = 0; k < pattern.size(); k++) {
                int i = pattern.row(k);
                int j = pattern.column(k);
                double score = best[i] + log(references[2 * step], i * states + j);
                if (score > next[j]) {
                    next[j] = score;
                    before[step * states + j] = (short) i;
                }
            }
            for (int j = 0; j < states; j++) {
                best[j] = next[j] + log(references[2 * step + 1], j);
            }
        }
        int state = 0;
        for (int i = 1; i < states; i++) {
            state = best[i] > best[state] ? i : state;
        }
        if (best[state] == Double.NEGATIVE_INFINITY) {
            return new int[0];
        }
        for (int step = path.length - 1; step >= 0; step--) {
            path[step] = state;
            state = before[step * states + state];
        }
        return path;
    }
}
