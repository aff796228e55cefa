package org.muster.inference;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.SplittableRandom;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.math3.linear.ArrayRealVector;
import org.apache.commons.math3.linear.DecompositionSolver;
import org.apache.commons.math3.linear.LUDecomposition;
import org.apache.commons.math3.linear.MatrixUtils;
import org.apache.commons.math3.linear.RealMatrix;
import org.apache.commons.math3.linear.RealVector;
import org.apache.commons.math3.special.Erf;
import org.muster.hmm.Basis;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;

/**
 * Profile-likelihood intervals: the values that a likelihood-ratio test would not reject, with all else fitted again at
 * each. Unlike Wald intervals they follow a skewed likelihood, and exist for an estimate at a boundary.
 *
 * <p>Profiling raises the objective's {@linkplain Objective#truncation() bound} as far as it needs, up to sixteen times
 * where it stood, and leaves it there. Like the objective, a profile is for one thread at a time.
 */
public final class Profile {
    /**
     * One end of an interval.
     *
     * @param value in the units of the coefficient or sum
     * @param status whether the value is a limit that was found
     */
    public record Limit(double value, Status status) {
        /** How the search for a limit ended. */
        public enum Status {
            /** The profile crosses its threshold at the value. */
            FOUND,

            /** The profile stays above its threshold, as at a boundary or on a ridge. The value is infinite. */
            OPEN,

            /** The interval reaches the value, and would reach further with a higher bound on the hidden states. */
            TRUNCATED,

            /** The search failed. The value is NaN. */
            UNKNOWN
        }
    }

    /**
     * An interval about an estimate.
     *
     * @param excess how much higher than the fit the profile went, or 0. If it did, the fit is only a local maximum,
     *     and the limits are measured from too low.
     * @param lower the limit below the estimate
     * @param upper the limit above it
     */
    public record Interval(Limit lower, Limit upper, double excess) {}

    /** A link's whole useful range: beyond it, a probability is within 10⁻¹³ of its limit. */
    private static final double REACH = 30;

    /** As far as a fit follows a drift. */
    private static final int MOST_BOUND_RISE = 16;

    /** An excess below this changes no AIC in its second decimal. */
    private static final double HARMLESS_EXCESS = 1e-3;

    /** The relative error within which a function counts as linear. */
    private static final double ROUNDING = 1e-9;

    private static final int LINEARITY_PROBES = 3;

    private final Objective objective;
    private final Basis basis;
    private final Information information;
    private final RealVector estimates;
    private final List<RealVector> starts;
    private final double depth;
    private final int highestBound;
    private final Map<RealVector, Interval> known = new HashMap<>();

    private Profile(Objective objective, Fit fit, double level) {
        this.objective = objective;
        basis = objective.basis();
        information = fit.information();
        estimates = new ArrayRealVector(fit.estimates(), false);
        starts = stepsTo(objective.starts());
        depth = Math.sqrt(2) * Erf.erfInv(level);
        highestBound = (int) Math.min(
                Integer.MAX_VALUE,
                (long) MOST_BOUND_RISE
                        * objective.truncation().map(Truncation::bound).orElse(0));
    }

    /** Returns the step from the estimates to each of some points, in coordinates. */
    private List<RealVector> stepsTo(List<double[]> points) {
        int size = estimates.getDimension();
        if (size == 0) {
            return List.of();
        }
        RealMatrix matrix = MatrixUtils.createRealIdentityMatrix(size);
        for (int column = 0; column < size; column++) {
            matrix.setColumn(column, basis.toCoefficients(matrix.getColumn(column)));
        }
        // A basis is invertible, however small a covariate's units make its pivots.
        DecompositionSolver inverse = new LUDecomposition(matrix, 0).getSolver();
        return points.stream()
                .map(point -> inverse.solve(new ArrayRealVector(point).subtract(estimates)))
                .toList();
    }

