package org.muster.hmm.internal.count;

import java.util.Arrays;
import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.CountKernel.Drawing;
import org.muster.hmm.internal.count.CountKernel.Query;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.evaluation.UniformStreams;
import org.muster.hmm.internal.evaluation.WorkerPool;

/**
 * Runs a {@link CountKernel} on several threads.
 *
 * <p>Each of the {@link WorkPartition} has its own sums, which are added up in order at the end: that is what makes a
 * result independent of who computed what. Pieces that share no coefficient need none for the gradient.
 */
public final class ThreadedEvaluator implements CountEvaluator {
    /** A cache line of doubles, which keeps threads from writing to the same one. */
    private static final int PADDING = 8;

    private final WorkPartition pieces;
    private final int dimension;
    private final CountKernel[] kernels;
    private final WorkerPool workers;
    private final double[] values;

    /** For each worker, a whole gradient, in which only the entries of the piece in hand mean anything. */
    private final double[][] scratch;

    /** For each piece, the derivatives for its own coefficients. */
    private final double[][] gradients;

    /** What the kernels will yet allocate, at their first backward pass. */
    private double tapeBytes;

    /** Makes an evaluator whose kernels go up to a bound, and take this much of the heap. */
    public ThreadedEvaluator(
            WorkPartition pieces, int bound, int threads, HeapEstimate heap, Supplier<CountKernel> newKernel) {
        double forwardBytes = heap.bytes(bound, threads, false);
        HeapEstimate.require(forwardBytes);
        this.tapeBytes = heap.bytes(bound, threads, true) - forwardBytes;
        this.pieces = pieces;
        this.dimension = pieces.batch.coefficients();
        this.kernels = new CountKernel[Math.max(1, Math.min(threads, pieces.count()))];
        Arrays.setAll(kernels, _ -> newKernel.get());
        this.workers = new WorkerPool(kernels.length);
        this.values = new double[pieces.count()];
        this.scratch = new double[kernels.length][pieces.disjoint ? 0 : dimension + PADDING];
        this.gradients = new double[pieces.count()][];
        Arrays.setAll(gradients, piece -> new double[pieces.coefficients(piece).length + PADDING]);
    }

    @Override
    public double logLikelihood(double[] coefficients) {
        return run(new Query(coefficients, null, null, null), null);
    }

    @Override
    public double logLikelihood(double[] coefficients, double[] gradient) {
        double value = run(new Query(coefficients, null, null, null), gradient);
        for (int piece = 0; piece < gradients.length; piece++) {
            int[] own = pieces.coefficients(piece);
            for (int i = 0; i < own.length; i++) {
                gradient[own[i]] += gradients[piece][i];
            }
        }
        return value;
    }

    @Override
    public double[] chainLogLikelihoods(double[] coefficients) {
        double[] each = new double[pieces.batch.observations().chains()];
        run(new Query(coefficients, each, null, null), null);
        return each;
    }

    @Override
    public double[] chainLogLikelihoods(double[] coefficients, int[] highestStates) {
        double[] each = new double[highestStates.length];
        Arrays.fill(highestStates, CountChains.UNBOUNDED);
        run(new Query(coefficients, each, highestStates, null, null), null);
        return each;
    }

    @Override
    public double[][] chainGradients(double[] coefficients) {
        Query query = new Query(coefficients, null, null, null);
        prepare(query, true);
        double[][] each = new double[pieces.batch.observations().chains()][dimension];
        workers.run(values.length, (worker, piece) -> {
            for (int unit = pieces.firstUnit(piece), end = pieces.firstUnit(piece + 1); unit < end; unit++) {
                kernels[worker].differentiateEach(unit, query, each);
            }
        });
        return each;
    }

    @Override
    public void smooth(double[] coefficients, Marginals marginals) {
        run(new Query(coefficients, null, marginals, null), null);
    }

    @Override
    public void draw(double[] coefficients, UniformStreams streams, StatePaths paths) {
        paths.clear();
        run(new Query(coefficients, null, null, new Drawing(streams, paths)), null);
    }

    private void prepare(Query query, boolean goesBackwards) {
        if (query.coefficients().length != dimension) {
            throw new IllegalArgumentException(
                    "expected " + dimension + " coefficients but got " + query.coefficients().length);
        }
        if (tapeBytes > 0 && goesBackwards) {
            HeapEstimate.require(tapeBytes);
            tapeBytes = 0;
        }
    }

    private double run(Query query, double @Nullable [] gradient) {
        prepare(query, gradient != null || query.marginals() != null || query.drawing() != null);
        workers.run(values.length, (worker, piece) -> {
            values[piece] = gradient == null || pieces.disjoint
                    ? evaluate(worker, piece, query, gradient)
                    : differentiate(worker, piece, query);
        });
        double total = 0;
        for (double value : values) {
            total += value;
        }
        return total;
    }

    private double differentiate(int worker, int piece, Query query) {
        int[] own = pieces.coefficients(piece);
        double[] whole = scratch[worker];
        for (int coefficient : own) {
            whole[coefficient] = 0;
        }
        double value = evaluate(worker, piece, query, whole);
        for (int i = 0; i < own.length; i++) {
            gradients[piece][i] = whole[own[i]];
        }
        return value;
    }

    private double evaluate(int worker, int piece, Query query, double @Nullable [] gradient) {
        double sum = 0;
        for (int unit = pieces.firstUnit(piece), end = pieces.firstUnit(piece + 1); unit < end; unit++) {
            sum += kernels[worker].evaluate(unit, query, gradient);
        }
        return sum;
    }

    @Override
    public void close() {
        workers.close();
    }
}
