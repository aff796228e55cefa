package org.muster.hmm.internal.direct;

/** The steps of a chain of two states, unrolled so that its vectors stay in registers. */
final class TwoStateKernel implements StepKernel {
    @Override
    public int forward(Trellis trellis, int from, int to) {
        double[] values = trellis.values;
        double[] x = trellis.predicted;
        int at = trellis.vector(from);
        double x0 = x[at];
        double x1 = x[at + 1];
        for (int step = from; step < to; step++) {
            int e = trellis.index(trellis.emission(step));
            int a = trellis.index(trellis.transition(step));
            double f0 = x0 * values[e];
            double f1 = x1 * values[e + 1];
            x0 = f0 * values[a] + f1 * values[a + 2];
            x1 = f0 * values[a + 1] + f1 * values[a + 3];
            at += 2;
            x[at] = x0;
            x[at + 1] = x1;
            double size = x0 + x1;
            if (!(size > LOW && size < HIGH)) {
                return step;
            }
        }
        return to;
    }

    @Override
    public double backward(Trellis trellis, int from, int to) {
        double[] values = trellis.values;
        double[] x = trellis.predicted;
        double[] gradient = trellis.gradient;
        double[] sums = trellis.sums;
        boolean wantsGradient = trellis.wantsGradient();
        double w0 = trellis.adjoint[0];
        double w1 = trellis.adjoint[1];
        double total = 0;
        for (int step = to - 1, at = trellis.vector(step); step >= from; step--, at -= 2) {
            int emission = trellis.emission(step);
            int transition = trellis.transition(step);
            int e = trellis.index(emission);
            int a = trellis.index(transition);
            double b0 = values[a] * w0 + values[a + 1] * w1;
            double b1 = values[a + 2] * w0 + values[a + 3] * w1;
            double e0 = values[e];
            double e1 = values[e + 1];
            if (wantsGradient) {
                double x0 = x[at];
                double x1 = x[at + 1];
                double f0 = x0 * e0;
                double f1 = x1 * e1;
                if (emission >= 0) {
                    gradient[e] = x0 * b0;
                    gradient[e + 1] = x1 * b1;
                } else {
                    int sum = trellis.sum(emission);
                    sums[sum] += x0 * b0;
                    sums[sum + 1] += x1 * b1;
                }
                if (transition >= 0) {
                    gradient[a] = f0 * w0;
                    gradient[a + 1] = f0 * w1;
                    gradient[a + 2] = f1 * w0;
                    gradient[a + 3] = f1 * w1;
                } else {
                    int sum = trellis.sum(transition);
                    sums[sum] += f0 * w0;
                    sums[sum + 1] += f0 * w1;
                    sums[sum + 2] += f1 * w0;
                    sums[sum + 3] += f1 * w1;
                }
            }
            w0 = e0 * b0;
            w1 = e1 * b1;
            total += (b0 + w0) + (b1 + w1);
        }
        trellis.adjoint[0] = w0;
        trellis.adjoint[1] = w1;
        return total;
    }
}
