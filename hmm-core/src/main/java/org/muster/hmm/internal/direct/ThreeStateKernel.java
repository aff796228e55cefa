package org.muster.hmm.internal.direct;

/** The steps of a chain of three states, unrolled so that its vectors stay in registers. */
final class ThreeStateKernel implements StepKernel {
    @Override
    public int forward(Trellis trellis, int from, int to) {
        double[] values = trellis.values;
        double[] x = trellis.predicted;
        int at = trellis.vector(from);
        double x0 = x[at];
        double x1 = x[at + 1];
        double x2 = x[at + 2];
        for (int step = from; step < to; step++) {
            int e = trellis.index(trellis.emission(step));
            int a = trellis.index(trellis.transition(step));
            double f0 = x0 * values[e];
            double f1 = x1 * values[e + 1];
            double f2 = x2 * values[e + 2];
            x0 = f0 * values[a] + f1 * values[a + 3] + f2 * values[a + 6];
            x1 = f0 * values[a + 1] + f1 * values[a + 4] + f2 * values[a + 7];
            x2 = f0 * values[a + 2] + f1 * values[a + 5] + f2 * values[a + 8];
            at += 3;
            x[at] = x0;
            x[at + 1] = x1;
            x[at + 2] = x2;
            double size = x0 + x1 + x2;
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
        double w2 = trellis.adjoint[2];
        double total = 0;
        for (int step = to - 1, at = trellis.vector(step); step >= from; step--, at -= 3) {
            int emission = trellis.emission(step);
            int transition = trellis.transition(step);
            int e = trellis.index(emission);
            int a = trellis.index(transition);
            double b0 = values[a] * w0 + values[a + 1] * w1 + values[a + 2] * w2;
            double b1 = values[a + 3] * w0 + values[a + 4] * w1 + values[a + 5] * w2;
            double b2 = values[a + 6] * w0 + values[a + 7] * w1 + values[a + 8] * w2;
            double e0 = values[e];
            double e1 = values[e + 1];
            double e2 = values[e + 2];
            if (wantsGradient) {
                double x0 = x[at];
                double x1 = x[at + 1];
                double x2 = x[at + 2];
                double f0 = x0 * e0;
                double f1 = x1 * e1;
                double f2 = x2 * e2;
                if (emission >= 0) {
                    gradient[e] = x0 * b0;
                    gradient[e + 1] = x1 * b1;
                    gradient[e + 2] = x2 * b2;
                } else {
                    int sum = trellis.sum(emission);
                    sums[sum] += x0 * b0;
                    sums[sum + 1] += x1 * b1;
                    sums[sum + 2] += x2 * b2;
                }
                if (transition >= 0) {
                    gradient[a] = f0 * w0;
                    gradient[a + 1] = f0 * w1;
                    gradient[a + 2] = f0 * w2;
                    gradient[a + 3] = f1 * w0;
                    gradient[a + 4] = f1 * w1;
                    gradient[a + 5] = f1 * w2;
                    gradient[a + 6] = f2 * w0;
                    gradient[a + 7] = f2 * w1;
                    gradient[a + 8] = f2 * w2;
                } else {
                    int sum = trellis.sum(transition);
                    sums[sum] += f0 * w0;
                    sums[sum + 1] += f0 * w1;
                    sums[sum + 2] += f0 * w2;
                    sums[sum + 3] += f1 * w0;
                    sums[sum + 4] += f1 * w1;
                    sums[sum + 5] += f1 * w2;
                    sums[sum + 6] += f2 * w0;
                    sums[sum + 7] += f2 * w1;
                    sums[sum + 8] += f2 * w2;
                }
            }
            w0 = e0 * b0;
            w1 = e1 * b1;
            w2 = e2 * b2;
            total += (b0 + w0) + (b1 + w1) + (b2 + w2);
        }
        trellis.adjoint[0] = w0;
        trellis.adjoint[1] = w1;
        trellis.adjoint[2] = w2;
        return total;
    }
}
