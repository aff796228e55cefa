package org.muster.hmm.internal.sliced;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import org.muster.hmm.Curvature;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.dense.IntList;
import org.muster.hmm.internal.dense.Slice;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.evaluation.WorkerPool;

/** Runs a {@link SliceKernel} on several threads, and adds up the slices in order. */
public final class SlicedEvaluator implements DenseEvaluator {
    private final DenseChains whole;
    private final WeightedSlice[] parts;
    private final int[] partOf;
    private final int[] placeOf;
    private final SliceKernel[] kernels;
    private final WorkerPool workers;

    /** Makes an evaluator of a batch that was cut into these slices. */
    public SlicedEvaluator(DenseChains whole, List<Slice> slices, int threads, Supplier<SliceKernel> newKernel) {
        this.whole = whole;
        parts = slices.stream().map(WeightedSlice::new).toArray(WeightedSlice[]::new);
        partOf = new int[whole.chains()];
        placeOf = new int[whole.chains()];
        for (int s = 0; s < parts.length; s++) {
            int[] chains = parts[s].chains().toArray();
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
            WeightedSlice part = parts[s];
            Arrays.fill(part.gradient, 0);
            kernels[worker].differentiate(s, part.take(coefficients), part.weights, part.logLikelihoods, part.gradient);
            part.addUp();
        });
        for (WeightedSlice part : parts) {
            part.scatter(part.gradient, gradient);
        }
        return total();
    }

    private double total() {
        double total = 0;
        for (WeightedSlice part : parts) {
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
    public double[][] chainGradients(double[] coefficients, int[] chains) {
        IntList[] wanted = new IntList[parts.length];
        Arrays.setAll(wanted, _ -> new IntList());
        for (int i = 0; i < chains.length; i++) {
            wanted[partOf[chains[i]]].add(i);
        }
        double[][] gradients = new double[chains.length][coefficients.length];
        run(coefficients, (_, s) -> {
            if (wanted[s].size() > 0) {
                ChainGradients each = new ChainGradients(parts[s].slice.batch(), parts[s].take(coefficients));
                for (int i : wanted[s].toArray()) {
                    parts[s].scatter(each.of(placeOf[chains[i]]), gradients[i]);
                }
            }
        });
        return gradients;
    }

    @Override
    public Optional<Curvature> curvature() {
        return whole.coefficients() > SlicedCurvature.MOST_COEFFICIENTS
                ? Optional.empty()
                : Optional.of(new SlicedCurvature(List.of(parts), workers, kernels.length));
    }

    @Override
    public void smooth(double[] coefficients, Marginals marginals) {
        run(coefficients, (worker, s) -> {
            int[] steps = parts[s].chains().flatMap(whole::stepsOf).toArray();
            kernels[worker].smooth(
                    s, parts[s].take(coefficients), (step, p, states) -> marginals.accept(steps[step], p, states));
        });
    }

    @Override
    public int[] likeliestPaths(double[] coefficients) {
        int[] paths = new int[whole.firstStep(whole.chains())];
        run(coefficients, (_, s) -> {
            int[] steps = parts[s].chains().flatMap(whole::stepsOf).toArray();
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