    /**
     * Prepares to find intervals about a fit of this objective.
     *
     * @param objective which must stay open for as long as intervals are asked for
     * @param fit its fit
     * @param level the confidence level, such as 0.95
     * @throws IllegalArgumentException if the fit did not converge or has other coefficients, or the level is not
     *     between 0 and 1
     */
    public static Profile of(Objective objective, Fit fit, double level) {
        if (!fit.converged()) {
            throw new IllegalArgumentException("a fit that did not converge has no maximum to profile");
        }
        if (!fit.coefficients().stream().map(Coefficient::name).toList().equals(objective.names())) {
            throw new IllegalArgumentException("the fit is not of this objective: their coefficients differ");
        }
        if (!(level > 0 && level < 1)) {
            throw new IllegalArgumentException("the level must be above 0 and below 1, not " + level);
        }
        return new Profile(objective, fit, level);
    }

    /**
     * Returns the interval of a coefficient, by its place in the objective's order.
     *
     * @throws IndexOutOfBoundsException if there is none at that place
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, which it then remains
     */
    public Interval interval(int coefficient) {
        double[] weights = new double[estimates.getDimension()];
        weights[coefficient] = 1;
        return interval(weights);
    }

    /**
     * Returns the interval of Σ weights[i] × coefficient[i].
     *
     * @throws IllegalArgumentException unless there is one finite weight for each coefficient, and not all are 0
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, which it then remains
     */
    public Interval interval(double[] weights) {
        Covariance.requireWeights(weights, estimates.getDimension());
        if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
            throw new IllegalArgumentException("a sum whose weights are all 0 has no interval");
        }
        return known.computeIfAbsent(new ArrayRealVector(weights), this::search);
    }

    /**
     * Returns the interval of a function of the coefficients, if it is a constant plus a weighted sum of some.
     *
     * @param function such as a natural value's {@code predictor}
     * @param gradient its derivative for each coefficient
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, which it then remains
     */
    public Optional<Interval> intervalIfLinear(ToDoubleFunction<double[]> function, UnaryOperator<double[]> gradient) {
        double[] zero = new double[estimates.getDimension()];
        double constant = function.applyAsDouble(zero);
        var weights = new ArrayRealVector(gradient.apply(zero));
        if (!(weights.getNorm() > 0 && Double.isFinite(weights.getNorm() + constant))) {
            return Optional.empty();
        }
        var random = new SplittableRandom(1);
        for (int probe = 0; probe < LINEARITY_PROBES; probe++) {
            var point = new ArrayRealVector(
                    basis.toCoefficients(random.doubles(zero.length, -1, 1).toArray()));
            double error = function.applyAsDouble(point.toArray()) - constant - weights.dotProduct(point);
            if (!(Math.abs(error) <= ROUNDING * (1 + weights.ebeMultiply(point).getL1Norm()))) {
                return Optional.empty();
            }
        }
        Interval sum = interval(weights.toArray());
        return Optional.of(new Interval(map(sum.lower, constant, 1), map(sum.upper, constant, 1), sum.excess));
    }

    private Interval search(RealVector weights) {
        RealVector normal = new ArrayRealVector(basis.pullBack(weights.toArray()), false);
        RealVector path = (information.determines(normal)
                        ? information.informative().solve(normal)
                        : information.flat().project(normal))
                .unitVector();
        Side below = side(weights, normal, path.mapMultiply(-1));
        Side above = side(weights, normal, path);
        double excess = Math.max(below.excess, above.excess);
        return new Interval(below.limit, above.limit, excess > HARMLESS_EXCESS ? excess : 0);
    }

    private record Side(Limit limit, double excess) {}

    private Side side(RealVector weights, RealVector normal, RealVector path) {
        double estimate = weights.dotProduct(estimates);
        double rate = normal.dotProduct(path);
        double expected = depth * information.standardError(normal).orElse(Double.POSITIVE_INFINITY) / Math.abs(rate);
        // From far out on a plateau, the way back to 0 comes first.
        double reach = REACH * normal.getNorm() / Math.abs(rate) + Math.max(0, -estimate / rate);
        var walk = new ProfileWalk(new Section(objective, estimates, normal, path, highestBound), depth, starts);
        Limit limit = map(walk.toLimit(expected, reach), estimate, rate);
        return new Side(limit, walk.excess());
    }

    private static Limit map(Limit limit, double constant, double factor) {
        return new Limit(constant + factor * limit.value, limit.status);
    }
}
