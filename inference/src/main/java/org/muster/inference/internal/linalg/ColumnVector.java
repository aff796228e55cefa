package org.muster.inference.internal.linalg;

import java.util.List;
import java.util.function.UnaryOperator;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;

/**
 * A vector whose arithmetic is EJML's. Only {@link #accumulate} changes one, and only on a vector that its caller made.
 *
 * @param entries a matrix of one column
 */
public record ColumnVector(DMatrixRMaj entries) {
    /** Wraps an array, which is not copied. */
    public static ColumnVector of(double... values) {
        return new ColumnVector(DMatrixRMaj.wrap(values.length, 1, values));
    }

    public static ColumnVector zero(int size) {
        return of(new double[size]);
    }

    public static ColumnVector unit(int size, int index) {
        double[] values = new double[size];
        values[index] = 1;
        return of(values);
    }

    /** Returns the matrix whose rows are these vectors, of which there must be at least one. */
    public static DMatrixRMaj asRows(List<ColumnVector> vectors) {
        return new DMatrixRMaj(
                vectors.stream().map(vector -> vector.entries.data).toArray(double[][]::new));
    }

    public int size() {
        return entries.numRows;
    }

    public double[] toArray() {
        return entries.data.clone();
    }

    /** Returns the image of this vector under a function of arrays, which is given a copy. */
    public ColumnVector map(UnaryOperator<double[]> function) {
        return of(function.apply(toArray()));
    }

    public ColumnVector plus(ColumnVector other) {
        return plus(1, other);
    }

    public ColumnVector minus(ColumnVector other) {
        return plus(-1, other);
    }

    /** Returns this + factor × other. */
    public ColumnVector plus(double factor, ColumnVector other) {
        return of(toArray()).accumulate(factor, other);
    }

    /** Adds factor × other in place, and returns this. */
    public ColumnVector accumulate(double factor, ColumnVector other) {
        CommonOps_DDRM.addEquals(entries, factor, other.entries);
        return this;
    }

    public ColumnVector times(double factor) {
        return zero(size()).accumulate(factor, this);
    }

    public ColumnVector dividedBy(double divisor) {
        return new ColumnVector(CommonOps_DDRM.divide(entries, divisor, null));
    }

    public double dot(ColumnVector other) {
        return CommonOps_DDRM.dot(entries, other.entries);
    }

    /** Returns the inner product with each of some directions. */
    public double[] along(List<ColumnVector> directions) {
        return directions.stream().mapToDouble(this::dot).toArray();
    }

    /** Returns what is left once some orthonormal directions are projected out. */
    public ColumnVector without(List<ColumnVector> directions) {
        ColumnVector rest = of(toArray());
        directions.forEach(direction -> rest.accumulate(-rest.dot(direction), direction));
        return rest;
    }

    public double norm() {
        return NormOps_DDRM.fastNormF(entries);
    }

    public ColumnVector normalised() {
        return dividedBy(norm());
    }
}
