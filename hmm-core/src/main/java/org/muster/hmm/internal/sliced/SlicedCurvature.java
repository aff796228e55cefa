package org.muster.hmm.internal.sliced;

import java.util.List;
import org.muster.hmm.Curvature;
import org.muster.hmm.internal.evaluation.WorkerPool;

/** Adds up the slices' Hessians in order, and multiplies directions by their sum. */
final class SlicedCurvature implements Curvature {
    /** Beyond this the Hessian, which every call forms, would take too much memory. */
    static final int MOST_COEFFICIENTS = 3_000;

    /** About how many numbers the slices' Hessians may hold while they wait to be added. */
    private static final int WAITING_NUMBERS = 1 << 22;

    private final List<WeightedSlice> parts;
    private final WorkerPool workers;
    private final int threads;

    SlicedCurvature(List<WeightedSlice> parts, WorkerPool workers, int threads) {
        this.parts = parts;
        this.workers = workers;
        this.threads = threads;
    }

    @Override
    public double[][] times(double[] coefficients, double[][] directions) {
        double[][] hessian = hessian(coefficients);
        double[][] products = new double[directions.length][coefficients.length];
        workers.run(directions.length, (_, d) -> {
            for (int i = 0; i < hessian.length; i++) {
                if (directions[d][i] != 0) {
                    SliceHessian.add(hessian[i], directions[d][i], products[d]);
                }
            }
        });
        return products;
    }

    private double[][] hessian(double[] coefficients) {
        int size = coefficients.length;
        double[][] hessian = new double[size][size];
        int atOnce = Math.max(threads, WAITING_NUMBERS / (size * size + 1));
        for (int first = 0; first < parts.size(); first += atOnce) {
            addHalves(parts.subList(first, Math.min(parts.size(), first + atOnce)), coefficients, hessian);
        }
        for (int i = 0; i < size; i++) {
            for (int j = 0; j <= i; j++) {
                hessian[i][j] += hessian[j][i];
                hessian[j][i] = hessian[i][j];
            }
        }
        return hessian;
    }

    private void addHalves(List<WeightedSlice> some, double[] coefficients, double[][] sum) {
        double[][][] halves = new double[some.size()][][];
        workers.run(halves.length, (_, s) -> {
            WeightedSlice part = some.get(s);
            halves[s] = SliceHessian.half(part.slice.batch(), part.take(coefficients), part.weights);
        });
        for (int s = 0; s < halves.length; s++) {
            WeightedSlice part = some.get(s);
            for (int i = 0; i < halves[s].length; i++) {
                part.scatter(halves[s][i], sum[part.slice.wholeCoefficient(i)]);
            }
        }
    }
}
