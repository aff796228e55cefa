package org.muster.inference.internal.mcmc;

import java.util.Arrays;
import org.ejml.data.DMatrixRMaj;
import org.ejml.dense.row.CommonOps_DDRM;
import org.ejml.dense.row.mult.VectorVectorMult_DDRM;
import org.muster.inference.internal.linalg.ColumnVector;

/** The running covariance of some vectors, or its diagonal alone, by Welford's method. */
final class WelfordCovariance {
    private final double[] mean;
    private final double[] squares;
    private final DMatrixRMaj products;
    private int count;

    /** Takes the shape of a metric. */
    WelfordCovariance(MassMatrix metric) {
        int dimension = metric.dimension();
        this.mean = new double[dimension];
        this.squares = new double[dimension];
        this.products = metric.dense() ? new DMatrixRMaj(dimension, dimension) : new DMatrixRMaj(0, 0);
    }

    void add(double[] vector) {
        count++;
        double share = (count - 1.0) / count;
        double[] deviation = new double[mean.length];
        for (int i = 0; i < mean.length; i++) {
            deviation[i] = vector[i] - mean[i];
            mean[i] += deviation[i] / count;
            squares[i] += share * deviation[i] * deviation[i];
        }
        if (products.numRows > 0) {
            DMatrixRMaj column = ColumnVector.of(deviation).entries();
            VectorVectorMult_DDRM.rank1Update(share, products, column, column);
        }
    }

    int count() {
        return count;
    }

    double meanVariance() {
        return Arrays.stream(squares).reduce(0, Double::sum) / count / squares.length;
    }

    /** Returns the variances, had there been {@code weight} more vectors with this variance in every direction. */
    double[] variances(double weight, double variance) {
        return Arrays.stream(squares)
                .map(square -> (square + weight * variance) / (count + weight))
                .toArray();
    }

    /** Returns the covariance, had there been {@code weight} more vectors, uncorrelated and with these variances. */
    DMatrixRMaj covariance(double weight, double[] variances) {
        DMatrixRMaj sums = CommonOps_DDRM.add(products, weight, CommonOps_DDRM.diag(variances), null);
        return CommonOps_DDRM.divide(sums, count + weight, sums);
    }

    /** Returns a bound below the eigenvalues of that {@linkplain #covariance covariance}. */
    double floor(double weight, double[] variances) {
        return weight * Arrays.stream(variances).min().orElseThrow() / (count + weight);
    }
}
