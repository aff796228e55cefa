package org.muster.simd.direct;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.muster.hmm.internal.direct.StepKernel;
import org.muster.hmm.internal.direct.Trellis;

/**
 * The steps of one chain with a state in each lane, so that it needs no other chains to fill a vector.
 *
 * <p>The trellis's vectors are padded to whole pairs of vectors, but the rows of the values and the gradient are not. A load
 * therefore runs on into the next row, and those lanes are dropped or multiplied by 0. A store to the gradient stays within its row.
 */
final class VectorStepKernel implements StepKernel {
    /** For each entry of a padded vector, 1 if it is a state and otherwise 0. */
    private final double[] live;

    private final boolean[] lastLanes = new boolean[WIDTH];

    private final double[] totals = new double[WIDTH];
    private final OuterProducts outerProducts;

    VectorStepKernel(int states) {
        live = new double[stride(states)];
        Arrays.fill(live, 0, states, 1);
        Arrays.fill(lastLanes, 0, states % WIDTH, true);
        outerProducts = new OuterProducts(states, live);
    }

    @Override
    public int stride(int states) {
        return Math.ceilDiv(states, MatrixProducts.PAIR) * MatrixProducts.PAIR;
    }

    @Override
    public int forward(Trellis trellis, int from, int to) {
        for (int step = from; step < to; step++) {
            int next = trellis.vector(step + 1);
            int e = trellis.index(trellis.emission(step));
            int a = trellis.index(trellis.transition(step));
            MatrixProducts.vectorTimesMatrix(trellis, next - trellis.stride, e, a, live);
            if (!inRange(trellis, next)) {
                return step;
            }
        }
        return to;
    }

    private static boolean inRange(Trellis trellis, int at) {
        DoubleVector sum = fromArray(SPECIES, trellis.predicted, at);
        for (int j = WIDTH; j < trellis.stride; j += WIDTH) {
            sum = fromArray(SPECIES, trellis.predicted, at + j).add(sum);
        }
        return sum.lt(HIGH).allTrue() && !sum.lt(LOW).allTrue();
    }

    @Override
    public double backward(Trellis trellis, int from, int to) {
        zero(SPECIES).intoArray(totals, 0);
        for (int step = to - 1; step >= from; step--) {
            int transition = trellis.transition(step);
            MatrixProducts.matrixTimesVector(trellis, trellis.index(transition));
            if (trellis.wantsGradient()) {
                outerProducts.record(trellis, step);
            }
            observeBackward(trellis, step);
        }
        outerProducts.flush(trellis);
        double total = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            total += totals[lane];
        }
        return total;
    }

    /** Takes β from the scratch vector, sets w and records ∂e. */
    private void observeBackward(Trellis trellis, int step) {
        int at = trellis.vector(step);
        int emission = trellis.emission(step);
        int e = trellis.index(emission);
        int j = 0;
        do {
            DoubleVector beta = fromArray(SPECIES, trellis.scratch, j).mul(fromArray(SPECIES, live, j));
            DoubleVector w = beta.mul(fromArray(SPECIES, trellis.values, e + j));
            w.intoArray(trellis.adjoint, j);
            beta.add(w).add(fromArray(SPECIES, totals, 0)).intoArray(totals, 0);
            if (trellis.wantsGradient()) {
                DoubleVector derivative = beta.mul(fromArray(SPECIES, trellis.predicted, at + j));
                if (emission < 0) {
                    int sum = trellis.sum(emission) + j;
                    derivative.add(fromArray(SPECIES, trellis.sums, sum)).intoArray(trellis.sums, sum);
                } else if (j + WIDTH <= trellis.states) {
                    derivative.intoArray(trellis.gradient, e + j);
                } else if (j < trellis.states) {
                    derivative.intoArray(trellis.gradient, e + j, VectorMask.fromArray(SPECIES, lastLanes, 0));
                }
            }
            j += WIDTH;
        } while (j < trellis.stride);
    }
}
