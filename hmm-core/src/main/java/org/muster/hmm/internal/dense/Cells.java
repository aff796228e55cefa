package org.muster.hmm.internal.dense;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.muster.hmm.internal.predictor.Predictor;

/**
 * A numbered table of every value that a batch's matrices hold, as a recipe for computing it from the coefficients:
 * {@link #ZERO} and {@link #ONE}, then the cells of each {@link CellSource}, then products of two earlier cells.
 *
 * <p>Matrices refer to cells by number, so a value that many of them share is computed once. Back ends run the recipe
 * backwards for the gradient, which is why no model needs to write one. Immutable.
 */
public final class Cells {
    public static final int ZERO = 0;
    public static final int ONE = 1;

    private final List<CellSource> sources;
    private final int[] firsts;
    private final int[] lefts;
    private final int[] rights;

    private Cells(Builder builder) {
        sources = List.copyOf(builder.sources);
        firsts = builder.firsts.toArray();
        lefts = builder.lefts.toArray();
        rights = builder.rights.toArray();
    }

    public List<CellSource> sources() {
        return sources;
    }

    /** Returns the first cell of a source, or the first product for the source after the last. */
    public int first(int source) {
        return firsts[source];
    }

    public int size() {
        return firsts[sources.size()] + lefts.length;
    }

    /** Lists the cells of sources whose product is a cell, with {@link #ZERO} for itself and none for {@link #ONE}. */
    public void factors(int cell, IntList found) {
        int product = cell - firsts[sources.size()];
        if (product >= 0) {
            factors(lefts[product], found);
            factors(rights[product], found);
        } else if (cell != ONE) {
            found.add(cell);
        }
    }

    /** Returns the most rows that any source has. */
    public int mostRows() {
        return sources.stream()
                .mapToInt(source -> source.predictor().rows())
                .max()
                .orElse(0);
    }

    /** Writes every cell, one row at a time. {@code etas} needs room for each source's rows. */
    public void evaluate(double[] coefficients, double[][] etas, double[] values) {
        for (int s = 0; s < sources.size(); s++) {
            Predictor predictor = sources.get(s).predictor();
            for (int row = 0; row < predictor.rows(); row++) {
                etas[s][row] = predictor.value(row, coefficients);
            }
            sources.get(s).link(etas[s], values, firsts[s]);
        }
        complete(values);
    }

    /** Returns every cell, in a new array. */
    public double[] evaluate(double[] coefficients) {
        double[] values = new double[size()];
        evaluate(coefficients, new double[sources.size()][mostRows()], values);
        return values;
    }

    /** Writes the constants and the products, once the sources' cells are there. */
    public void complete(double[] values) {
        values[ZERO] = 0;
        values[ONE] = 1;
        int first = firsts[sources.size()];
        for (int k = 0; k < lefts.length; k++) {
            values[first + k] = values[lefts[k]] * values[rights[k]];
        }
    }

    /** Adds the gradient that follows from the cells' adjoints, one row at a time. {@code derivatives} is scratch. */
    public void pullBack(double[][] etas, double[] values, double[] adjoints, double[] derivatives, double[] gradient) {
        pullBackProducts(values, adjoints);
        for (int s = 0; s < sources.size(); s++) {
            CellSource source = sources.get(s);
            source.pullBack(etas[s], values, adjoints, firsts[s], derivatives);
            for (int row = 0; row < source.predictor().rows(); row++) {
                source.predictor().pullBack(row, derivatives[row], gradient);
            }
        }
    }

    /** Passes the products' adjoints on to their factors. */
    public void pullBackProducts(double[] values, double[] adjoints) {
        int first = firsts[sources.size()];
        for (int k = lefts.length - 1; k >= 0; k--) {
            adjoints[lefts[k]] += adjoints[first + k] * values[rights[k]];
            adjoints[rights[k]] += adjoints[first + k] * values[lefts[k]];
        }
    }

