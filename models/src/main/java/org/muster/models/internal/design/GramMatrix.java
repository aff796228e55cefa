package org.muster.models.internal.design;

import java.io.Serial;
import java.io.Serializable;

/**
 * Columns that are known only by their inner products, and can be made orthogonal. The upper triangle holds the
 * products, and the lower one what each column has taken from the earlier ones.
 *
 * <p>Each entry is the sum of two doubles, about 32 digits. Forming XᵀX squares the condition number, which in plain
 * doubles leaves nothing of a year's square within a habitat. Twice the digits make up for that, and unlike centring
 * they keep X sparse and need no intercept.
 */
final class GramMatrix implements Serializable {
    @Serial
    private static final long serialVersionUID = 1;

    private final double[][] high;
    private final double[][] low;

    GramMatrix(int size) {
        high = new double[size][size];
        low = new double[size][size];
    }

    /** Returns the squared length of a column. */
    double square(int column) {
        return high[column][column];
    }

    /** Adds x y to the entry (i, j), where i ≤ j. */
    void addProduct(int i, int j, double x, double y) {
        double product = x * y;
        add(high[i], low[i], j, product, Math.fma(x, y, -product));
    }

    /** Gives a later column the products of the first, which it equals, with all the columns before it. */
    void repeatFirst(int column) {
        for (int i = 0; i < column; i++) {
            high[i][column] = high[0][i];
            low[i][column] = low[0][i];
        }
    }

    /** Adds another's products, once each of its columns has been multiplied by a power of two. */
    void addScaled(GramMatrix other, double[] factors) {
        for (int i = 0; i < high.length; i++) {
            for (int j = i; j < high.length; j++) {
                double addedHigh = other.high[i][j] * factors[i] * factors[j];
                add(high[i], low[i], j, addedHigh, other.low[i][j] * factors[i] * factors[j]);
            }
        }
    }

    /** Returns the products of some of the columns, in this order. Nothing may have been projected out. */
    GramMatrix select(int[] columns) {
        GramMatrix selected = new GramMatrix(columns.length);
        for (int i = 0; i < columns.length; i++) {
            for (int j = i; j < columns.length; j++) {
                int first = Math.min(columns[i], columns[j]);
                int second = Math.max(columns[i], columns[j]);
                selected.high[i][j] = high[first][second];
                selected.low[i][j] = low[first][second];
            }
        }
        return selected;
    }

    /** Returns how much of the original column i is now in a column, where i ≤ column. */
    double share(int i, int column) {
        return i == column ? 1 : high[column][i];
    }

    /** Makes every later column orthogonal to this one. Pivots must come in order, after all the products. */
    void projectOut(int pivot) {
        double[] pivotHigh = high[pivot];
        double[] pivotLow = low[pivot];
        for (int column = pivot + 1; column < high.length; column++) {
            double ratio = pivotHigh[column] / pivotHigh[pivot];
            if (ratio != 0) {
                double remainder = Math.fma(-ratio, pivotHigh[pivot], pivotHigh[column])
                        + (pivotLow[column] - ratio * pivotLow[pivot]);
                double ratioLow = remainder / pivotHigh[pivot];
                subtract(column, ratio, ratioLow, pivot, 0, pivot);
                add(high[column], low[column], pivot, -ratio, -ratioLow);
                subtract(column, ratio, ratioLow, pivot, column, high.length);
            }
        }
    }

    /** Takes a multiple of the pivot's row from part of another row. */
    private void subtract(int row, double ratio, double ratioLow, int pivot, int from, int to) {
        double[] pivotHigh = high[pivot];
        double[] pivotLow = low[pivot];
        for (int j = from; j < to; j++) {
            double product = ratio * pivotHigh[j];
            double error = Math.fma(ratio, pivotHigh[j], -product) + (ratio * pivotLow[j] + ratioLow * pivotHigh[j]);
            add(high[row], low[row], j, -product, -error);
        }
    }

    /** Knuth's two-sum recovers what rounding takes from the high parts. */
    private static void add(double[] high, double[] low, int j, double addedHigh, double addedLow) {
        double sum = high[j] + addedHigh;
        double added = sum - high[j];
        double error = (high[j] - (sum - added)) + (addedHigh - added) + (low[j] + addedLow);
        high[j] = sum + error;
        low[j] = error - (high[j] - sum);
    }
}
