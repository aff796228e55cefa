package org.muster.hmm.internal.adaptive;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;

/**
 * A log-probability over a window of states, known from its values at a few of them.
 *
 * <p>Such a function is singular just below the least state that the data allow, and smooth in the logarithm of the
 * distance from there. So the first few states are a table, and the rest are {@link Panel}s that each span up to a
 * factor of 150. A panel gains nodes until they predict each other, and is halved if they never do.
 */
final class Interpolant implements Slopes {
    /** The number of states, from the least, that are too near it for a polynomial. */
    static final int IRREGULAR = 8;

    private static final int LARGEST_TABLE = 24;
    private static final double WIDEST_LOG_RATIO = 5;

    /** The residual at which a panel is complete. The terms that it then leaves out are smaller still. */
    private static final double TOLERANCE = 2e-11;

    /** A few units in the last place. */
    private static final double ROUNDING = 4e-15;

    /** A panel with this many nodes, whose residuals are still so many times too large, will not converge. */
    private static final int HALFWAY = 20;

    private static final double HOPELESS = 1e7;

    /** Past this many evaluations, what is being fitted is the function's own rounding, and it cannot be had. */
    private static final int MOST_EVALUATIONS = 200_000;

    private final ArrayMath math;
    private final List<Panel> panels = new ArrayList<>();
    private int used;
    private int evaluations;
    private double origin;
    private double curvature;
    private double[] states = {};
    private double[] weights = {};

    Interpolant(ArrayMath math) {
        this.math = math;
    }

    /** Fits a function over a window. Returns false at once if it is NaN anywhere, or if it cannot be fitted. */
    boolean fit(DoubleUnaryOperator function, double least, double first, double last) {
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
        if (panels.size() == used) {
            panels.add(new Panel(math));
        }
        Panel panel = panels.get(used);
        panel.reset(origin, first, last, last - first < LARGEST_TABLE, evaluations);
        double largest = 0;
        double smallest = Double.POSITIVE_INFINITY;
        double previous = Double.POSITIVE_INFINITY;
        boolean complete = panel.isTable;
        while (panel.hasNext()) {
            double value = function.applyAsDouble(panel.nextState());
            if (Double.isNaN(value) || ++evaluations > MOST_EVALUATIONS) {
                return false;
            }
            double residual = panel.add(value);
            if (!panel.isTable) {
                largest = Math.max(largest, Math.abs(value));
                smallest = Math.min(smallest, Math.abs(value));
                double excess = Math.max(residual, previous) / tolerance(largest, last, depth);
                previous = residual;
                // The rounding of the largest values would swamp the smallest, which may be the ones that matter.
                boolean steep = largest > 1e4 + 30 * smallest + 100 * Math.sqrt(last);
                complete = !steep && panel.size > 4 && excess < 1;
                if (complete || steep || (panel.size == HALFWAY && excess > HOPELESS)) {
                    break;
                }
            }
        }
        if (complete) {
            used++;
            return true;
        }
        double centre = Math.min(panel.centre(), last - 1);
        return fit(function, first, centre, depth + 1) && fit(function, centre + 1, last, depth + 1);
    }

    /** A log-probability of size f is a difference of terms of size √(f N). Each halving allows a little more. */
    private static double tolerance(double size, double state, int depth) {
        return (TOLERANCE + ROUNDING * (size + 2 * Math.sqrt((size + 10) * state))) * (1 + depth);
    }

    double first() {
        return panels.getFirst().first;
    }

    double last() {
        return panels.get(used - 1).last;
    }

    private int panelOf(double state) {
        int low = 0;
        for (int high = used - 1; low < high; ) {
            int middle = (low + high) >>> 1;
            if (panels.get(middle).last < state) {
                low = middle + 1;
            } else {
                high = middle;
            }
        }
        return low;
    }

    /** Returns whether one polynomial covers a range, and so holds between whole states too. */
    boolean isOnePolynomial(double from, double to) {
        Panel panel = panels.get(panelOf(from));
        return !panel.isTable && from >= panel.first && to <= panel.last;
    }

    double value(double state) {
        Panel panel = panels.get(panelOf(state));
        return panel.isTable ? panel.values[(int) (state - panel.first)] : panel.differentiate(state);
    }

    /** Beyond its window it goes on in a straight line, which is an upper bound on a concave function. */
    @Override
    public double slope(double k) {
        if (k < first() || k >= last()) {
            double slope = first() < last() ? slope(k < first() ? first() : last() - 1) : 0;
            curvature = 0;
            return slope;
        }
        Panel panel = panels.get(panelOf(k));
        if (!panel.isTable && k < panel.last) {
            panel.differentiate(k + 0.5);
            curvature = panel.curvature;
            return panel.slope;
        }
        double slope = value(k + 1) - value(k);
        if (panel.isTable) {
            curvature = k + 2 <= last() ? slope - (value(k + 2) - value(k + 1)) : 0;
        } else {
            panel.differentiate(k);
            curvature = panel.curvature;
        }
        return slope;
    }

    @Override
    public double curvature() {
        return curvature;
    }

    /** Adds its values at some states, which are in increasing order, to as many sums. */
    void addValues(double[] at, int count, double[] sums) {
        states = ArrayMath.room(states, count);
        for (int from = 0, to = 0; from < count; from = to) {
            Panel panel = panels.get(panelOf(at[from]));
            do {
                states[to - from] = at[to];
            } while (++to < count && at[to] <= panel.last);
            panel.evaluate(states, to - from);
            for (int i = from; i < to; i++) {
                sums[i] += states[i - from];
            }
        }
    }

    /** Writes the weight of each evaluation of the function, in their order, that stands for these weights of states. */
    void distribute(double[] at, double[] given, int count, double[] nodeWeights) {
        states = ArrayMath.room(states, count);
        weights = ArrayMath.room(weights, count);
        Arrays.fill(nodeWeights, 0, evaluations, 0);
        for (int i = 0; i < used; i++) {
            Panel panel = panels.get(i);
            int inside = 0;
            for (int j = 0; j < count; j++) {
                if (at[j] >= panel.first && at[j] <= panel.last) {
                    states[inside] = at[j];
                    weights[inside++] = given[j];
                }
            }
            panel.distribute(states, weights, inside, nodeWeights);
        }
    }

    /** Returns the number of nodes. */
    int size() {
        int size = 0;
        for (int i = 0; i < used; i++) {
            size += panels.get(i).size;
        }
        return size;
    }

    /** Writes the nodes' states in increasing order. The function has no feature that lies wholly between two. */
    void nodes(double[] sorted) {
        for (int i = 0, at = 0; i < used; at += panels.get(i++).size) {
            Panel panel = panels.get(i);
            System.arraycopy(panel.states, 0, sorted, at, panel.size);
            Arrays.sort(sorted, at, at + panel.size);
        }
    }
}
