package org.muster.inference.internal.mcmc;

import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.math3.linear.Array2DRowRealMatrix;
import org.apache.commons.math3.linear.EigenDecomposition;
import org.apache.commons.math3.linear.QRDecomposition;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;
import org.muster.inference.internal.linalg.Eigensystem.Eigenpair;

/**
 * A symmetric matrix whose eigenvalues are held at or above a positive floor, so that it has every real power.
 *
 * <p>The sampler's two decompositions are here, and are those of Commons Math. A chain amplifies any change in the last
 * bit of its metric, so with another library's rounding a seed would no longer give the released draws.
 */
record PositiveDefiniteMatrix(Eigensystem eigensystem, double floor) {
    static PositiveDefiniteMatrix of(DMatrixRMaj entries, double floor) {
        return new PositiveDefiniteMatrix(Eigensystem.of(entries, PositiveDefiniteMatrix::decompose), floor);
    }

    private static Stream<Eigenpair> decompose(DMatrixRMaj symmetric) {
        var eigen = new EigenDecomposition(new Array2DRowRealMatrix(symmetric.get2DData(), false));
        return IntStream.range(0, symmetric.numRows)
                .mapToObj(k ->
                        new Eigenpair(ColumnVector.of(eigen.getEigenvector(k).toArray()), eigen.getRealEigenvalue(k)));
    }

    /** Returns a lower triangular L with L Lᵀ = F Fᵀ. Unlike Cholesky's method on that product, QR cannot fail. */
    static double[][] triangularFactor(DMatrixRMaj root) {
        var matrix = new Array2DRowRealMatrix(root.get2DData(), false);
        return new QRDecomposition(matrix.transpose()).getR().transpose().getData();
    }

    DMatrixRMaj power(double exponent) {
        var power = new DMatrixRMaj(eigensystem.size(), eigensystem.size());
        for (Eigenpair pair : eigensystem.pairs()) {
            DMatrixRMaj direction = pair.direction().entries();
            double factor = Math.pow(Math.max(pair.curvature(), floor), exponent);
            VectorVectorMult_DDRM.rank1Update(factor, power, direction, direction);
        }
        return power;
    }
}
