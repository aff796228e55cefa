package org.muster.hmm.internal.adaptive;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.muster.hmm.internal.count.Densities;

/**
 * One piece of an {@link Interpolant}: a table of every state, or a polynomial in u, the logarithm of the distance from
 * an origin, scaled to run from −2 to 2.
 *
 * <p>The polynomial is in Newton's form on Leja's points: each node is the state, among some candidates, at which the
 * next term is largest. So a node can be added without moving the others, and its residual measures the error.
 */
final class Panel {
    static final int MOST_NODES = 36;

    /** The candidates are Chebyshev's points, from the top down, rounded to whole states. */
    private static final int CANDIDATES = 64;

    private static final double[] CHEBYSHEV = IntStream.range(0, CANDIDATES)
            .mapToDouble(i -> 2 * StrictMath.cos(Math.PI * i / (CANDIDATES - 1)))
            .toArray();

    double first;
    double last;
    boolean isTable;

    /** The number of nodes, and how many the interpolant had evaluated before the first. */
    int size;

    int offset;

    final double[] states = new double[MOST_NODES];
    final double[] values = new double[MOST_NODES];

    /** What {@link #differentiate} found. */
    double slope;

    double curvature;

    private final double[] nodes = new double[MOST_NODES];
    private final double[] coefficients = new double[MOST_NODES];
    private final ArrayMath math;

    /** For each candidate: its state, its u, and the product of its distances from the nodes. */
    private final double[] candidates = new double[CANDIDATES + ArrayMath.PADDING];

    private final double[] places = new double[CANDIDATES + ArrayMath.PADDING];
    private final double[] products = new double[CANDIDATES];
    private int chosen;
    private double centre;
    private double distance;
    private double scale;

    Panel(ArrayMath math) {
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
        if (!isTable) {
            placeCandidates(origin);
        }
    }

    private void placeCandidates(double origin) {
        for (int i = 0; i < CANDIDATES; i++) {
            candidates[i] = (CHEBYSHEV[i] + 2) / scale;
        }
        math.exp(candidates, 0, candidates, CANDIDATES);
        for (int i = 0; i < CANDIDATES; i++) {
            places[i] = candidates[i] = Math.min(last, Math.rint(origin + (first - origin) * candidates[i]));
        }
        toU(places, CANDIDATES);
        Arrays.fill(products, 1);
        chosen = 0;
    }

    /** Returns the state that halves the panel in u. */
    double centre() {
        return centre;
    }

    private double u(double state) {
        return scale * Densities.log1p((state - centre) / distance);
    }

    /** Returns whether it can take another node. */
    boolean hasNext() {
        return isTable ? first + size <= last : size < MOST_NODES && products[chosen] != 0;
    }

    /** Returns the state of the next node. */
    double nextState() {
        return isTable ? first + size : candidates[chosen];
    }

    /** Adds the next node, and returns how far the earlier ones were from predicting its value. */
    double add(double value) {
        states[size] = nextState();
        values[size] = value;
        double residual = 0;
        if (!isTable) {
            double u = nodes[size] = places[chosen];
            double product = 1;
            residual = value;
            for (int k = 0; k < size; k++) {
                residual -= coefficients[k] * product;
                product *= u - nodes[k];
            }
            coefficients[size] = residual / product;
            chooseAfter(u);
        }
        size++;
        return Math.abs(residual);
    }

    private void chooseAfter(double node) {
        for (int i = 0; i < CANDIDATES; i++) {
            products[i] *= Math.abs(places[i] - node);
        }
        double largest = 0;
        for (int i = 0; i < CANDIDATES; i++) {
            if (products[i] > largest) {
                largest = products[i];
                chosen = i;
            }
        }
    }

    /** Replaces some of the panel's states by their values. */
    void evaluate(double[] states, int count) {
        if (isTable) {
            for (int i = 0; i < count; i++) {
                states[i] = values[(int) (states[i] - first)];
            }
        } else {
            toU(states, count);
            math.polynomial(nodes, coefficients, size, states, count);
        }
    }

    private void toU(double[] states, int count) {
        double reciprocal = 1 / distance;
        for (int i = 0; i < count; i++) {
            states[i] = (states[i] - centre) * reciprocal;
        }
        math.log1p(states, scale, count);
    }

    /** Returns a polynomial's value at any point, and finds its slope and curvature there. */
    double differentiate(double state) {
        double u = u(state);
        double value = 0;
        double byU = 0;
        double halfByUTwice = 0;
        for (int k = size - 1; k >= 0; k--) {
            double factor = u - nodes[k];
            halfByUTwice = halfByUTwice * factor + byU;
            byU = byU * factor + value;
            value = value * factor + coefficients[k];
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
