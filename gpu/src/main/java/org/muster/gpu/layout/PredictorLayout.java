package org.muster.gpu.layout;

import static org.muster.gpu.layout.MemoryImage.NONE;

import java.util.Arrays;
import java.util.IntSummaryStatistics;
import java.util.function.IntUnaryOperator;
import org.muster.hmm.internal.dense.IntList;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;

/** Writes predictors for predictor.h, and adds to a gradient's sums what follows from their derivatives. */
public final class PredictorLayout {
    private static final int FIELDS_OF_TERM = 3;

    private final MemoryImage image;
    private final SumPlan gradient;
    private final IntUnaryOperator coefficients;

    /** Takes the number in the whole batch of each of the predictors' coefficients. */
    public PredictorLayout(MemoryImage image, SumPlan gradient, IntUnaryOperator coefficients) {
        this.image = image;
        this.gradient = gradient;
        this.coefficients = coefficients;
    }

    /** Returns about the most bytes that a row of a predictor takes on a device. */
    public static int bytesForRow(Predictor predictor) {
        return 2 * Double.BYTES * (1 + predictor.terms().size());
    }

    /** Writes one that is −∞ in every row: a rate or a probability of 0. */
    public int nothing() {
        return image.ints(image.reals(1, _ -> Double.NEGATIVE_INFINITY), 0, NONE, 0);
    }

    /** Writes these rows of a predictor, in this order. */
    public int write(Predictor predictor, int[] rows) {
        if (rows.length == 0) {
            return nothing();
        }
        boolean sameOffset = Arrays.stream(rows).allMatch(row -> predictor.offset(row) == predictor.offset(rows[0]));
        int offsets = image.reals(sameOffset ? 1 : rows.length, i -> predictor.offset(rows[i]));
        int derivatives = predictor.terms().isEmpty() ? NONE : image.reserve(rows.length);
        IntList terms = new IntList();
        for (Term term : predictor.terms()) {
            write(term, rows, derivatives, terms);
        }
        int place = image.ints(offsets, sameOffset ? 0 : 1, derivatives, terms.size() / FIELDS_OF_TERM);
        image.ints(terms.toArray());
        return place;
    }

    private void write(Term term, int[] rows, int derivatives, IntList fields) {
        int[] used = Arrays.stream(rows)
                .map(term::coefficient)
                .map(own -> own == Term.NONE ? NONE : coefficients.applyAsInt(own))
                .toArray();
        IntSummaryStatistics span =
                Arrays.stream(used).filter(each -> each != NONE).summaryStatistics();
        if (span.getCount() == 0) {
            return;
        }
        boolean ones = Arrays.stream(rows).allMatch(row -> term.coefficient(row) == Term.NONE || term.value(row) == 1);
        int values = ones ? NONE : image.reals(rows.length, i -> term.value(rows[i]));
        int least = span.getMin();
        int keys = span.getMax() - least + 1;
        boolean oneColumn = keys == 1 && span.getCount() == rows.length;
        fields.add(least);
        fields.add(oneColumn ? NONE : image.ints(used));
        fields.add(values);
        int target = image.header().gradient() + least;
        if (oneColumn) {
            gradient.add(target, gradient.series(derivatives, NONE, values), 0, rows.length);
            return;
        }
        CountingSort columns = new CountingSort(rows.length, keys, i -> used[i] == NONE ? NONE : used[i] - least);
        int series = gradient.series(derivatives, image.ints(columns.size(), columns::member), values);
        for (int key = 0; key < keys; key++) {
            if (columns.first(key) < columns.first(key + 1)) {
                gradient.add(target + key, series, columns.first(key), columns.first(key + 1));
            }
        }
    }
}
