package org.muster.inference.internal.mcmc;

import static org.ejml.dense.row.CommonOps_DDRM.mult;

import org.ejml.data.DMatrixRMaj;

/**
 * A window of warm-up, from which a chain estimates a better metric. It measures in the units of the current metric,
 * and shrinks towards that as if it had come from {@code weight} earlier draws.
 */
record AdaptationWindow(MassMatrix metric, WelfordCovariance positions, WelfordCovariance gradients) {
    AdaptationWindow(MassMatrix metric) {
        this(metric, new WelfordCovariance(metric), new WelfordCovariance(metric));
    }

    void addPosition(double[] position) {
        positions.add(metric.standardise(position));
    }

    /** Returns the metric of the positions' covariance. Only its shape is shrunk, since the old size may be wrong. */
    MassMatrix fromPositions(double weight) {
        double[] variances = positions.variances(weight, positions.meanVariance());
        if (!metric.dense()) {
            return corrected(MassMatrix.diagonal(variances.length, i -> Math.sqrt(variances[i])));
        }
        // Each correlation brings its own noise.
        double shrinkage = weight + MassMatrix.size(metric.dimension(), true);
        var covariance = PositiveDefiniteMatrix.of(
                positions.covariance(shrinkage, variances), positions.floor(shrinkage, variances));
        return corrected(MassMatrix.ofRoot(covariance.power(0.5)));
    }

    /**
     * Returns the metric in whose units positions and gradients would have the same covariance, as those of a standard
     * normal do. With covariances P and G, it solves Σ G Σ = P. For a normal posterior the noise in P and G cancels, so
     * this needs far fewer draws than P alone.
     */
    MassMatrix fromPositionsAndGradients(double weight) {
        double[] variances = positions.variances(weight, 1);
        double[] ofGradients = gradients.variances(weight, 1);
        if (!metric.dense()) {
            return corrected(
                    MassMatrix.diagonal(variances.length, i -> Math.sqrt(Math.sqrt(variances[i] / ofGradients[i]))));
        }
        // Correlations outnumber variances, so they are shrunk harder.
        double shrinkage = weight + metric.dimension();
        double floor = gradients.floor(shrinkage, ofGradients);
        var g = PositiveDefiniteMatrix.of(gradients.covariance(shrinkage, ofGradients), floor);
        DMatrixRMaj root = g.power(0.5);
        DMatrixRMaj product = mult(mult(root, positions.covariance(shrinkage, variances), null), root, null);
        var middle = PositiveDefiniteMatrix.of(product, floor * positions.floor(shrinkage, variances));
        return corrected(MassMatrix.ofRoot(mult(g.power(-0.5), middle.power(0.25), null)));
    }

    private MassMatrix corrected(MassMatrix correction) {
        MassMatrix corrected = metric.times(correction);
        return corrected.isValid() ? corrected : metric;
    }
}
