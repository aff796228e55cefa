package org.muster.hmm.internal.summation;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A log-probability over a window of states, known from its values at a few of them.
 *
 * <p>Such a function is singular just below the least state that the data allow, and smooth in the logarithm of the
 * distance from there. So the first few states are a table, and the rest are {@link PolynomialPiece}s that each span up to a
 * factor of 150. A piece gains nodes until they predict each other, and is halved if they never do.
 */
public final class Interpolant implements Slopes {
    /** The number of states, from the least, that are too near it for a polynomial. */
    public static final int IRREGULAR = 8;

    private static final int LARGEST_TABLE = 24;
    private static final int FEWEST_NODES = 5;
    private static final double WIDEST_LOG_RATIO = 5;

    /** The residual at which a piece is complete. The terms that it then leaves out are smaller still. */
    private static final double TOLERANCE = 2e-11;

    /** A few units in the last place. */
    private static final double ROUNDING = 4e-15;

    /** A piece with this many nodes, whose residuals are still so many times too large, will not converge. */
    private static final int HALFWAY = 20;

    private static final double HOPELESS = 1e7;

    /** Past this many evaluations, what is being fitted is the function's own rounding, and it cannot be had. */
    private static final int MOST_EVALUATIONS = 50_000;

    /** What all of one thread's interpolants share. */
    public static final class Workspace {
        final ArrayMath math;
        private final LejaPoints points;
        private double[] states = {};
        private double[] weights = {};

        public Workspace(ArrayMath math) {
            this.math = math;
            points = new LejaPoints(math);
        }
    }

    private final Workspace shared;
    private final List<PolynomialPiece> pieces = new ArrayList<>();
    private int used;
    private int evaluations;
    private double origin;
    private double curvature;

    public Interpolant(Workspace shared) {
        this.shared = shared;
    }

    /** Fits a function over a window. Returns false at once if it is NaN anywhere, or if it cannot be fitted. */
    public boolean fit(DoubleUnaryOperator function, double least, double first, double last) {
        used = evaluations = 0;
        origin = least - 1;
        double start = last - first < LARGEST_TABLE ? last + 1 : Math.max(first, least + IRREGULAR);
        if (start > first && !fit(function, first, start - 1, 0)) {
            return false;
        }
        double span = Math.log((last - origin) / (start - origin));
        for (double left = Math.max(1, Math.ceil(span / WIDEST_LOG_RATIO)); start <= last; left--) {
            double ratio = Math.pow((last - origin) / (start - origin), 1 / left);
            double end = left == 1 ? last : Math.floor(origin + (start - origin) * ratio);
            if (!fit(function, start, end, 0)) {
                return false;
            }
            start = end + 1;
        }
        return true;
    }

    private boolean fit(DoubleUnaryOperator function, double first, double last, int depth) {
        if (pieces.size() == used) {
            pieces.add(new PolynomialPiece(shared.math));
        }
        PolynomialPiece piece = pieces.get(used);
        piece.reset(origin, first, last, last - first < LARGEST_TABLE, evaluations);
        Outcome outcome = piece.isTable ? tabulate(function, piece) : interpolate(function, piece, depth);
        evaluations += piece.size;
        if (outcome == Outcome.TOO_WIDE) {
            double centre = Math.min(piece.centre(), last - 1);
            return evaluations < MOST_EVALUATIONS
                    && fit(function, first, centre, depth + 1)
                    && fit(function, centre + 1, last, depth + 1);
        }
        used++;
        return outcome == Outcome.COMPLETE;
    }

    private enum Outcome {
        COMPLETE,
        TOO_WIDE,
        UNDEFINED
    }

    private static Outcome tabulate(DoubleUnaryOperator function, PolynomialPiece piece) {
        for (double state = piece.first; state <= piece.last; state++) {
            double value = function.applyAsDouble(state);
            if (Double.isNaN(value)) {
                return Outcome.UNDEFINED;
            }
            piece.add(value);
        }
        return Outcome.COMPLETE;
    }

    private Outcome interpolate(DoubleUnaryOperator function, PolynomialPiece piece, int depth) {
        LejaPoints points = shared.points;
        double largest = 0;
        double smallest = Double.POSITIVE_INFINITY;
        double previous = Double.POSITIVE_INFINITY;
        for (points.start(piece, origin);
                points.remain() && piece.size < PolynomialPiece.MOST_NODES;
                points.advance()) {
            double value = function.applyAsDouble(points.state());
            if (Double.isNaN(value)) {
                return Outcome.UNDEFINED;
            }
            double residual = piece.add(points.state(), points.place(), value);
            largest = Math.max(largest, Math.abs(value));
            smallest = Math.min(smallest, Math.abs(value));
            double excess = Math.max(residual, previous) / tolerance(largest, piece.last, depth);
            previous = residual;
            // The rounding of the largest values would swamp the smallest, which may be the ones that matter.
            boolean steep = largest > 1e4 + 30 * smallest + 100 * Math.sqrt(piece.last);
            if (steep || (piece.size == HALFWAY && excess > HOPELESS)) {
                break;
            }
            if (piece.size >= FEWEST_NODES && excess < 1) {
                return Outcome.COMPLETE;
            }
        }
        return Outcome.TOO_WIDE;
    }

