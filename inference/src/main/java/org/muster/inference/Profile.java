package org.muster.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.SplittableRandom;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.function.UnaryOperator;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.ejml.dense.row.CommonOps_DDRM;
import org.muster.hmm.Basis;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;
import org.muster.inference.internal.curvature.ObservedInformation;
import org.muster.inference.internal.diagnostics.WarningText;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.objective.InverseBasis;
import org.muster.inference.internal.profile.ConstrainedObjective;
import org.muster.inference.internal.profile.ProfileLimitSearch;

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
    private static final double LINK_RANGE = 30;

    /** As far as a fit follows a drift. */
    private static final int MOST_BOUND_RISE = 16;

    /** An excess below this changes no AIC in its second decimal. */
    private static final double HARMLESS_EXCESS = 1e-3;

    /** The relative error within which a function counts as linear. */
    private static final double ROUNDING = 1e-9;

    private static final int LINEARITY_PROBES = 3;

    private final Objective objective;
    private final Basis basis;
    private final ObservedInformation information;
    private final ColumnVector estimates;
    private final Function<double[], ColumnVector> stepTo;
    private final List<ColumnVector> starts;
    private final double level;
    private final double critical;
    private final int highestBound;
    private final Map<List<Double>, Interval> known = new HashMap<>();

    private Profile(Objective objective, Fit fit, double level) {
        this.objective = objective;
        this.level = level;
        basis = objective.basis();
        information = fit.information();
        estimates = ColumnVector.of(fit.estimates());
        stepTo = stepsFromEstimates();
        starts = objective.starts().stream().map(stepTo).toList();
        critical = NormalDistribution.of(0, 1).inverseSurvivalProbability((1 - level) / 2);
        long bound = objective.truncation().map(Truncation::bound).orElse(0);
        highestBound = (int) Math.min(Integer.MAX_VALUE, MOST_BOUND_RISE * bound);
    }

    /** Returns the function that gives the step from the estimates to a point, in coordinates. */
    private Function<double[], ColumnVector> stepsFromEstimates() {
        var inverse = new InverseBasis(basis);
        return point -> inverse.toCoordinates(ColumnVector.of(point).minus(estimates));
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
        return new Profile(CallerChecks.forProfile(objective, fit), fit, level);
    }

    /**
     * Returns the interval of a coefficient, by its place in the objective's order.
     *
     * @throws IndexOutOfBoundsException if there is none at that place
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, which it then remains
     */
    public Interval interval(int coefficient) {
        return interval(ColumnVector.unit(estimates.size(), coefficient).toArray());
    }

    /**
     * Returns the interval of Σ weights[i] × coefficient[i].
     *
     * @throws IllegalArgumentException unless there is one finite weight for each coefficient, and not all are 0
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, which it then remains
     */
    public Interval interval(double[] weights) {
        Covariance.requireWeights(weights, estimates.size());
        if (Arrays.stream(weights).allMatch(weight -> weight == 0)) {
            throw new IllegalArgumentException("a sum whose weights are all 0 has no interval");
        }
        return known.computeIfAbsent(Arrays.stream(weights).boxed().toList(), _ -> search(ColumnVector.of(weights)));
    }

    /**
     * Returns the interval of a function of the coefficients, if it is a constant plus a weighted sum of some.
     *
     * @param function such as a natural value's {@code predictor}
     * @param gradient its derivative for each coefficient
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, which it then remains
     */
    public Optional<Interval> intervalIfLinear(ToDoubleFunction<double[]> function, UnaryOperator<double[]> gradient) {
        double[] zero = new double[estimates.size()];
        double constant = function.applyAsDouble(zero);
        var weights = ColumnVector.of(gradient.apply(zero));
        if (weights.size() != zero.length) {
            throw new IllegalArgumentException(
                    "expected " + zero.length + " derivatives from the gradient but got " + weights.size());
        }
        if (!(weights.norm() > 0 && Double.isFinite(weights.norm() + constant))) {
            return Optional.empty();
        }
        var random = new SplittableRandom(1);
        for (int probe = 0; probe < LINEARITY_PROBES; probe++) {
            double[] point =
                    basis.toCoefficients(random.doubles(zero.length, -1, 1).toArray());
            var terms = CommonOps_DDRM.elementMult(
                    weights.entries(), ColumnVector.of(point).entries(), null);
            double error = function.applyAsDouble(point) - constant - CommonOps_DDRM.elementSum(terms);
            if (!(Math.abs(error) <= ROUNDING * (1 + CommonOps_DDRM.elementSumAbs(terms)))) {
                return Optional.empty();
            }
        }
        Interval sum = interval(weights.toArray());
        return Optional.of(new Interval(map(sum.lower, constant, 1), map(sum.upper, constant, 1), sum.excess));
    }

    @Override
    public String toString() {
        return "Profile likelihood at level " + level + " of " + WarningText.listed(objective.names());
    }

    private Interval search(ColumnVector weights) {
        ColumnVector normal = weights.map(basis::pullBack);
        double estimate = weights.dot(estimates);
        OptionalDouble error = information.standardError(normal);
        ColumnVector up = error.isPresent()
                ? information.informative().solve(normal)
                : information.flat().project(normal);
        List<Limit> limits = new ArrayList<>();
        double excess = 0;
        for (ColumnVector path : List.of(up.normalised().times(-1), up.normalised())) {
            double rate = normal.dot(path);
            double expected = critical * error.orElse(Double.POSITIVE_INFINITY) / Math.abs(rate);
            // From far out on a plateau, the way back to 0 comes first.
            double range = LINK_RANGE * normal.norm() / Math.abs(rate) + Math.max(0, -estimate / rate);
            var constrained = new ConstrainedObjective(objective, estimates, stepTo, normal, path, highestBound);
            var search = new ProfileLimitSearch(constrained, critical, starts, information.all());
            limits.add(map(search.toLimit(expected, range), estimate, rate));
            excess = Math.max(excess, search.excess());
        }
        return new Interval(limits.getFirst(), limits.getLast(), excess > HARMLESS_EXCESS ? excess : 0);
    }

    private static Limit map(Limit limit, double constant, double factor) {
        return new Limit(constant + factor * limit.value, limit.status);
    }
}
