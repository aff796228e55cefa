package org.muster.hmm.internal.direct;

/** The steps of a chain of any number of states. Its products take four sums at a time, to hide their latency. */
final class FullStepKernel implements StepKernel {
    @Override
    public int forward(Trellis trellis, int from, int to) {
        double[] x = trellis.predicted;
        for (int step = from; step < to; step++) {
            int at = trellis.vector(step);
            int e = trellis.index(trellis.emission(step));
            for (int i = 0; i < trellis.states; i++) {
                trellis.scratch[i] = x[at + i] * trellis.values[e + i];
            }
            int a = trellis.index(trellis.transition(step));
            if (!StepKernel.inRange(multiply(trellis, trellis.scratch, a, trellis.states, 1, x, at + trellis.states))) {
                return step;
            }
        }
        return to;
    }

    @Override
    public double backward(Trellis trellis, int from, int to) {
        double total = 0;
        for (int step = to - 1; step >= from; step--) {
            int a = trellis.index(trellis.transition(step));
            multiply(trellis, trellis.adjoint, a, 1, trellis.states, trellis.scratch, 0);
            if (trellis.wantsGradient()) {
                recordTransition(trellis, step);
            }
            total += trellis.observeBackward(step);
        }
        return total;
    }

    /** Sets out(j) to Σᵢ in(i) values(a + i × across + j × along), and returns their sum. */
    private static double multiply(Trellis trellis, double[] in, int a, int across, int along, double[] out, int at) {
        double[] values = trellis.values;
        int states = trellis.states;
        double total = 0;
        int j = 0;
        for (; j + 4 <= states; j += 4) {
            double s0 = 0;
            double s1 = 0;
            double s2 = 0;
            double s3 = 0;
            for (int i = 0, k = a + j * along; i < states; i++, k += across) {
                s0 += in[i] * values[k];
                s1 += in[i] * values[k + along];
                s2 += in[i] * values[k + 2 * along];
                s3 += in[i] * values[k + 3 * along];
            }
            out[at + j] = s0;
            out[at + j + 1] = s1;
            out[at + j + 2] = s2;
            out[at + j + 3] = s3;
            total += (s0 + s1) + (s2 + s3);
        }
        for (; j < states; j++) {
            double sum = 0;
            for (int i = 0, k = a + j * along; i < states; i++, k += across) {
                sum += in[i] * values[k];
            }
            out[at + j] = sum;
            total += sum;
        }
        return total;
    }

    private static void recordTransition(Trellis trellis, int step) {
        int states = trellis.states;
        int transition = trellis.transition(step);
        int e = trellis.index(trellis.emission(step));
        double[] w = trellis.adjoint;
        for (int i = 0; i < states; i++) {
            double filtered = trellis.predicted[trellis.vector(step) + i] * trellis.values[e + i];
            if (transition >= 0) {
                for (int j = 0, row = transition + i * states; j < states; j++) {
                    trellis.gradient[row + j] = filtered * w[j];
                }
            } else {
                for (int j = 0, row = trellis.sum(transition) + i * states; j < states; j++) {
                    trellis.sums[row + j] += filtered * w[j];
                }
            }
        }
    }
}