    /** A log-probability of size f is a difference of terms of size √(f N). Each halving allows a little more. */
    private static double tolerance(double size, double state, int depth) {
        return (TOLERANCE + ROUNDING * (size + 2 * Math.sqrt((size + 10) * state))) * (1 + depth);
    }

    double first() {
        return pieces.getFirst().first;
    }

    double last() {
        return pieces.get(used - 1).last;
    }

    private int pieceOf(double state) {
        int low = 0;
        for (int high = used - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (pieces.get(middle).last < state) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /**
     * Returns whether it is smooth within some reach of a point, and holds between whole states there. A narrow piece beside
     * another may hide a kink.
     */
    public boolean isSmoothOver(double centre, double reach) {
        if (!(centre - reach >= first() && centre + reach <= last())) {
            return false;
        }
        int index = pieceOf(centre - reach);
        PolynomialPiece low = pieces.get(index);
        if (centre + reach <= low.last) {
            return !low.isTable;
        }
        PolynomialPiece high = pieces.get(index + 1);
        return !low.isTable && Math.min(low.last - low.first, high.last - high.first) > 10 * reach;
    }

    public double value(double state) {
        PolynomialPiece piece = pieces.get(pieceOf(state));
        return piece.isTable ? piece.values[(int) (state - piece.first)] : piece.differentiate(state);
    }

    /** Beyond its window it goes on in a straight line, which is an upper bound on a concave function. */
    @Override
    public double slope(double k) {
        if (k < first() || k >= last()) {
            double slope = first() < last() ? slope(k < first() ? first() : last() - 1) : 0;
            curvature = 0;
            return slope;
        }
        PolynomialPiece piece = pieces.get(pieceOf(k));
        if (!piece.isTable && k < piece.last) {
            piece.differentiate(k + 0.5);
            curvature = piece.curvature;
            return piece.slope;
        }
        double slope = value(k + 1) - value(k);
        if (piece.isTable) {
            curvature = k + 2 <= last() ? slope - (value(k + 2) - value(k + 1)) : 0;
        } else {
            piece.differentiate(k);
            curvature = piece.curvature;
        }
        return slope;
    }

    @Override
    public double curvature() {
        return curvature;
    }

    /** Adds its values at some states, which are in increasing order, to as many sums. */
    public void addValues(double[] at, int count, double[] sums) {
        shared.states = ArrayMath.room(shared.states, count);
        double[] states = shared.states;
        for (int from = 0, to = 0; from < count; from = to) {
            PolynomialPiece piece = pieces.get(pieceOf(at[from]));
            do {
                states[to - from] = at[to];
            } while (++to < count && at[to] <= piece.last);
            piece.evaluate(states, to - from);
            for (int i = from; i < to; i++) {
                sums[i] += states[i - from];
            }
        }
    }

    /** Writes the weight of each evaluation of the function, in their order, that stands for these weights of states. */
    public void distribute(double[] at, double[] given, int count, double[] nodeWeights) {
        shared.states = ArrayMath.room(shared.states, count);
        shared.weights = ArrayMath.room(shared.weights, count);
        double[] states = shared.states;
        double[] weights = shared.weights;
        Arrays.fill(nodeWeights, 0, evaluations, 0);
        for (int i = 0; i < used; i++) {
            PolynomialPiece piece = pieces.get(i);
            int inside = 0;
            for (int j = 0; j < count; j++) {
                if (at[j] > piece.first - 1 && at[j] <= piece.last) {
                    states[inside] = at[j];
                    weights[inside++] = given[j];
                }
            }
            piece.distribute(states, weights, inside, nodeWeights);
        }
    }

    /** Returns the number of nodes. */
    public int size() {
        int size = 0;
        for (int i = 0; i < used; i++) {
            size += pieces.get(i).size;
        }
        return size;
    }

    /** Writes the nodes' states in increasing order. The function has no feature that lies wholly between two. */
    public void nodes(double[] sorted) {
        for (int i = 0, at = 0; i < used; at += pieces.get(i++).size) {
            PolynomialPiece piece = pieces.get(i);
            System.arraycopy(piece.states, 0, sorted, at, piece.size);
            Arrays.sort(sorted, at, at + piece.size);
        }
    }
}
