package org.muster.hmm.internal.predictor;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * A linear predictor, offset + Xβ, with one row for each place where a batch uses a parameter.
 *
 * <p>Back ends own this product, so that it is vectorised and threaded with the rest and an evaluation exchanges only
 * β and its gradient. A row that is fixed has its value as the offset and no other entry. An infinite offset fixes a
 * probability at 0 or 1, or a rate at 0.
 *
 * @param offsets null if all are 0; they are shared and must not change
 */
@SuppressWarnings("ArrayRecordComponent") // Shared, and never compared.
public record Predictor(int rows, double @Nullable [] offsets, List<Term> terms) {
    // In full, since a compact constructor's class file would not say that the offsets may be null.
    public Predictor(int rows, double @Nullable [] offsets, List<Term> terms) {
        if ((offsets != null && offsets.length != rows) || !terms.stream().allMatch(term -> term.covers(rows))) {
            throw new IllegalArgumentException("every array of a predictor must have its " + rows + " rows");
        }
        this.rows = rows;
        this.offsets = offsets;
        this.terms = List.copyOf(terms);
    }

    /** Returns a predictor that has this value in every row, whatever the coefficients. */
    public static Predictor constant(int rows, double value) {
        double[] offsets = new double[rows];
        Arrays.fill(offsets, value);
        return new Predictor(rows, offsets, List.of());
    }

    /** Returns the row-by-row sum of this predictor and another. */
    public Predictor plus(Predictor other) {
        if (other.rows != rows) {
            throw new IllegalArgumentException("cannot add " + other.rows + " rows to " + rows);
        }
        double[] sums = new double[rows];
        Arrays.setAll(sums, row -> offset(row) + other.offset(row));
        List<Term> both = new ArrayList<>(terms);
        both.addAll(other.terms);
        return new Predictor(rows, sums, both);
    }

    /**
     * Returns some rows of this predictor, in which any row given as −1 is 0.
     *
     * @param coefficients gives each coefficient its number in the new predictor
     */
    public Predictor select(int[] rows, IntUnaryOperator coefficients) {
        double[] kept = new double[rows.length];
        for (int i = 0; offsets != null && i < rows.length; i++) {
            kept[i] = rows[i] < 0 ? 0 : offsets[rows[i]];
        }
        List<Term> keptTerms =
                terms.stream().map(term -> term.select(rows, coefficients)).toList();
        return new Predictor(rows.length, kept, keptTerms);
    }

    /** Returns this predictor with other offsets. */
    public Predictor withOffsets(double[] offsets) {
        return new Predictor(rows, offsets, terms);
    }

    public double offset(int row) {
        return offsets == null ? 0 : offsets[row];
    }

    /** Returns whether all rows have the same value, whatever the coefficients. */
    public boolean isUniform() {
        return IntStream.range(0, rows).allMatch(row -> offset(row) == offset(0))
                && terms.stream().allMatch(term -> term.isUniform(rows));
    }

    /** Returns the predictor's value in one row. */
    public double value(int row, double[] coefficients) {
        double sum = offset(row);
        for (int i = 0; i < terms.size(); i++) {
            Term term = terms.get(i);
            int coefficient = term.coefficient(row);
            if (coefficient != Term.NONE) {
                sum += term.value(row) * coefficients[coefficient];
            }
        }
        return sum;
    }

    /** Adds to a gradient what follows from a derivative with respect to one row's value. */
    public void pullBack(int row, double derivative, double[] gradient) {
        for (int i = 0; i < terms.size(); i++) {
            Term term = terms.get(i);
            int coefficient = term.coefficient(row);
            if (coefficient != Term.NONE) {
                gradient[coefficient] += term.value(row) * derivative;
            }
        }
    }

    /** Returns some rows of this predictor, with the same coefficients. */
    public Predictor select(int[] rows) {
        return new Predictor(
                rows.length,
                Term.select(offsets, rows),
                terms.stream().map(term -> term.select(rows)).toList());
    }
}
