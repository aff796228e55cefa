package org.muster.hmm.internal.direct;

/** The steps of a chain of four states, unrolled so that its vectors stay in registers. */
final class FourStateKernel implements StepKernel {
    @Override
    public int forward(Trellis trellis, int from, int to) {
        double[] values = trellis.values;
        double[] x = trellis.predicted;
        int at = trellis.vector(from);
        double x0 = x[at];
        double x1 = x[at + 1];
        double x2 = x[at + 2];
        double x3 = x[at + 3];
        for (int step = from; step < to; step++) {
            int e = trellis.index(trellis.emission(step));
            int a = trellis.index(trellis.transition(step));
            double f0 = x0 * values[e];
            double f1 = x1 * values[e + 1];
            double f2 = x2 * values[e + 2];
            double f3 = x3 * values[e + 3];
            x0 = (f0 * values[a] + f1 * values[a + 4]) + (f2 * values[a + 8] + f3 * values[a + 12]);
            x1 = (f0 * values[a + 1] + f1 * values[a + 5]) + (f2 * values[a + 9] + f3 * values[a + 13]);
            x2 = (f0 * values[a + 2] + f1 * values[a + 6]) + (f2 * values[a + 10] + f3 * values[a + 14]);
            x3 = (f0 * values[a + 3] + f1 * values[a + 7]) + (f2 * values[a + 11] + f3 * values[a + 15]);
            at += 4;
            x[at] = x0;
            x[at + 1] = x1;
            x[at + 2] = x2;
            x[at + 3] = x3;
            double size = (x0 + x1) + (x2 + x3);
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
        double w3 = trellis.adjoint[3];
        double total = 0;
        for (int step = to - 1, at = trellis.vector(step); step >= from; step--, at -= 4) {
            int emission = trellis.emission(step);
            int transition = trellis.transition(step);
            int e = trellis.index(emission);
            int a = trellis.index(transition);
            double b0 = (values[a] * w0 + values[a + 1] * w1) + (values[a + 2] * w2 + values[a + 3] * w3);
            double b1 = (values[a + 4] * w0 + values[a + 5] * w1) + (values[a + 6] * w2 + values[a + 7] * w3);
            double b2 = (values[a + 8] * w0 + values[a + 9] * w1) + (values[a + 10] * w2 + values[a + 11] * w3);
            double b3 = (values[a + 12] * w0 + values[a + 13] * w1) + (values[a + 14] * w2 + values[a + 15] * w3);
            double e0 = values[e];
            double e1 = values[e + 1];
            double e2 = values[e + 2];
            double e3 = values[e + 3];
            if (wantsGradient) {
                double x0 = x[at];
                double x1 = x[at + 1];
                double x2 = x[at + 2];
                double x3 = x[at + 3];
                double f0 = x0 * e0;
                double f1 = x1 * e1;
                double f2 = x2 * e2;
                double f3 = x3 * e3;
                if (emission >= 0) {
                    gradient[e] = x0 * b0;
                    gradient[e + 1] = x1 * b1;
                    gradient[e + 2] = x2 * b2;
                    gradient[e + 3] = x3 * b3;
                } else {
                    int sum = trellis.sum(emission);
                    sums[sum] += x0 * b0;
                    sums[sum + 1] += x1 * b1;
                    sums[sum + 2] += x2 * b2;
                    sums[sum + 3] += x3 * b3;
                }
                if (transition >= 0) {
                    gradient[a] = f0 * w0;
                    gradient[a + 1] = f0 * w1;
                    gradient[a + 2] = f0 * w2;
                    gradient[a + 3] = f0 * w3;
                    gradient[a + 4] = f1 * w0;
                    gradient[a + 5] = f1 * w1;
                    gradient[a + 6] = f1 * w2;
                    gradient[a + 7] = f1 * w3;
                    gradient[a + 8] = f2 * w0;
                    gradient[a + 9] = f2 * w1;
                    gradient[a + 10] = f2 * w2;
                    gradient[a + 11] = f2 * w3;
                    gradient[a + 12] = f3 * w0;
                    gradient[a + 13] = f3 * w1;
                    gradient[a + 14] = f3 * w2;
                    gradient[a + 15] = f3 * w3;
                } else {
                    int sum = trellis.sum(transition);
                    sums[sum] += f0 * w0;
                    sums[sum + 1] += f0 * w1;
                    sums[sum + 2] += f0 * w2;
                    sums[sum + 3] += f0 * w3;
                    sums[sum + 4] += f1 * w0;
                    sums[sum + 5] += f1 * w1;
                    sums[sum + 6] += f1 * w2;
                    sums[sum + 7] += f1 * w3;
                    sums[sum + 8] += f2 * w0;
                    sums[sum + 9] += f2 * w1;
                    sums[sum + 10] += f2 * w2;
                    sums[sum + 11] += f2 * w3;
                    sums[sum + 12] += f3 * w0;
                    sums[sum + 13] += f3 * w1;
                    sums[sum + 14] += f3 * w2;
                    sums[sum + 15] += f3 * w3;
                }
            }
            w0 = e0 * b0;
            w1 = e1 * b1;
            w2 = e2 * b2;
            w3 = e3 * b3;
            total += ((b0 + w0) + (b1 + w1)) + ((b2 + w2) + (b3 + w3));
        }
        trellis.adjoint[0] = w0;
        trellis.adjoint[1] = w1;
        trellis.adjoint[2] = w2;
        trellis.adjoint[3] = w3;
        return total;
    }
}
