package org.muster.hmm.internal.direct;

import java.util.Arrays;
import java.util.SplittableRandom;
import java.util.function.Supplier;
import org.muster.hmm.internal.dense.IntList;
import org.muster.hmm.internal.evaluation.WorkerPool;

/**
 * Evaluates {@link DirectChains} on the CPU, for one caller at a time.
 *
 * <p>Threads take <em>pieces</em> of consecutive chains, which depend only on the batch. Each piece has its own sums
 * for the shared rows, and those are added in order, so no result depends on the number of threads.
 */
public final class DirectEvaluator implements DirectLikelihood {
    /** The least multiply-adds that repay handing a piece to a thread. */
    private static final double LEAST_WORK = 1 << 16;

    /** The least multiply-adds in a piece for each of its sums, which must be cleared and added up. */
    private static final int WORK_FOR_A_SUM = 32;

    /** Several threads may keep this many sums waiting, so that they seldom wait for each other. */
    private static final int SPARE_SUMS = 1 << 18;

    private static final int MANY_THREADS = 64;

    private interface ChainTask {
        void run(ChainSolver solver, int chain);
    }

    final DirectChains chains;
    private final int stride;
    private final int[] firstChains;
    private final ChainSolver[] solvers;
    private final double[][] sums;
    private final double[] logLikelihoods;
    private final boolean[] extend;
    private final WorkerPool workers;

    /** Makes an evaluator that uses at most this many threads. */
    public DirectEvaluator(DirectChains chains, Supplier<StepKernel> kernels, int threads) {
        this.chains = chains;
        stride = kernels.get().stride(chains.states);
        int shared = Math.multiplyExact(chains.sharedRows.length, stride);
        firstChains = cut(chains, Math.max(LEAST_WORK, (double) WORK_FOR_A_SUM * shared));
        int mostSteps = chains.mostSteps();
        solvers = new ChainSolver[Math.clamp(pieces(), 1, threads)];
        // Together the threads keep no more of x than there are values. Its stretches must not depend on their number.
        int room = chains.length() / Math.clamp(pieces(), 1, MANY_THREADS);
        Arrays.setAll(solvers, _ -> new ChainSolver(chains, kernels.get(), mostSteps, room));
        sums = new double[solvers.length == 1 ? 1 : Math.clamp(SPARE_SUMS / shared, solvers.length, pieces())][shared];
        logLikelihoods = new double[chains.chains()];
        extend = new boolean[chains.chains()];
        workers = new WorkerPool(solvers.length);
    }

    private static int[] cut(DirectChains chains, double leastWork) {
        IntList firstChains = new IntList();
        double work = leastWork;
        for (int chain = 0; chain < chains.chains(); chain++) {
            if (work >= leastWork) {
                firstChains.add(chain);
                work = 0;
            }
            work += (double) chains.steps(chain) * (chains.pattern().size() + chains.states);
        }
        firstChains.add(chains.chains());
        return firstChains.toArray();
    }

    private int pieces() {
        return firstChains.length - 1;
    }

    @Override
    public double logLikelihood(double[] values) {
        forEachChain(values, (solver, chain) -> {
            logLikelihoods[chain] = chains.weights[chain] == 0 ? 0 : solver.logLikelihood(chain);
        });
        return total();
    }

    @Override
    public double logLikelihood(double[] values, double[] gradient) {
        chains.clearSums(gradient);
        for (int done = 0; done < pieces(); done += sums.length) {
            int first = done;
            int count = Math.min(sums.length, pieces() - first);
            if (solvers.length == 1) {
                // One thread has one piece in hand at a time, and a round of workers for each would be allocated.
                solvers[0].use(values, gradient, sums[0]);
                differentiate(solvers[0], first, sums[0]);
            } else {
                workers.run(count, (worker, k) -> {
                    solvers[worker].use(values, gradient, sums[k]);
                    differentiate(solvers[worker], first + k, sums[k]);
                });
            }
            for (int k = 0; k < count; k++) {
                add(sums[k], gradient);
            }
        }
        chains.knownZeros.clear(gradient);
        return total();
    }

    private void differentiate(ChainSolver solver, int piece, double[] pieceSums) {
        Arrays.fill(extend, firstChains[piece], firstChains[piece + 1], false);
        for (boolean again = true; again; ) {
            again = false;
            Arrays.fill(pieceSums, 0);
            for (int chain = firstChains[piece]; chain < firstChains[piece + 1]; chain++) {
                logLikelihoods[chain] = solver.differentiate(chain, extend[chain]);
                if (Double.isNaN(logLikelihoods[chain]) && !extend[chain]) {
                    extend[chain] = true;
                    again = true;
                }
            }
        }
    }

    /** Leaves out the row of ones. */
    private void add(double[] pieceSums, double[] gradient) {
        for (int row = 1; row < chains.sharedRows.length; row++) {
            for (int i = 0, at = chains.sharedRows[row]; i < chains.states; i++) {
                gradient[at + i] += pieceSums[row * stride + i];
            }
        }
    }

    private double total() {
        double total = 0;
        for (int chain = 0; chain < logLikelihoods.length; chain++) {
            if (logLikelihoods[chain] == Double.NEGATIVE_INFINITY) {
                return Double.NEGATIVE_INFINITY;
            }
            total += chains.weights[chain] * logLikelihoods[chain];
        }
        return total;
    }

    @Override
    public double[] chainLogLikelihoods(double[] values) {
        double[] each = new double[chains.chains()];
        forEachChain(values, (solver, chain) -> each[chain] = solver.logLikelihood(chain));
        return each;
    }

    /** Returns {@code [chain][step][state]} given all the observations. An impossible chain has no steps. */
    public double[][][] smoothed(double[] values) {
        double[][][] each = new double[chains.chains()][][];
        forEachChain(values, (solver, chain) -> each[chain] = solver.smoothed(chain));
        return each;
    }

    /** Returns the same given the observations up to each step. */
    public double[][][] filtered(double[] values) {
        double[][][] each = new double[chains.chains()][][];
        forEachChain(values, (solver, chain) -> each[chain] = solver.filtered(chain));
        return each;
    }

    /** Returns each chain's likeliest path. An impossible chain has no steps. */
    public int[][] likeliestPaths(double[] values) {
        DirectViterbi viterbi = new DirectViterbi(chains, values);
        int[][] each = new int[chains.chains()][];
        forEachChain(values, (_, chain) -> each[chain] = viterbi.path(chain));
        return each;
    }

    /** Draws a path for each chain in a list, which may repeat them. Each place in it has its own random stream. */
    public int[][] drawPaths(double[] values, int[] list, long seed) {
        SplittableRandom[] streams = new SplittableRandom[list.length];
        SplittableRandom root = new SplittableRandom(seed);
        Arrays.setAll(streams, _ -> root.split());
        int[][] paths = new int[list.length][];
        workers.run(
                list.length, (worker, k) -> paths[k] = solver(worker, values).draw(list[k], streams[k]));
        return paths;
    }

    private void forEachChain(double[] values, ChainTask task) {
        workers.run(pieces(), (worker, piece) -> {
            ChainSolver solver = solver(worker, values);
            for (int chain = firstChains[piece]; chain < firstChains[piece + 1]; chain++) {
                task.run(solver, chain);
            }
        });
    }

    private ChainSolver solver(int worker, double[] values) {
        solvers[worker].use(values, Trellis.NO_GRADIENT, Trellis.NO_GRADIENT);
        return solvers[worker];
    }

    @Override
    public void close() {
        workers.close();
    }
}
