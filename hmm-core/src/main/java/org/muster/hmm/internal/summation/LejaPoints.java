package org.muster.hmm.internal.summation;

import java.util.Arrays;
import java.util.stream.IntStream;

/**
 * Chooses a polynomial's nodes one at a time, each where the product of the distances from the others is largest. That is
 * where the next term of Newton's form is largest, so the residual there measures the error.
 */
final class LejaPoints {
    /** The candidates are Chebyshev's points, from the top down, rounded to whole states. */
    private static final int CANDIDATES = 64;

    private static final double[] CHEBYSHEV = IntStream.range(0, CANDIDATES)
            .mapToDouble(i -> (1 + StrictMath.cos(Math.PI * i / (CANDIDATES - 1))) / 2)
            .toArray();

    private final ArrayMath math;
    private final double[] states = new double[CANDIDATES + ArrayMath.PADDING];
    private final double[] places = new double[CANDIDATES + ArrayMath.PADDING];
    private final double[] products = new double[CANDIDATES];
    private int chosen;

    LejaPoints(ArrayMath math) {
        this.math = math;
    }

    /** Starts on a piece, whose variable is the logarithm of the distance from an origin. */
    void start(PolynomialPiece piece, double origin) {
        double span = Math.log1p((piece.last - piece.first) / (piece.first - origin));
        for (int i = 0; i < CANDIDATES; i++) {
            states[i] = CHEBYSHEV[i] * span;
        }
        math.exp(states, 0, states, CANDIDATES);
        for (int i = 0; i < CANDIDATES; i++) {
            double state = Math.rint(origin + (piece.first - origin) * states[i]);
            places[i] = states[i] = state < piece.last ? state : piece.last;
        }
        piece.toU(places, CANDIDATES);
        Arrays.fill(products, 1);
        chosen = 0;
    }

    /** Returns whether any candidate is not yet a node. */
    boolean remain() {
        return products[chosen] != 0;
    }

    double state() {
        return states[chosen];
    }

    /** Returns the piece's variable at {@link #state}. */
    double place() {
        return places[chosen];
    }

    void advance() {
        double node = places[chosen];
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
}
