package org.muster.hmm.internal.sliced;

import org.muster.hmm.internal.dense.CellSource;
import org.muster.hmm.internal.dense.Cells;
import org.muster.hmm.internal.dense.IntList;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/**
 * The first and second derivatives of the logarithms of a slice's cells, after a forward pass. In logarithms a product
 * of cells is a sum, and the derivatives keep their digits however near a probability is to 0 or 1.
 */
final class LogCells {
    private final TreePasses passes;
    private final Cells table;
    private final double[] cells;
    private final IntList factors = new IntList();

    /** The gradient that is being summed, and the coefficients that it has touched. */
    private final double[] sums;

    private final boolean[] isTouched;
    private final IntList touched = new IntList();

    LogCells(TreePasses passes) {
        this.passes = passes;
        table = passes.tree.batch.cells();
        cells = passes.cells;
        sums = new double[passes.tree.batch.coefficients()];
        isTouched = new boolean[sums.length];
    }

    /** Returns the gradient of the logarithm of a cell that is not 0. */
    SparseVector score(int cell) {
        factors.clear();
        table.factors(cell, factors);
        for (int i = 0; i < factors.size(); i++) {
            addScore(factors.get(i));
        }
        int[] coefficients = touched.toArray();
        double[] values = new double[coefficients.length];
        for (int i = 0; i < values.length; i++) {
            values[i] = sums[coefficients[i]];
            sums[coefficients[i]] = 0;
            isTouched[coefficients[i]] = false;
        }
        touched.clear();
        return new SparseVector(coefficients, values);
    }

    private void addScore(int cell) {
        int s = 0;
        while (cell >= table.first(s + 1)) {
            s++;
        }
        CellSource source = table.sources().get(s);
        Predictor predictor = source.predictor();
        int firstRow = (cell - table.first(s)) / source.cellsPerUnit() * source.rowsPerUnit();
        for (int row = firstRow; row < firstRow + source.rowsPerUnit(); row++) {
            double slope = slope(s, cell, row);
            for (int t = 0; t < predictor.terms().size(); t++) {
                Term term = predictor.terms().get(t);
                int coefficient = term.coefficient(row);
                if (coefficient != Term.NONE) {
                    sums[coefficient] += term.value(row) * slope;
                    if (!isTouched[coefficient]) {
                        isTouched[coefficient] = true;
                        touched.add(coefficient);
                    }
                }
            }
        }
    }

    /** Returns the derivative of the logarithm of a source's cell by a row of its unit. */
    private double slope(int s, int cell, int row) {
        int first = table.first(s);
        int yes = first + 2 * row;
        return switch (table.sources().get(s)) {
            case CellSource.Direct _ -> 1 / cells[cell];
            case CellSource.Exponential _ -> 1;
            case CellSource.Logistic _ -> cell == yes ? cells[yes + 1] : -cells[yes];
            case CellSource.Powered it -> {
                double slope = it.powers()[row] * logistic(-passes.etas[s][row]);
                yield cell == yes ? slope : -slope * cells[yes] / cells[yes + 1];
            }
            case CellSource.Softmax it -> cell == first + row ? complement(it, first, row) : -cells[first + row];
        };
    }

    /** Returns 1 less an outcome's share, as the sum of the others. */
    private double complement(CellSource.Softmax source, int first, int row) {
        double sum = 0;
        for (int start = row - row % source.outcomes(), other = start; other < start + source.outcomes(); other++) {
            sum += other == row ? 0 : cells[first + other];
        }
        return sum;
    }

    private static double logistic(double eta) {
        return 1 / (1 + Math.exp(-eta));
    }

    /** Adds a multiple of Σ expected uses × ∇² log cell, once the products have passed their adjoints on. */
    void addSecondDerivatives(double factor, double[][] matrix) {
        for (int s = 0; s < table.sources().size(); s++) {
            CellSource source = table.sources().get(s);
            for (int row = 0; row < source.predictor().rows(); row += source.rowsPerUnit()) {
                addUnit(s, row, factor, matrix);
            }
        }
    }

    private void addUnit(int s, int row, double factor, double[][] matrix) {
        CellSource source = table.sources().get(s);
        int cell = table.first(s) + row / source.rowsPerUnit() * source.cellsPerUnit();
        double uses = 0;
        for (int k = 0; k < source.cellsPerUnit(); k++) {
            uses += passes.expectedUses(cell + k);
        }
        Predictor predictor = source.predictor();
        switch (source) {
            case CellSource.Exponential _ -> {}
            case CellSource.Direct _ ->
                add(predictor, row, row, uses == 0 ? 0 : -factor * uses / cells[cell] / cells[cell], matrix);
            case CellSource.Logistic _ ->
                add(predictor, row, row, -factor * uses * cells[cell] * cells[cell + 1], matrix);
            case CellSource.Powered _ -> add(predictor, row, row, factor * powered(s, cell, row), matrix);
            case CellSource.Softmax _ -> {
                for (int k = 0; k < source.rowsPerUnit(); k++) {
                    for (int m = 0; m < source.rowsPerUnit(); m++) {
                        double share = cells[cell + k] * slope(s, cell + k, row + m);
                        add(predictor, row + k, row + m, -factor * uses * share, matrix);
                    }
                }
            }
        }
    }

    /** With slopes a of log σᵏ and b of log (1 − σᵏ), the second derivatives are −a σ and b (a − σ − b). */
    private double powered(int s, int cell, int row) {
        double sigma = logistic(passes.etas[s][row]);
        double a = slope(s, cell, row);
        double b = cells[cell + 1] == 0 ? 0 : slope(s, cell + 1, row);
        return -passes.expectedUses(cell) * a * sigma + passes.expectedUses(cell + 1) * b * (a - sigma - b);
    }

    /** Adds what follows from a second derivative by two rows of a predictor. */
    private static void add(Predictor predictor, int row, int other, double derivative, double[][] matrix) {
        for (int t = 0; t < predictor.terms().size(); t++) {
            Term term = predictor.terms().get(t);
            if (term.coefficient(row) != Term.NONE) {
                predictor.pullBack(other, term.value(row) * derivative, matrix[term.coefficient(row)]);
            }
        }
    }
}
