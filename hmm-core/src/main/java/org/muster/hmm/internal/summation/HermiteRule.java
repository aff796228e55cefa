package org.muster.hmm.internal.summation;

/** Gauss–Hermite quadrature for the standard normal distribution, with each Hermite polynomial at its nodes. Immutable. */
public final class HermiteRule {
    public final int points;
    public final double[] nodes;

    /** The weight of node i times Heⱼ there, as {@code [i][j]} and as {@code [j][i]}. */
    public final double[] byNode;

    public final double[] byDegree;

    /** The normal expectation of Heⱼ², which is j!. */
    public final double[] norms;

    public HermiteRule(int points) {
        this.points = points;
        nodes = roots(points);
        norms = new double[points];
        for (int j = 0; j < points; j++) {
            norms[j] = j == 0 ? 1 : j * norms[j - 1];
        }
        byNode = new double[points * points];
        byDegree = new double[points * points];
        for (int i = 0; i < points; i++) {
            double last = hermite(points - 1, nodes[i]);
            double weight = norms[points - 1] / (points * last * last);
            for (int j = 0; j < points; j++) {
                byNode[i * points + j] = byDegree[j * points + i] = weight * hermite(j, nodes[i]);
            }
        }
    }

    private static double hermite(int degree, double z) {
        double previous = 0;
        double value = 1;
        for (int j = 0; j < degree; j++) {
            double following = z * value - j * previous;
            previous = value;
            value = following;
        }
        return value;
    }

    /** Newton's method converges to a polynomial's least root from below, and each root found is divided out. */
    private static double[] roots(int degree) {
        double[] roots = new double[degree];
        for (int i = 0; i < degree; i++) {
            double z = -2 * Math.sqrt(degree);
            for (double step = 1; Math.abs(step) > 1e-14; z -= step) {
                double value = hermite(degree, z);
                double slope = degree * hermite(degree - 1, z);
                for (int k = 0; k < i; k++) {
                    slope -= value / (z - roots[k]);
                }
                step = value / slope;
            }
            roots[i] = z;
        }
        return roots;
    }
}
