package org.muster.simd.lanes;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.predictor.Predictor;

/** The rows of a {@link Predictor} that one block uses, laid out by lane. Immutable. */
public final class LanePredictor {
    /** A place that has no row. Its value is −∞: a visit on which nothing can be seen. */
    public static final int ABSENT = -1;

    private final int length;
    private final double @Nullable [] offsets;
    private final LaneTerm[] terms;

    /** Copies the predictor's rows, given as {@code [place][lane]}. */
    public LanePredictor(Predictor predictor, int[] rows) {
        length = rows.length;
        offsets = offsets(predictor, rows);
        terms = new LaneTerm[predictor.terms().size()];
        Arrays.setAll(terms, term -> LaneTerm.of(predictor.terms().get(term), rows));
    }

    /** Returns null if they are all 0. */
    private static double @Nullable [] offsets(Predictor predictor, int[] rows) {
        double[] offsets = null;
        for (int i = 0; i < rows.length; i++) {
            double offset = rows[i] == ABSENT ? Double.NEGATIVE_INFINITY : predictor.offset(rows[i]);
            if (offset != 0) {
                offsets = offsets == null ? new double[rows.length] : offsets;
                offsets[i] = offset;
            }
        }
        return offsets;
    }

    public void evaluate(double[] coefficients, double[] values) {
        double constant = 0;
        for (LaneTerm term : terms) {
            constant += term.constantPart(coefficients);
        }
        if (offsets == null) {
            Arrays.fill(values, 0, length, constant);
        } else {
            for (int i = 0; i < length; i++) {
                values[i] = offsets[i] + constant;
            }
        }
        for (LaneTerm term : terms) {
            term.addVaryingPart(coefficients, values, length);
        }
    }

    /** Sets one lane of an array with this predictor's shape to zero. */
    public void clear(double[] derivatives, int lane) {
        for (int i = lane; i < length; i += WIDTH) {
            derivatives[i] = 0;
        }
    }

    /** Adds to the gradient what follows from the derivatives. The scratch needs one row. */
    public void pullBack(double[] derivatives, double[] scratch, double[] gradient) {
        for (LaneTerm term : terms) {
            term.pullBack(derivatives, length, scratch, gradient);
        }
    }

    /** Adds to a gradient what follows from one lane's derivatives. */
    public void pullBackLane(double[] derivatives, int lane, double[] gradient) {
        for (LaneTerm term : terms) {
            term.pullBackLane(derivatives, length, lane, gradient);
        }
    }
}
