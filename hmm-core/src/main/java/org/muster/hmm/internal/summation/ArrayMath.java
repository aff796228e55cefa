package org.muster.hmm.internal.summation;

import java.util.Arrays;
import org.muster.hmm.internal.count.Densities;

/**
 * The adaptive kernel's inner loops, written plainly. A back end with vectors overrides them.
 *
 * <p>Every array has {@link #PADDING} entries to spare, which a loop may read, and may overwrite in an array that it
 * writes.
 */
public class ArrayMath {
    /** The lanes of the widest vector. */
    public static final int PADDING = 8;

    /** Makes the plain loops. */
    public ArrayMath() {}

    /** Returns an array that has room for so many entries: this one if it does, or else a longer copy. */
    public static double[] room(double[] array, int count) {
        return array.length >= count + PADDING ? array : Arrays.copyOf(array, 2 * count + PADDING);
    }

    /** Adds log Poisson(first + i step | mean) to each entry i. The mean is a normal number, and positive. */
    public void addLogPoisson(double first, double step, double mean, double[] sums, int count) {
        for (int i = 0; i < count; i++) {
            sums[i] += Densities.logPoisson(first + i * step, mean);
        }
    }

    /** Sets y to exp(x − shift). */
    public void exp(double[] x, double shift, double[] y, int count) {
        for (int i = 0; i < count; i++) {
            y[i] = Math.exp(x[i] - shift);
        }
    }

    /** Sets each term to its share of the largest, given their logarithms, and returns the largest of those. */
    public final double relativeToLargest(double[] logs, double[] terms, int count) {
        double largest = Double.NEGATIVE_INFINITY;
        for (int i = 0; i < count; i++) {
            largest = logs[i] > largest ? logs[i] : largest;
        }
        exp(logs, largest, terms, count);
        return largest;
    }

    /** Replaces x by log x. */
    public void log(double[] x, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = Math.log(x[i]);
        }
    }

    /** Replaces x by scale log(1 + x). */
    public void log1p(double[] x, double scale, int count) {
        for (int i = 0; i < count; i++) {
            x[i] = scale * Densities.log1p(x[i]);
        }
    }

    /** Replaces u by a polynomial's value there, given its first so many terms in Newton's form. */
    public void polynomial(double[] nodes, double[] coefficients, int terms, double[] u, int count) {
        for (int i = 0; i < count; i++) {
            double value = 0;
            for (int k = terms - 1; k >= 0; k--) {
                value = value * (u[i] - nodes[k]) + coefficients[k];
            }
            u[i] = value;
        }
    }

    /** Returns the sum of the weights, and then multiplies each by u − node. The spare entries of both are 0. */
    public double sumAndMultiply(double[] weights, double[] u, double node, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += weights[i];
            weights[i] *= u[i] - node;
        }
        return sum;
    }

    /** Sets {@code sums} to the sum of a square matrix's rows, each times its factor. Its size is a multiple of the padding. */
    public void combine(double[] factors, double[] matrix, int size, double[] sums) {
        for (int j = 0; j < size; j++) {
            double sum = 0;
            for (int i = 0; i < size; i++) {
                sum += factors[i] * matrix[i * size + j];
            }
            sums[j] = sum;
        }
    }

    /** Returns the sum of so many products. Those of the spare entries are 0. */
    public double dot(double[] x, int xFrom, double[] y, int yFrom, int count) {
        double sum = 0;
        for (int i = 0; i < count; i++) {
            sum += x[xFrom + i] * y[yFrom + i];
        }
        return sum;
    }
}
