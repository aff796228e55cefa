package org.muster.inference.internal.curvature;

import java.util.ArrayList;
import java.util.List;
import java.util.SplittableRandom;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;

/**
 * Bounds the curvature within a large subspace from a few products with the Hessian, which begin from a direction that
 * has a share in every eigenvector.
 */
record SubspaceProbe(NumericalHessian hessian, Eigensystem subspace) {
    /** A random unit vector in a thousand dimensions has less than this along a given line three times in 10,000. */
    private static final double NO_SHARE = 1e-5;

    /** A product must exceed a flat curvature this many times over to be more than the error of a rough difference. */
    private static final double CLEARLY_CURVED = 100;

    /** The direction is the same in every fit. */
    private ColumnVector start() {
        double[] random = new SplittableRandom(2)
                .doubles(hessian.objective().dimension(), -1, 1)
                .toArray();
        return subspace.project(ColumnVector.of(random)).normalised();
    }

    /** Estimates the largest curvature by two steps of the power method, in which a ridge soon outweighs a plateau. */
    double largestCurvature() {
        ColumnVector product = subspace.project(hessian.fineDifference(start()));
        return product.norm() == 0
                ? 0
                : subspace.project(hessian.fineDifference(product.normalised())).norm();
    }

    /**
     * Returns whether no direction is flat, or false if that is not soon clear. Products have no share in a flat
     * direction, so there is none if they come to span the start, as in the method of conjugate residuals.
     */
    boolean curvesEveryWay(double flat) {
        List<ColumnVector> products = new ArrayList<>();
        ColumnVector rest = start();
        while (rest.norm() > NO_SHARE) {
            ColumnVector product =
                    subspace.project(hessian.difference(rest.normalised())).without(products);
            if (!(product.norm() > CLEARLY_CURVED * flat)) {
                return false;
            }
            products.add(product.normalised());
            rest = rest.without(products);
        }
        return true;
    }
}
