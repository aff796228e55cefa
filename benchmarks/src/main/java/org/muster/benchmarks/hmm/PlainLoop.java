package org.muster.benchmarks.hmm;

import java.util.Arrays;

/**
 * The scaled forward and backward algorithms as one would write them by hand: flat arrays, no allocation, and one
 * division and one logarithm for each step. Two states have a loop of their own, with its vectors in registers.
 */
final class PlainLoop {
    private final HmmArrays data;
    private final int n;
    private final double[] predicted;
    private final double[] scales;
    private final double[] beta;
    private final double[] ahead;

    PlainLoop(HmmArrays data) {
        this.data = data;
        n = data.states;
        int longest = 0;
        for (int chain = 0; chain < data.chains(); chain++) {
            longest = Math.max(longest, data.firstSteps[chain + 1] - data.firstSteps[chain]);
        }
        predicted = new double[longest * n];
        scales = new double[longest];
        beta = new double[n];
        ahead = new double[n];
    }

    /** Returns the log-likelihood, and overwrites the data's derivatives. */
    double gradient() {
        Arrays.fill(data.initialGradient, 0);
        if (!data.varying) {
            Arrays.fill(data.transitionGradient, 0);
        }
        double total = 0;
        for (int chain = 0; chain < data.chains(); chain++) {
            int first = data.firstSteps[chain];
            int steps = data.firstSteps[chain + 1] - first;
            int stride = data.varying ? n * n : 0;
            int a = (first - chain) * stride;
            total += n == 2 ? forwardTwo(steps, first * n, a, stride) : forward(steps, first * n, a, stride);
            if (n == 2) {
                backwardTwo(steps, first * n, a, stride);
            } else {
                backward(steps, first * n, a, stride);
            }
        }
        return total;
    }

    private double forward(int steps, int e, int a, int stride) {
        System.arraycopy(data.initial, 0, predicted, 0, n);
        double logLikelihood = 0;
        for (int t = 0; t < steps; t++) {
            double sum = 0;
            for (int i = 0; i < n; i++) {
                ahead[i] = predicted[t * n + i] * data.likelihoods[e + t * n + i];
                sum += ahead[i];
            }
            scales[t] = 1 / sum;
            logLikelihood += Math.log(sum);
            for (int j = 0; j < n && t + 1 < steps; j++) {
                double next = 0;
                for (int i = 0; i < n; i++) {
                    next += ahead[i] * data.transitions[a + t * stride + i * n + j];
                }
                predicted[(t + 1) * n + j] = next * scales[t];
            }
        }
        return logLikelihood;
    }

    private void backward(int steps, int e, int a, int stride) {
        double[] derivatives = data.transitionGradient;
        Arrays.fill(beta, scales[steps - 1]);
        for (int t = steps - 1; t >= 0; t--) {
            for (int j = 0; j < n; j++) {
                data.likelihoodGradient[e + t * n + j] = predicted[t * n + j] * beta[j];
                ahead[j] = data.likelihoods[e + t * n + j] * beta[j];
            }
            for (int i = 0; i < n && t > 0; i++) {
                double filtered = predicted[(t - 1) * n + i] * data.likelihoods[e + (t - 1) * n + i] * scales[t - 1];
                double sum = 0;
                for (int j = 0, row = a + (t - 1) * stride + i * n; j < n; j++) {
                    sum += data.transitions[row + j] * ahead[j];
                    derivatives[row + j] = (stride == 0 ? derivatives[row + j] : 0) + filtered * ahead[j];
                }
                beta[i] = sum * scales[t - 1];
            }
        }
        for (int i = 0; i < n; i++) {
            data.initialGradient[i] += ahead[i];
        }
    }

    private double forwardTwo(int steps, int e, int a, int stride) {
        double x0 = data.initial[0];
        double x1 = data.initial[1];
        double logLikelihood = 0;
        for (int t = 0, k = a; t < steps; t++, k += stride) {
            predicted[2 * t] = x0;
            predicted[2 * t + 1] = x1;
            double f0 = x0 * data.likelihoods[e + 2 * t];
            double f1 = x1 * data.likelihoods[e + 2 * t + 1];
            double scale = 1 / (f0 + f1);
            scales[t] = scale;
            logLikelihood += Math.log(f0 + f1);
            if (t + 1 < steps) {
                x0 = (f0 * data.transitions[k] + f1 * data.transitions[k + 2]) * scale;
                x1 = (f0 * data.transitions[k + 1] + f1 * data.transitions[k + 3]) * scale;
            }
        }
        return logLikelihood;
    }

    private void backwardTwo(int steps, int e, int a, int stride) {
        double[] derivatives = data.transitionGradient;
        double w0 = 0;
        double w1 = 0;
        for (int t = steps - 1, k = a + t * stride; t >= 0; t--, k -= stride) {
            double e0 = data.likelihoods[e + 2 * t];
            double e1 = data.likelihoods[e + 2 * t + 1];
            double b0 = scales[t];
            double b1 = scales[t];
            if (t + 1 < steps) {
                double f0 = predicted[2 * t] * e0 * scales[t];
                double f1 = predicted[2 * t + 1] * e1 * scales[t];
                derivatives[k] = (stride == 0 ? derivatives[k] : 0) + f0 * w0;
                derivatives[k + 1] = (stride == 0 ? derivatives[k + 1] : 0) + f0 * w1;
                derivatives[k + 2] = (stride == 0 ? derivatives[k + 2] : 0) + f1 * w0;
                derivatives[k + 3] = (stride == 0 ? derivatives[k + 3] : 0) + f1 * w1;
                b0 *= data.transitions[k] * w0 + data.transitions[k + 1] * w1;
                b1 *= data.transitions[k + 2] * w0 + data.transitions[k + 3] * w1;
            }
            data.likelihoodGradient[e + 2 * t] = predicted[2 * t] * b0;
            data.likelihoodGradient[e + 2 * t + 1] = predicted[2 * t + 1] * b1;
            w0 = e0 * b0;
            w1 = e1 * b1;
        }
        data.initialGradient[0] += w0;
        data.initialGradient[1] += w1;
    }
}
