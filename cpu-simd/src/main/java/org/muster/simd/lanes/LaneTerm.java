package org.muster.simd.lanes;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.predictor.Term;

/** The rows of a {@link Term} that one block uses, laid out by lane. Immutable. */
final class LaneTerm {
    private final int coefficient;

    /** Each entry's coefficient or {@link Term#NONE}, or null if all that have one have the same. */
    private final int @Nullable [] coefficients;

    /** Each entry's value, or null if they are all 1. */
    private final double @Nullable [] values;

    private LaneTerm(int coefficient, int @Nullable [] coefficients, double @Nullable [] values) {
        this.coefficient = coefficient;
        this.coefficients = coefficients;
        this.values = values;
    }

    static LaneTerm of(Term term, int[] rows) {
        int common = Term.NONE;
        boolean shared = true;
        boolean full = true;
        boolean ones = true;
        for (int row : rows) {
            int coefficient = coefficient(term, row);
            full &= coefficient != Term.NONE;
            if (coefficient != Term.NONE) {
                ones = ones && term.value(row) == 1;
                shared &= common == Term.NONE || common == coefficient;
                common = coefficient;
            }
        }
        // Without coefficients of their own, the entries that have none need a value of 0.
        boolean needsValues = !ones || (shared && !full);
        return new LaneTerm(common, shared ? null : coefficients(term, rows), needsValues ? values(term, rows) : null);
    }

    private static int coefficient(Term term, int row) {
        return row == LanePredictor.ABSENT ? Term.NONE : term.coefficient(row);
    }

    private static int[] coefficients(Term term, int[] rows) {
        int[] coefficients = new int[rows.length];
        for (int i = 0; i < rows.length; i++) {
            coefficients[i] = coefficient(term, rows[i]);
        }
        return coefficients;
    }

    private static double[] values(Term term, int[] rows) {
        double[] values = new double[rows.length];
        for (int i = 0; i < rows.length; i++) {
            values[i] = coefficient(term, rows[i]) == Term.NONE ? 0 : term.value(rows[i]);
        }
        return values;
    }

    /** Returns this term's part of Xβ if that is the same in every entry, or else 0. */
    double constantPart(double[] beta) {
        return coefficients == null && values == null && coefficient != Term.NONE ? beta[coefficient] : 0;
    }

    /** Adds this term's part of Xβ, unless it is constant. */
    void addVaryingPart(double[] beta, double[] sums, int length) {
        if (coefficients != null) {
            for (int i = 0; i < length; i++) {
                if (coefficients[i] != Term.NONE) {
                    sums[i] += (values == null ? 1 : values[i]) * beta[coefficients[i]];
                }
            }
        } else if (values != null && coefficient != Term.NONE && Double.isInfinite(beta[coefficient])) {
            for (int i = 0; i < length; i++) {
                sums[i] += values[i] == 0 ? 0 : values[i] * beta[coefficient];
            }
        } else if (values != null && coefficient != Term.NONE) {
            DoubleVector slope = broadcast(SPECIES, beta[coefficient]);
            for (int i = 0; i < length; i += WIDTH) {
                fromArray(SPECIES, values, i)
                        .fma(slope, fromArray(SPECIES, sums, i))
                        .intoArray(sums, i);
            }
        }
    }

    /** Adds this term's part of Xᵀ derivatives. */
    void pullBack(double[] derivatives, int length, double[] scratch, double[] gradient) {
        if (coefficients != null) {
            for (int i = 0; i < length; i++) {
                if (coefficients[i] != Term.NONE) {
                    gradient[coefficients[i]] += (values == null ? 1 : values[i]) * derivatives[i];
                }
            }
        } else if (coefficient != Term.NONE) {
            DoubleVector sum = zero(SPECIES);
            for (int i = 0; i < length; i += WIDTH) {
                DoubleVector part = fromArray(SPECIES, derivatives, i);
                sum = sum.add(values == null ? part : part.mul(fromArray(SPECIES, values, i)));
            }
            // Lane by lane, since reduceLanes has no fixed order.
            sum.intoArray(scratch, 0);
            double total = 0;
            for (int lane = 0; lane < WIDTH; lane++) {
                total += scratch[lane];
            }
            gradient[coefficient] += total;
        }
    }

    /** Does the same for one lane alone. */
    void pullBackLane(double[] derivatives, int length, int lane, double[] gradient) {
        for (int i = lane; i < length; i += WIDTH) {
            int own = coefficients == null ? coefficient : coefficients[i];
            if (own != Term.NONE) {
                gradient[own] += (values == null ? 1 : values[i]) * derivatives[i];
            }
        }
    }
}
