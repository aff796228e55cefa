package org.muster.simd.direct;

import org.muster.hmm.internal.direct.StepKernel;
import org.muster.hmm.internal.direct.Trellis;

/**
 * The steps of a chain of two states whose transitions and likelihoods are its own, and lie one after another. With so
 * little arithmetic, following references and checking bounds are much of a step, and these loops do neither. They also
 * use fused multiply-adds, which the scalar back end cannot count on.
 */
final class TwoStateStackKernel implements StepKernel {
    @Override
    public int forward(Trellis trellis, int from, int to) {
        double[] values = trellis.values;
        double[] x = trellis.predicted;
        int at = trellis.vector(from);
        int e = trellis.emission(from);
        int a = trellis.transition(from);
        double x0 = x[at];
        double x1 = x[at + 1];
        for (int k = 0, end = 2 * (to - from); k < end; k += 2) {
            double f0 = x0 * values[e + k];
            double f1 = x1 * values[e + k + 1];
            x0 = Math.fma(f0, values[a + 2 * k], f1 * values[a + 2 * k + 2]);
            x1 = Math.fma(f0, values[a + 2 * k + 1], f1 * values[a + 2 * k + 3]);
            x[at + k + 2] = x0;
            x[at + k + 3] = x1;
            double size = x0 + x1;
            if (!(size > LOW && size < HIGH)) {
                return from + k / 2;
            }
        }
        return to;
    }

    @Override
    public double backward(Trellis trellis, int from, int to) {
        double[] values = trellis.values;
        double[] x = trellis.predicted;
        double[] gradient = trellis.gradient;
        boolean wantsGradient = trellis.wantsGradient();
        int at = trellis.vector(from);
        int e = trellis.emission(from);
        int a = trellis.transition(from);
        double w0 = trellis.adjoint[0];
        double w1 = trellis.adjoint[1];
        double total = 0;
        for (int k = 2 * (to - from - 1); k >= 0; k -= 2) {
            double b0 = Math.fma(values[a + 2 * k], w0, values[a + 2 * k + 1] * w1);
            double b1 = Math.fma(values[a + 2 * k + 2], w0, values[a + 2 * k + 3] * w1);
            double e0 = values[e + k];
            double e1 = values[e + k + 1];
            if (wantsGradient) {
                double x0 = x[at + k];
                double x1 = x[at + k + 1];
                gradient[a + 2 * k + 3] = x1 * e1 * w1;
                gradient[a + 2 * k + 2] = x1 * e1 * w0;
                gradient[a + 2 * k + 1] = x0 * e0 * w1;
                gradient[a + 2 * k] = x0 * e0 * w0;
                gradient[e + k + 1] = x1 * b1;
                gradient[e + k] = x0 * b0;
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
