package org.muster.hmm;

import java.util.Arrays;
import java.util.Collections;
import java.util.List;

/**
 * A change of coordinates, coefficients = B × coordinates, with B block-diagonal and invertible.
 *
 * <p>A model chooses B so that a unit step in any coordinate moves its linear predictor by about one, whatever the
 * units of the covariates and however they are correlated. Immutable.
 */
public final class Basis {
    private final List<double[][]> blocks;
    private final int dimension;

    /** For each row, the columns of its block outside which it is zero. Those of a factor's levels are few. */
    private final int[] firstColumns;

    private final int[] endColumns;
    private final boolean isIdentity;

    private Basis(List<double[][]> blocks, boolean isIdentity) {
        this.isIdentity = isIdentity;
        this.blocks = blocks;
        this.dimension = blocks.stream().mapToInt(block -> block.length).sum();
        List<double[]> rows = blocks.stream().flatMap(Arrays::stream).toList();
        firstColumns = new int[dimension];
        endColumns = new int[dimension];
        for (int i = 0; i < dimension; i++) {
            double[] row = rows.get(i);
            for (int j = 0; j < row.length; j++) {
                if (row[j] != 0) {
                    firstColumns[i] = endColumns[i] == 0 ? j : firstColumns[i];
                    endColumns[i] = j + 1;
                }
            }
        }
    }

    /**
     * Returns the basis in which the coordinates are the coefficients. It says nothing of their scales, so a fit finds
     * those for itself.
     */
    public static Basis identity(int dimension) {
        return new Basis(Collections.nCopies(dimension, new double[][] {{1}}), true);
    }

    /**
     * Returns the basis with these square blocks, each an array of rows, along its diagonal.
     *
     * @throws IllegalArgumentException if a block is not square
     */
    public static Basis ofBlocks(List<double[][]> blocks) {
        return new Basis(blocks.stream().map(Basis::copyOfSquare).toList(), false);
    }

    private static double[][] copyOfSquare(double[][] block) {
        double[][] copy = new double[block.length][];
        for (int row = 0; row < block.length; row++) {
            if (block[row].length != block.length) {
                throw new IllegalArgumentException("a block of a basis must be square");
            }
            copy[row] = block[row].clone();
        }
        return copy;
    }

    /** Returns the number of coefficients. */
    public int dimension() {
        return dimension;
    }

    /** Returns whether this came from {@link #identity}, and so leaves the scales to be found. */
    public boolean isIdentity() {
        return isIdentity;
    }

    /** Returns a copy of the blocks along the diagonal, each an array of rows. */
    public List<double[][]> blocks() {
        return blocks.stream().map(Basis::copyOfSquare).toList();
    }

    /**
     * Returns B × step: the change in the coefficients that a step in the coordinates makes.
     *
     * @throws IllegalArgumentException unless there is one value for each coefficient
     */
    public double[] toCoefficients(double[] step) {
        return multiply(step, false);
    }

    /**
     * Returns Bᵀ × gradient: a gradient with respect to the coefficients, as one with respect to the coordinates.
     *
     * @throws IllegalArgumentException unless there is one value for each coefficient
     */
    public double[] pullBack(double[] gradient) {
        return multiply(gradient, true);
    }

    private double[] multiply(double[] vector, boolean transposed) {
        if (vector.length != dimension) {
            throw new IllegalArgumentException("expected " + dimension + " values but got " + vector.length);
        }
        double[] product = new double[dimension];
        int first = 0;
        for (double[][] block : blocks) {
            for (int i = 0; i < block.length; i++) {
                int row = first + i;
                for (int j = firstColumns[row]; j < endColumns[row]; j++) {
                    if (transposed) {
                        product[first + j] += block[i][j] * vector[row];
                    } else {
                        product[row] += block[i][j] * vector[first + j];
                    }
                }
            }
            first += block.length;
        }
        return product;
    }
}
