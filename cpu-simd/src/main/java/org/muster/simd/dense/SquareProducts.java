package org.muster.simd.dense;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;

/**
 * Products with a large matrix that all lanes share, so that a step is a small matrix product.
 *
 * <p>The matrix is padded with zeros to whole tiles, and held in panels of eight columns, {@code [column / 8][row]
 * [column % 8]}. Its transpose follows in the same form. So every product reads straight through memory.
 */
final class SquareProducts {
    private static final int TILE = 8;

    /** The outer products that are added to the adjoint at once, which spreads the cost of reading and writing it. */
    private static final int TERMS = 64;

    private final int states;
    private final int side;
    private final double[] matrices;
    private final double[] adjoints;

    /** The factors of the outer products that are waiting, as {@code [state / 8][term][state % 8]}. */
    private final double[] lefts;

    /** The other factors, as {@code [state / lanes][term][state % lanes]}. */
    private final double[] rights;

    private int terms;
    private int waitingAt;

    SquareProducts(int states, double[] matrices, double[] adjoints) {
        this.states = states;
        this.matrices = matrices;
        this.adjoints = adjoints;
        side = side(states);
        lefts = new double[side * TERMS];
        rights = new double[side * TERMS];
    }

    /** Returns the padded number of rows and columns, which is a multiple of every vector width. */
    static int side(int states) {
        return Math.ceilDiv(states, TILE) * TILE;
    }

    /** Returns where an entry is in a matrix of this side. The same entry of its transpose is side² further on. */
    static int place(int row, int column, int side) {
        return column / TILE * TILE * side + row * TILE + column % TILE;
    }

    /** Adds before × M to {@code after}. */
    void forward(double[] before, int at, double[] after) {
        for (int j = 0; j < side; j += TILE) {
            tile(before, 0, matrices, at + j * side, states, after, j * WIDTH, WIDTH);
        }
    }

    /** Adds M × ahead to {@code behind}, and by the next {@link #flush}, the lanes' outer products to M's adjoint. */
    void backward(double[] before, int at, double[] ahead, double[] behind) {
        forward(ahead, at + side * side, behind);
        if (at != waitingAt || terms == TERMS) {
            flush();
        }
        waitingAt = at;
        for (int i = 0; i < states; i++) {
            int left = (i / TILE * TERMS + terms) * TILE + i % TILE;
            int right = (i / WIDTH * TERMS + terms) * WIDTH + i % WIDTH;
            for (int lane = 0; lane < WIDTH; lane++) {
                lefts[left + lane * TILE] = before[i * WIDTH + lane];
                rights[right + lane * WIDTH] = ahead[i * WIDTH + lane];
            }
        }
        terms += WIDTH;
    }

    void flush() {
        for (int j = 0; j < states && terms > 0; j += WIDTH) {
            for (int i = 0; i < side; i += TILE) {
                tile(rights, j * TERMS, lefts, i * TERMS, terms, adjoints, waitingAt + place(i, j, side), TILE);
            }
        }
        terms = 0;
    }

    /** Adds Σₜ x(t) s(t, r) to y(r), for r below 8. Only s is scalar. */
    private static void tile(double[] x, int xAt, double[] s, int sAt, int terms, double[] y, int yAt, int yStep) {
        DoubleVector y0 = fromArray(SPECIES, y, yAt);
        DoubleVector y1 = fromArray(SPECIES, y, yAt + yStep);
        DoubleVector y2 = fromArray(SPECIES, y, yAt + 2 * yStep);
        DoubleVector y3 = fromArray(SPECIES, y, yAt + 3 * yStep);
        DoubleVector y4 = fromArray(SPECIES, y, yAt + 4 * yStep);
        DoubleVector y5 = fromArray(SPECIES, y, yAt + 5 * yStep);
        DoubleVector y6 = fromArray(SPECIES, y, yAt + 6 * yStep);
        DoubleVector y7 = fromArray(SPECIES, y, yAt + 7 * yStep);
        for (int t = 0; t < terms; t++) {
            DoubleVector v = fromArray(SPECIES, x, xAt + t * WIDTH);
            int k = sAt + t * TILE;
            y0 = v.fma(broadcast(SPECIES, s[k]), y0);
            y1 = v.fma(broadcast(SPECIES, s[k + 1]), y1);
            y2 = v.fma(broadcast(SPECIES, s[k + 2]), y2);
            y3 = v.fma(broadcast(SPECIES, s[k + 3]), y3);
            y4 = v.fma(broadcast(SPECIES, s[k + 4]), y4);
            y5 = v.fma(broadcast(SPECIES, s[k + 5]), y5);
            y6 = v.fma(broadcast(SPECIES, s[k + 6]), y6);
            y7 = v.fma(broadcast(SPECIES, s[k + 7]), y7);
        }
        y0.intoArray(y, yAt);
        y1.intoArray(y, yAt + yStep);
        y2.intoArray(y, yAt + 2 * yStep);
        y3.intoArray(y, yAt + 3 * yStep);
        y4.intoArray(y, yAt + 4 * yStep);
        y5.intoArray(y, yAt + 5 * yStep);
        y6.intoArray(y, yAt + 6 * yStep);
        y7.intoArray(y, yAt + 7 * yStep);
    }
}
