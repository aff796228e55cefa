package org.muster.models.internal.design;

import java.io.Serial;
import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import org.muster.hmm.internal.evaluation.ParallelRanges;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/**
 * All that a design's basis, starts and default priors need of its rows: the columns' ranges and inner products. A
 * column of ones and the offsets follow the design's own. Immutable.
 */
public final class ColumnSums implements Serializable {
    @Serial
    private static final long serialVersionUID = 1;

    final ColumnRanges ranges;

    /** Powers of two bring each column near 1 without rounding, so that no square overflows or vanishes. */
    final double[] units;

    final GramMatrix gram;

    private ColumnSums(ColumnRanges ranges) {
        this.ranges = ranges;
        units = new double[size() + 2];
        Arrays.setAll(
                units, column -> column < size() ? Math.scalb(1.0, -Math.getExponent(ranges.largest(column))) : 1);
        gram = new GramMatrix(units.length);
    }

    static ColumnSums of(Predictor predictor, BitSet rows, int firstCoefficient, int size, ParallelRanges parallel) {
        List<ColumnSums> parts = parallel.map(rows.length(), ParallelRanges.rowsForMatrix(size), (from, to) -> {
            BitSet own = rows.get(from, to);
            var part = new ColumnSums(new ColumnRanges(predictor, from, own, firstCoefficient, size));
            part.accumulate(predictor, from, own, firstCoefficient);
            return part;
        });
        return parts.stream().reduce(ColumnSums::plus).orElseThrow();
    }

    int size() {
        return ranges.size();
    }

    /** Returns the sums over the rows of both. */
    public ColumnSums plus(ColumnSums other) {
        ColumnSums both = new ColumnSums(ranges.plus(other.ranges));
        for (ColumnSums part : List.of(this, other)) {
            double[] factors = new double[units.length];
            Arrays.setAll(factors, column -> both.units[column] / part.units[column]);
            both.gram.addScaled(part.gram, factors);
        }
        return both;
    }

    private void accumulate(Predictor predictor, int firstRow, BitSet rows, int firstCoefficient) {
        Term[] terms = predictor.terms().toArray(Term[]::new);
        boolean startsWithOnes = terms.length > 0 && terms[0].columns() == null && terms[0].values() == null;
        int[] columns = new int[terms.length + 1];
        double[] entries = new double[terms.length + 1];
        for (int at = rows.nextSetBit(0); at >= 0; at = rows.nextSetBit(at + 1)) {
            int count = gather(terms, firstRow + at, firstCoefficient, columns, entries);
            columns[count] = size();
            entries[count] = 1;
            for (int i = 0; i < count; i++) {
                addProducts(columns, entries, i, startsWithOnes ? count : count + 1, predictor.offset(firstRow + at));
            }
        }
        if (startsWithOnes) {
            gram.repeatFirst(size());
        }
    }

    /** Writes a row's columns and its entries in their units, and returns how many it has. */
    private int gather(Term[] terms, int row, int firstCoefficient, int[] columns, double[] entries) {
        int count = 0;
        for (Term term : terms) {
            if (term.coefficient(row) != Term.NONE) {
                columns[count] = term.coefficient(row) - firstCoefficient;
                entries[count] = term.value(row) * units[columns[count]];
                count++;
            }
        }
        return count;
    }

    /** Adds the products of a row's entry i with those from it up to an end, and with the row's offset. */
    private void addProducts(int[] columns, double[] entries, int i, int end, double offset) {
        for (int j = i; j < end; j++) {
            gram.addProduct(columns[i], columns[j], entries[i], entries[j]);
        }
        if (offset != 0) {
            gram.addProduct(columns[i], size() + 1, entries[i], offset);
        }
    }
}
