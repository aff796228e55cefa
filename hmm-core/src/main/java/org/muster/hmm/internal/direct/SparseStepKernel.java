package org.muster.hmm.internal.direct;

import java.util.Arrays;
import org.muster.hmm.internal.dense.SparsityPattern;

/** The steps of a chain whose transitions are mostly known zeros, which it skips. */
final class SparseStepKernel implements StepKernel {
    @Override
    public int forward(Trellis trellis, int from, int to) {
        SparsityPattern pattern = trellis.pattern;
        int states = trellis.states;
        double[] values = trellis.values;
        double[] x = trellis.predicted;
        for (int step = from; step < to; step++) {
            int at = trellis.vector(step);
            int e = trellis.index(trellis.emission(step));
            int a = trellis.index(trellis.transition(step));
            Arrays.fill(x, at + states, at + 2 * states, 0);
            double total = 0;
            for (int k = 0; k < pattern.size(); k++) {
                int i = pattern.row(k);
                int j = pattern.column(k);
                double term = x[at + i] * values[e + i] * values[a + i * states + j];
                x[at + states + j] += term;
                total += term;
            }
            if (!StepKernel.inRange(total)) {
                return step;
            }
        }
        return to;
    }

    @Override
    public double backward(Trellis trellis, int from, int to) {
        SparsityPattern pattern = trellis.pattern;
        double[] values = trellis.values;
        double total = 0;
        for (int step = to - 1; step >= from; step--) {
            int at = trellis.vector(step);
            int e = trellis.index(trellis.emission(step));
            int transition = trellis.transition(step);
            int a = trellis.index(transition);
            Arrays.fill(trellis.scratch, 0);
            for (int k = 0; k < pattern.size(); k++) {
                int i = pattern.row(k);
                int j = pattern.column(k);
                trellis.scratch[i] += values[a + i * trellis.states + j] * trellis.adjoint[j];
                if (trellis.wantsGradient()) {
                    trellis.record(transition, i, j, trellis.predicted[at + i] * values[e + i] * trellis.adjoint[j]);
                }
            }
            total += trellis.observeBackward(step);
        }
        return total;
    }
}