    /**
     * Returns the least table that has some cells, and gives them their numbers in it.
     *
     * @param wanted cell numbers, which are replaced
     * @param cells an empty renumbering of this table's cells, as scratch
     */
    Cells select(int[] wanted, Renumbering cells, IntUnaryOperator coefficients) {
        BitSet needed = withFactors(wanted);
        // Numbering the cells again in ascending order, whole units at a time, gives the new table's own order.
        cells.of(ZERO);
        cells.of(ONE);
        Builder selection = new Builder();
        for (int s = 0; s < sources.size(); s++) {
            selection.add(select(s, needed, cells, coefficients));
        }
        int firstProduct = firsts[sources.size()];
        for (int cell = needed.nextSetBit(firstProduct); cell >= 0; cell = needed.nextSetBit(cell + 1)) {
            selection.product(cells.of(lefts[cell - firstProduct]), cells.of(rights[cell - firstProduct]));
            cells.of(cell);
        }
        cells.replace(wanted);
        cells.finish();
        return selection.build();
    }

    /** Returns some cells and all that they are products of. */
    private BitSet withFactors(int[] wanted) {
        BitSet needed = new BitSet(size());
        for (int cell : wanted) {
            needed.set(cell);
        }
        int firstProduct = firsts[sources.size()];
        for (int cell = needed.length() - 1; cell >= firstProduct; cell = needed.previousSetBit(cell - 1)) {
            needed.set(lefts[cell - firstProduct]);
            needed.set(rights[cell - firstProduct]);
        }
        return needed;
    }

    private CellSource select(int s, BitSet needed, Renumbering cells, IntUnaryOperator coefficients) {
        CellSource source = sources.get(s);
        int[] units = numberUnits(s, needed, cells);
        int rowsPerUnit = source.rowsPerUnit();
        int[] rows = new int[units.length * rowsPerUnit];
        Arrays.setAll(rows, i -> units[i / rowsPerUnit] * rowsPerUnit + i % rowsPerUnit);
        return source.select(units, source.predictor().select(rows, coefficients));
    }

    /** Numbers every cell of each of a source's units that has a needed one, and returns those units. */
    private int[] numberUnits(int s, BitSet needed, Renumbering cells) {
        int cellsPerUnit = sources.get(s).cellsPerUnit();
        IntList units = new IntList();
        int cell = needed.nextSetBit(firsts[s]);
        while (cell >= 0 && cell < firsts[s + 1]) {
            int unit = (cell - firsts[s]) / cellsPerUnit;
            units.add(unit);
            int start = firsts[s] + unit * cellsPerUnit;
            for (int member = start; member < start + cellsPerUnit; member++) {
                cells.of(member);
            }
            cell = needed.nextSetBit(start + cellsPerUnit);
        }
        return units.toArray();
    }

    /** Takes all the sources, and then the products. */
    public static final class Builder {
        private final List<CellSource> sources = new ArrayList<>();
        private final IntList firsts = new IntList();
        private final IntList lefts = new IntList();
        private final IntList rights = new IntList();

        /** Starts with only the constants. */
        public Builder() {
            firsts.add(ONE + 1);
        }

        /** Adds a source, and returns its first cell. */
        public int add(CellSource source) {
            if (lefts.size() > 0) {
                throw new IllegalStateException("sources must come before products");
            }
            int first = firsts.get(sources.size());
            sources.add(source);
            firsts.add(Math.addExact(first, source.size()));
            return first;
        }

        /** Returns a cell that is the product of two others. */
        public int product(int left, int right) {
            if (left == ZERO || right == ZERO) {
                return ZERO;
            }
            if (left == ONE || right == ONE) {
                return left == ONE ? right : left;
            }
            lefts.add(left);
            rights.add(right);
            return firsts.get(sources.size()) + lefts.size() - 1;
        }

        public Cells build() {
            return new Cells(this);
        }
    }
}
