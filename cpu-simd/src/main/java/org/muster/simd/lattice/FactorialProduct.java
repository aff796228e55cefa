package org.muster.simd.lattice;

import static org.muster.simd.lanes.Lanes.WIDTH;

import org.muster.simd.lanes.Lanes;

/**
 * The function f(k) = tiltᵏ k!^power Π missᵏ k! / (k − count)!, where the product is over some visits. With no visits
 * and a power of −1 it is Poisson's distribution. Each field but the last three has one row.
 */
final class FactorialProduct {
    final double[] centres = Lanes.rows(1);
    final double[] tilts = Lanes.rows(1);

    /** Outside this range, f is taken to be 0. */
    final double[] least = Lanes.rows(1);

    final double[] greatest = Lanes.rows(1);
    final double[] strides;
    int power;

    /** By visit. Those in use run from index {@code from} to before {@code to}. */
    double[] counts = new double[0];

    final double[] misses;
    int from;
    int to;

    FactorialProduct(double[] strides, double[] misses) {
        this.strides = strides;
        this.misses = misses;
    }

    int visits() {
        return (to - from) / WIDTH;
    }
}
