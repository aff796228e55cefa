package org.muster.hmm;

/**
 * The exact second derivatives of an {@link Objective}. They are part of their objective, so the two together serve one
 * thread at a time.
 */
@FunctionalInterface
public interface Curvature {
    /**
     * Returns the product of the Hessian with each direction, in new arrays. They mean nothing unless the objective is
     * finite at these coefficients. Many directions in one call cost less than a call for each.
     */
    double[][] times(double[] coefficients, double[][] directions);
}
