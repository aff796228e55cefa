package org.muster.inference.internal.linalg;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.function.DoublePredicate;
import java.util.function.DoubleUnaryOperator;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.NormOps_DDRM;
import org.ejml.dense.row.decomposition.eig.SymmetricQRAlgorithmDecomposition_DDRM;

/** A symmetric matrix within a subspace, which may be empty, as orthonormal eigenvectors and their eigenvalues. */
public record Eigensystem(List<Eigenpair> pairs) {
    /** A unit eigenvector of a negative Hessian, and its eigenvalue, which is positive at a maximum. */
    public record Eigenpair(ColumnVector direction, double curvature) {}

    /** The QR algorithm seeks each eigenvalue to its own relative precision, and may give up on a cluster near zero. */
    private static final double SHIFT = 2;

    /** Far out on a plateau, entries are so small that their squares underflow, which makes every eigenvector NaN. */
    private static final double NEGLIGIBLE_ENTRY = 1e-30;

    /**
     * Decomposes the symmetric part of a matrix, largest eigenvalue first. An entry that could not be measured, because
     * the objective is impossible nearby, counts as no information.
     */
    public static Eigensystem of(double[][] matrix) {
        return matrix.length == 0 ? new Eigensystem(List.of()) : of(new DMatrixRMaj(matrix), Eigensystem::decompose);
    }

    /** Does the same with another algorithm, which is given a symmetric matrix whose eigenvalues are from 1 to 3. */
    public static Eigensystem of(DMatrixRMaj matrix, Function<DMatrixRMaj, Stream<Eigenpair>> algorithm) {
        DMatrixRMaj symmetric = CommonOps_DDRM.transpose(matrix, null);
        CommonOps_DDRM.addEquals(symmetric, matrix);
        CommonOps_DDRM.apply(symmetric, sum -> Double.isFinite(sum) ? sum / 2 : 0);
        double norm = Math.max(NormOps_DDRM.inducedP1(symmetric), Double.MIN_NORMAL);
        CommonOps_DDRM.apply(symmetric, entry -> Math.abs(entry / norm) < NEGLIGIBLE_ENTRY ? 0 : entry / norm);
        CommonOps_DDRM.addEquals(symmetric, SHIFT, CommonOps_DDRM.identity(matrix.numRows));
        return new Eigensystem(algorithm
                .apply(symmetric)
                .map(pair -> new Eigenpair(pair.direction, (pair.curvature - SHIFT) * norm))
                .toList());
    }

    private static Stream<Eigenpair> decompose(DMatrixRMaj symmetric) {
        var eigen = new SymmetricQRAlgorithmDecomposition_DDRM(true);
        eigen.setComputeVectorsWithValues(true);
        if (!eigen.decompose(symmetric)) {
            throw new IllegalStateException("the QR algorithm did not converge");
        }
        return IntStream.range(0, eigen.getNumberOfEigenvalues())
                .mapToObj(k -> new Eigenpair(new ColumnVector(eigen.getEigenVector(k)), eigen.getEigenvalue(k).real))
                .sorted(Comparator.comparingDouble(Eigenpair::curvature).reversed());
    }

    /** Takes eigenvectors whose entries are weights of some orthonormal directions to the space of those directions. */
    public Eigensystem inSpanOf(List<ColumnVector> frame) {
        List<Eigenpair> mapped = new ArrayList<>();
        for (Eigenpair pair : pairs) {
            ColumnVector direction = ColumnVector.zero(frame.getFirst().size());
            for (int i = 0; i < frame.size(); i++) {
                direction.accumulate(pair.direction.entries().get(i), frame.get(i));
            }
            mapped.add(new Eigenpair(direction, pair.curvature()));
        }
        return new Eigensystem(List.copyOf(mapped));
    }

    public int size() {
        return pairs.size();
    }

    public List<ColumnVector> directions() {
        return pairs.stream().map(Eigenpair::direction).toList();
    }

    /** Returns the largest curvature in absolute value, or 0 if there is none. */
    public double largest() {
        return pairs.stream().map(Eigenpair::curvature).map(Math::abs).reduce(0.0, Math::max);
    }

    /** Returns the eigenpairs whose curvatures pass a test. */
    public Eigensystem where(DoublePredicate test) {
        return new Eigensystem(
                pairs.stream().filter(pair -> test.test(pair.curvature())).toList());
    }

    /** Returns the least curvature, or infinity if there is none. */
    public double least() {
        return pairs.stream().mapToDouble(Eigenpair::curvature).min().orElse(Double.POSITIVE_INFINITY);
    }

    /** Returns the same eigenvectors with a function of their curvatures. */
    public Eigensystem map(DoubleUnaryOperator function) {
        return new Eigensystem(pairs.stream()
                .map(pair -> new Eigenpair(pair.direction, function.applyAsDouble(pair.curvature)))
                .toList());
    }

    /** Returns the part of a vector that lies in this subspace. */
    public ColumnVector project(ColumnVector vector) {
        return scale(vector, _ -> 1);
    }

    /** Multiplies by the pseudo-inverse, which turns a gradient into the Newton step within this subspace. */
    public ColumnVector solve(ColumnVector vector) {
        return scale(vector, curvature -> 1 / curvature);
    }

    /** Multiplies a vector's component along each eigenvector by a function of the curvature there. */
    public ColumnVector scale(ColumnVector vector, DoubleUnaryOperator factor) {
        ColumnVector sum = ColumnVector.zero(vector.size());
        for (Eigenpair pair : pairs) {
            sum.accumulate(pair.direction.dot(vector) * factor.applyAsDouble(pair.curvature), pair.direction);
        }
        return sum;
    }
}
