package org.muster.hmm.internal.dense;

import java.util.Arrays;
import org.muster.hmm.internal.predictor.Predictor;

/**
 * A run of {@link Cells} that come from a linear predictor through a link. It is made of units that are independent of
 * each other, each a few rows in and a few cells out.
 */
public sealed interface CellSource {
    Predictor predictor();

    default int rowsPerUnit() {
        return this instanceof Softmax softmax ? softmax.outcomes : 1;
    }

    default int cellsPerUnit() {
        return this instanceof Logistic || this instanceof Powered ? 2 : rowsPerUnit();
    }

    /** Returns the number of cells. */
    default int size() {
        return predictor().rows() / rowsPerUnit() * cellsPerUnit();
    }

    /** Returns a source of the same kind for some of the units, whose rows are given. */
    default CellSource select(int[] units, Predictor rows) {
        return switch (this) {
            case Direct _ -> new Direct(rows);
            case Exponential _ -> new Exponential(rows);
            case Logistic _ -> new Logistic(rows);
            case Powered it ->
                new Powered(
                        rows,
                        Arrays.stream(units)
                                .mapToDouble(unit -> it.powers[unit])
                                .toArray());
            case Softmax it -> new Softmax(rows, it.outcomes);
        };
    }

    /** Writes the cells, starting at {@code first}, from the predictor's values. */
    void link(double[] eta, double[] cells, int first);

    /** Turns derivatives with respect to the cells into derivatives with respect to the predictor's values. */
    void pullBack(double[] eta, double[] cells, double[] adjoints, int first, double[] derivatives);

    /** Each row is a cell, as it stands. */
    record Direct(Predictor predictor) implements CellSource {
        @Override
        public void link(double[] eta, double[] cells, int first) {
            System.arraycopy(eta, 0, cells, first, predictor.rows());
        }

        @Override
        public void pullBack(double[] eta, double[] cells, double[] adjoints, int first, double[] derivatives) {
            System.arraycopy(adjoints, first, derivatives, 0, predictor.rows());
        }
    }

    /**
     * Each row is the logarithm of a cell, such as a density, which may exceed 1. A row of −∞, or one so low that it
     * underflows, gives 0 and has no derivative.
     */
    record Exponential(Predictor predictor) implements CellSource {
        @Override
        public void link(double[] eta, double[] cells, int first) {
            for (int row = 0; row < predictor.rows(); row++) {
                cells[first + row] = Math.exp(eta[row]);
            }
        }

        @Override
        public void pullBack(double[] eta, double[] cells, double[] adjoints, int first, double[] derivatives) {
            for (int row = 0, cell = first; row < predictor.rows(); row++, cell++) {
                // Nothing bounds the adjoint of a zero, so it may have overflowed.
                derivatives[row] = cells[cell] == 0 ? 0 : adjoints[cell] * cells[cell];
            }
        }
    }

    /** Each row is the logit of a probability, and gives two cells: the probability and its complement. */
    record Logistic(Predictor predictor) implements CellSource {
        @Override
        public void link(double[] eta, double[] cells, int first) {
            for (int row = 0, cell = first; row < predictor.rows(); row++, cell += 2) {
                double odds = Math.exp(-Math.abs(eta[row]));
                double larger = 1 / (1 + odds);
                cells[cell] = eta[row] < 0 ? odds * larger : larger;
                cells[cell + 1] = eta[row] < 0 ? larger : odds * larger;
            }
        }

        @Override
        public void pullBack(double[] eta, double[] cells, double[] adjoints, int first, double[] derivatives) {
            for (int row = 0, cell = first; row < predictor.rows(); row++, cell += 2) {
                derivatives[row] = (adjoints[cell] - adjoints[cell + 1]) * cells[cell] * cells[cell + 1];
            }
        }
    }

    /** As {@link Logistic}, but the probability is raised to a positive power of the row's own. */
    @SuppressWarnings("ArrayRecordComponent") // Shared, and never compared.
    record Powered(Predictor predictor, double[] powers) implements CellSource {
        @Override
        public void link(double[] eta, double[] cells, int first) {
            for (int row = 0, cell = first; row < powers.length; row++, cell += 2) {
                double log = powers[row] * (Math.min(eta[row], 0) - Math.log1p(Math.exp(-Math.abs(eta[row]))));
                cells[cell] = Math.exp(log);
                cells[cell + 1] = Math.abs(Math.expm1(log));
            }
        }

        @Override
        public void pullBack(double[] eta, double[] cells, double[] adjoints, int first, double[] derivatives) {
            for (int row = 0, cell = first; row < powers.length; row++, cell += 2) {
                derivatives[row] =
                        (adjoints[cell] - adjoints[cell + 1]) * powers[row] * cells[cell] / (1 + Math.exp(eta[row]));
            }
        }
    }

    /** Each run of {@code outcomes} rows, of which one at least is finite, gives shares in proportion to exp(row). */
    record Softmax(Predictor predictor, int outcomes) implements CellSource {
        @Override
        public void link(double[] eta, double[] cells, int first) {
            for (int start = 0; start < predictor.rows(); start += outcomes) {
                double largest = Double.NEGATIVE_INFINITY;
                for (int row = start; row < start + outcomes; row++) {
                    largest = Math.max(largest, eta[row]);
                }
                double total = 0;
                for (int row = start; row < start + outcomes; row++) {
                    cells[first + row] = Math.exp(eta[row] - largest);
                    total += cells[first + row];
                }
                for (int row = start; row < start + outcomes; row++) {
                    cells[first + row] /= total;
                }
            }
        }

        @Override
        public void pullBack(double[] eta, double[] cells, double[] adjoints, int first, double[] derivatives) {
            for (int start = 0; start < predictor.rows(); start += outcomes) {
                double mean = 0;
                for (int row = start; row < start + outcomes; row++) {
                    mean += cells[first + row] * adjoints[first + row];
                }
                for (int row = start; row < start + outcomes; row++) {
                    derivatives[row] = cells[first + row] * (adjoints[first + row] - mean);
                }
            }
        }
    }
}
