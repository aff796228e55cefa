package org.muster.hmm.internal.sliced;

import java.util.Arrays;

/**
 * Adds Σ weight × v vᵀ to a matrix that will be added to its transpose: so below the diagonal only, and half on it. It
 * takes four vectors at a time, since reading and writing the matrix is most of the cost.
 */
final class RankOneUpdates {
    private static final int BLOCK = 4;

    private final double[][] half;
    private final double[][] vectors;
    private final double[] weights = new double[BLOCK];
    private int count;

    RankOneUpdates(double[][] half) {
        this.half = half;
        vectors = new double[BLOCK][half.length];
    }

    /** Returns zeros, which the caller makes the next vector before any other call. */
    double[] next(double weight) {
        if (count == BLOCK) {
            flush();
        }
        weights[count] = weight;
        return vectors[count++];
    }

    /** Adds the vectors that are waiting. */
    void flush() {
        for (int row = 0; row < half.length; row++) {
            addRow(row);
        }
        for (double[] vector : vectors) {
            Arrays.fill(vector, 0);
        }
        count = 0;
    }

    private void addRow(int row) {
        double[] sum = half[row];
        double[] v0 = vectors[0];
        double[] v1 = vectors[1];
        double[] v2 = vectors[2];
        double[] v3 = vectors[3];
        double a0 = weights[0] * v0[row];
        double a1 = weights[1] * v1[row];
        double a2 = weights[2] * v2[row];
        double a3 = weights[3] * v3[row];
        if (a0 != 0 || a1 != 0 || a2 != 0 || a3 != 0) {
            for (int d = 0; d < row; d++) {
                sum[d] += (a0 * v0[d] + a1 * v1[d]) + (a2 * v2[d] + a3 * v3[d]);
            }
            sum[row] += ((a0 * v0[row] + a1 * v1[row]) + (a2 * v2[row] + a3 * v3[row])) / 2;
        }
    }
}
