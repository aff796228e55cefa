package org.muster.hmm.internal.dense;

import java.util.Arrays;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.evaluation.WorkerPool;

/** Runs a {@link SliceKernel} on several threads, and adds up the slices in order. */
public final class SlicedEvaluator implements DenseEvaluator {
    /** A slice, and its inputs and outputs. */
    private static final class Part {
        final Slice slice;
        final double[] coefficients;
        final double[] gradient;
        final double[] weights;
        final double[] logLikelihoods;
        double sum;

        Part(Slice slice) {
            this.slice = slice;
            coefficients = new double[slice.coefficients.length];
            gradient = new double[coefficients.length];
            weights = IntStream.range(0, slice.chains.length)
                    .mapToDouble(slice.batch()::weight)
                    .toArray();
            logLikelihoods = new double[weights.length];
        }

        double[] take(double[] all) {
            for (int i = 0; i < coefficients.length; i++) {
                coefficients[i] = all[slice.coefficients[i]];
            }
            return coefficients;
        }

        void addUp() {
            double total = 0;
            for (int chain = 0; chain < weights.length; chain++) {
                total += weights[chain] == 0 ? 0 : weights[chain] * logLikelihoods[chain];
            }
            sum = total;
        }
    }

    private final DenseChains whole;
    private final Part[] parts;
    private final int[] partOf;
    private final int[] placeOf;
    private final SliceKernel[] kernels;
    private final WorkerPool workers;

    /** Makes an evaluator of a batch that was cut into these slices. */
    public SlicedEvaluator(DenseChains whole, List<Slice> slices, int threads, Supplier<SliceKernel> newKernel) {
        this.whole = whole;
        parts = slices.stream().map(Part::new).toArray(Part[]::new);
        partOf = new int[whole.chains()];
        placeOf = new int[whole.chains()];
        for (int s = 0; s < parts.length; s++) {
            int[] chains = parts[s].slice.chains;
            for (int i = 0; i < chains.length; i++) {
                partOf[chains[i]] = s;
                placeOf[chains[i]] = i;
            }
        }
        kernels = new SliceKernel[Math.max(1, Math.min(threads, parts.length))];
        Arrays.setAll(kernels, _ -> newKernel.get());
        workers = new WorkerPool(kernels.length);
    }

    @Override
    public double logLikelihood(double[] coefficients) {
        run(coefficients, (worker, s) -> {
            kernels[worker].evaluate(s, parts[s].take(coefficients), parts[s].logLikelihoods);
            parts[s].addUp();
        });
        return total();
    }

    @Override
    public double logLikelihood(double[] coefficients, double[] gradient) {
        run(coefficients, (worker, s) -> {
            Part part = parts[s];
            Arrays.fill(part.gradient, 0);
            kernels[worker].differentiate(s, part.take(coefficients), part.weights, part.logLikelihoods, part.gradient);
            part.addUp();
        });
        for (Part part : parts) {
            for (int i = 0; i < part.gradient.length; i++) {
                gradient[part.slice.coefficients[i]] += part.gradient[i];
            }
        }
        return total();
    }

    private double total() {
        double total = 0;
        for (Part part : parts) {
            total += part.sum;
        }
        return total;
    }

    @Override
    public double[] chainLogLikelihoods(double[] coefficients) {
        logLikelihood(coefficients);
        return IntStream.range(0, whole.chains())
                .mapToDouble(this::lastLogLikelihood)
                .toArray();
    }

    @Override
    public double lastLogLikelihood(int chain) {
        return parts[partOf[chain]].logLikelihoods[placeOf[chain]];
    }

    @Override
    public void weigh(int chain, double weight) {
        parts[partOf[chain]].weights[placeOf[chain]] = weight;
    }

    @Override
    public void smooth(double[] coefficients, Marginals marginals) {
        run(coefficients, (worker, s) -> {
            int[] steps =
                    Arrays.stream(parts[s].slice.chains).flatMap(whole::stepsOf).toArray();
            kernels[worker].smooth(
                    s, parts[s].take(coefficients), (step, p, states) -> marginals.accept(steps[step], p, states));
        });
    }

    @Override
    public int[] likeliestPaths(double[] coefficients) {
        int[] paths = new int[whole.firstStep(whole.chains())];
        run(coefficients, (_, s) -> {
            int[] steps =
                    Arrays.stream(parts[s].slice.chains).flatMap(whole::stepsOf).toArray();
            int[] found = Viterbi.paths(parts[s].slice.batch(), parts[s].take(coefficients));
            for (int step = 0; step < steps.length; step++) {
                paths[steps[step]] = found[step];
            }
        });
        return paths;
    }

    private void run(double[] coefficients, WorkerPool.Job job) {
        if (coefficients.length != whole.coefficients()) {
            throw new IllegalArgumentException(
                    "expected " + whole.coefficients() + " coefficients but got " + coefficients.length);
        }
        workers.run(parts.length, job);
    }

    @Override
    public void close() {
        workers.close();
    }
}
