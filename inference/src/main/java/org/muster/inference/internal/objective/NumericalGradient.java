package org.muster.inference.internal.objective;

import java.util.function.DoubleUnaryOperator;
import java.util.function.IntToDoubleFunction;
import java.util.function.ToDoubleFunction;

/** Gradients by central differences of the fourth order, which are accurate enough to take a Hessian from. */
public final class NumericalGradient {
    /** Balances the truncation error against rounding, for a function that bends over about one unit. */
    private static final double STEP = 1e-3;

    /** A step is at least this share of the coefficient, so that adding it changes that. */
    private static final double LEAST_SHARE = 1e-14;

    /** A step is short enough if the third difference is at most this share of the first two. */
    private static final double SMOOTH = 0.01;

    /** Differences below this share of the value may be rounding, which a shorter step would only magnify. */
    private static final double ROUNDING = 1e-12;

    private static final double SHRINKAGE = 8;
    private static final int MOST_SHRINKS = 8;

    private NumericalGradient() {}

    /** Returns the gradient at a point where the function has this finite value. The function keeps no array. */
    public static double[] of(
            ToDoubleFunction<double[]> function, double[] point, double value, IntToDoubleFunction scales) {
        double[] gradient = new double[point.length];
        double[] moved = point.clone();
        for (int i = 0; i < point.length; i++) {
            int index = i;
            DoubleUnaryOperator along = x -> {
                moved[index] = x;
                return function.applyAsDouble(moved);
            };
            gradient[i] = derivative(along, point[i], value, STEP * scales.applyAsDouble(i));
            moved[i] = point[i];
        }
        return gradient;
    }

    /** Shortens the step where the function bends sharply, or is about to become infinite. */
    private static double derivative(DoubleUnaryOperator function, double x, double value, double firstStep) {
        double wanted = firstStep;
        for (int shrinks = 0; ; shrinks++, wanted /= SHRINKAGE) {
            // Subtracting x again gives the step that was really taken.
            double step = (x + Math.max(wanted, LEAST_SHARE * Math.abs(x))) - x;
            double forward = function.applyAsDouble(x + step) - value;
            double backward = value - function.applyAsDouble(x - step);
            double wide = function.applyAsDouble(x + 2 * step) - function.applyAsDouble(x - 2 * step);
            double third = wide - 2 * (forward + backward);
            double allowed = SMOOTH * (Math.abs(forward) + Math.abs(backward)) + ROUNDING * Math.abs(value);
            boolean isLast = shrinks == MOST_SHRINKS;
            if (Double.isFinite(third) && (Math.abs(third) <= allowed || isLast)) {
                return (forward + backward - third / 6) / (2 * step);
            }
            if (isLast) {
                return (Double.isFinite(forward) ? forward : backward) / step;
            }
        }
    }
}
