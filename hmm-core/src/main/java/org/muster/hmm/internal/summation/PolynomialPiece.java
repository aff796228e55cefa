package org.muster.hmm.internal.summation;

import java.util.Arrays;
import org.muster.hmm.internal.count.Densities;

/**
 * One piece of an {@link Interpolant}: a table of every state, or a polynomial in u, the logarithm of the distance from
 * an origin, scaled to run from −2 to 2.
 * It is in Newton's form, so a node can be added without moving the others.
 */
final class PolynomialPiece {
    static final int MOST_NODES = 36;

    double first;
    double last;
    boolean isTable;

    /** The number of nodes, and how many the interpolant had evaluated before the first. */
    int size;

    int offset;

    final double[] states = new double[MOST_NODES];
    /** A table's values, or a polynomial's coefficients. */
    final double[] values = new double[MOST_NODES];

    /** What {@link #differentiate} found. */
    double slope;

    double curvature;

    private final double[] nodes = new double[MOST_NODES];

    private final ArrayMath math;

    private double centre;
    private double distance;
    private double scale;

    PolynomialPiece(ArrayMath math) {
        this.math = math;
    }

    void reset(double origin, double first, double last, boolean isTable, int offset) {
        this.first = first;
        this.last = last;
        this.isTable = isTable;
        this.offset = offset;
        size = 0;
        centre = Math.floor(origin + Math.sqrt((first - origin) * (last - origin)));
        distance = centre - origin;
        scale = 4 / Densities.log1p((last - first) / (first - origin));
    }

    /** Returns the state that halves the piece in u. */
    double centre() {
        return centre;
    }

    /** Adds a table's next state. */
    void add(double value) {
        states[size] = first + size;
        values[size++] = value;
    }

    /** Adds a node to a polynomial, and returns how far the earlier ones were from predicting its value. */
    double add(double state, double u, double value) {
        double product = 1;
        double residual = value;
        for (int k = 0; k < size; k++) {
            residual -= values[k] * product;
            product *= u - nodes[k];
        }
        states[size] = state;
        nodes[size] = u;
        values[size++] = residual / product;
        return Math.abs(residual);
    }

    /** Replaces some of the piece's states by their values. */
    void evaluate(double[] states, int count) {
        if (isTable) {
            for (int i = 0; i < count; i++) {
                states[i] = values[(int) (states[i] - first)];
            }
        } else {
            toU(states, count);
            math.polynomial(nodes, values, size, states, count);
        }
    }

    /** Replaces states by their u. */
    void toU(double[] states, int count) {
        double reciprocal = 1 / distance;
        for (int i = 0; i < count; i++) {
            states[i] = (states[i] - centre) * reciprocal;
        }
        math.log1p(states, scale, count);
    }

    /** Returns a polynomial's value at any point, and finds its slope and curvature there. */
    double differentiate(double state) {
        double u = scale * Densities.log1p((state - centre) / distance);
        double value = 0;
        double byU = 0;
        double halfByUTwice = 0;
        for (int k = size - 1; k >= 0; k--) {
            double factor = u - nodes[k];
            halfByUTwice = halfByUTwice * factor + byU;
            byU = byU * factor + value;
            value = value * factor + values[k];
        }
        double rate = 1 / (state - centre + distance);
        slope = byU * scale * rate;
        curvature = (byU - 2 * halfByUTwice * scale) * scale * rate * rate;
        return value;
    }

    /**
     * The adjoint of {@link #evaluate}: gives the nodes the weights that stand for these weights of states. It overwrites
     * both arrays.
     */
    void distribute(double[] states, double[] weights, int count, double[] nodeWeights) {
        if (isTable) {
            for (int i = 0; i < count; i++) {
                nodeWeights[offset + (int) (states[i] - first)] += weights[i];
            }
            return;
        }
        toU(states, count);
        Arrays.fill(states, count, count + ArrayMath.PADDING, 0);
        Arrays.fill(weights, count, count + ArrayMath.PADDING, 0);
        for (int k = 0; k < size; k++) {
            nodeWeights[offset + k] = math.sumAndMultiply(weights, states, nodes[k], count);
        }
        for (int k = size - 1; k >= 0; k--) {
            double product = 1;
            for (int j = 0; j < k; j++) {
                product *= nodes[k] - nodes[j];
            }
            double weight = nodeWeights[offset + k] /= product;
            for (int j = 0; j < k; j++) {
                nodeWeights[offset + j] -= weight;
                weight *= nodes[k] - nodes[j];
            }
        }
    }
}
