package org.muster.inference;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.BiFunction;
import java.util.function.Predicate;
import org.muster.hmm.Objective;
import org.muster.hmm.internal.evaluation.BuiltInObjective;
import org.muster.hmm.internal.evaluation.SharedDensity;
import org.muster.inference.internal.caller.CoefficientScales;
import org.muster.inference.internal.caller.GradientCheck;
import org.muster.inference.internal.objective.Cancellation;
import org.muster.inference.internal.objective.PreconditionedObjective;
import org.muster.inference.internal.optimise.Bfgs;
import org.muster.inference.internal.sum.CallerCoefficients;
import org.muster.inference.internal.sum.NamedObjective;
import org.muster.inference.internal.sum.Sum;
import org.muster.inference.internal.sum.Summand;

/**
 * Makes a caller's objective as safe to use as a model's likelihood. Its arrays and its gradient are checked, its scales
 * are found, and it takes on the bound and the asymptote of any likelihood that it evaluates. Muster's own objectives,
 * and sums of them, pass through without an evaluation.
 */
final class CallerChecks {
    /** Scales seldom change after the second fit. */
    private static final int MOST_FITS = 6;

    /** Beyond this many coefficients, a sampler does not look for the mode either. */
    private static final int MOST_SEARCHED = 200;

    /** A start whose log-likelihood is this much below the maximum is far from it. */
    private static final double FAR = 100;

    private CallerChecks() {}

    /** Fits an objective in the scales that suit its start, and again for as long as others suit the estimates. */
    static Fit fit(Objective objective, Optimiser options, BiFunction<Objective, Optimiser, Fit> search) {
        if (isBuiltIn(objective)) {
            return search.apply(objective, options);
        }
        Sum given = asSum(objective);
        double[] stated = start(given, options);
        Sum enclosing = withEnclosed(given, stated, _ -> true);
        Optional<Sum> nearer = CallerCoefficients.of(enclosing, stated).flatMap(CallerChecks::withNearerStart);
        Sum sum = nearer.orElse(enclosing);
        double[] start = nearer.isPresent() ? start(sum, options) : stated;
        double[] scales = new CoefficientScales(sum, start).revise(ones(sum), sum.unscaled());
        requireGradients(scaled(sum, scales), start);
        Optimiser first = options;
        // Random starts in the wrong scales are dear, so where there may be many, single searches settle the scales.
        boolean mayStartOften = sum.unscaled().length > 0 && sum.work().isPresent();
        for (int searches = 0; mayStartOften && searches < MOST_FITS; searches++) {
            start = searchFrom(start, scaled(sum, scales));
            double[] revised = new CoefficientScales(sum, start).revise(scales, sum.unscaled());
            if (Arrays.equals(revised, scales)) {
                break;
            }
            scales = revised;
            first = options.withStartingValues(start);
        }
        Fit fit = search.apply(scaled(sum, scales), first);
        for (int fits = 1; fits < MOST_FITS; fits++) {
            requireGradients(scaled(sum, scales), fit.estimates());
            double[] revised = new CoefficientScales(sum, fit.estimates()).revise(scales, sum.unscaled());
            // Another fit would only drive the bound up as far again.
            boolean followsBound = fit.boundCheck() == BoundCheck.DRIFTING && !fit.isAtLimit();
            if (followsBound || Arrays.equals(revised, scales)) {
                break;
            }
            scales = revised;
            fit = search.apply(scaled(sum, scales), options.withStartingValues(fit.estimates()));
        }
        return fit;
    }

    private static double[] start(Sum sum, Optimiser options) {
        return options.startingValues(sum).orElseGet(() -> bestStart(sum));
    }

    /** Starts a caller's own coefficients at their maximum given the rest, if that is far higher and at no boundary. */
    private static Optional<Sum> withNearerStart(CallerCoefficients own) {
        double atStart = own.value(own.start());
        if (!Double.isFinite(atStart)) {
            return Optional.empty();
        }
        Fit alone = MaximumLikelihood.fit(FunctionObjective.of(own::value, own.start()));
        boolean isBetter = alone.converged()
                && alone.logLikelihood() > atStart + FAR
                && alone.coefficients().stream().noneMatch(each -> each.status() == Coefficient.Status.BOUNDARY);
        return isBetter ? Optional.of(own.startingAt(alone.estimates())) : Optional.empty();
    }

    /** Returns the objective to profile, in the scales of its fit. */
    static Objective forProfile(Objective objective, Fit fit) {
        if (isBuiltIn(objective)) {
            return objective;
        }
        Sum sum = withEnclosed(asSum(objective), fit.estimates(), _ -> true);
        // A coefficient whose scale was found is a block of its own.
        Sum scaled = scaled(sum, fit.basis().toCoefficients(ones(sum)));
        requireGradients(scaled, fit.estimates());
        return scaled;
    }

    /** Returns the objective whose gradients to take differences of, in the scales that suit this point. */
    static Objective forHessian(Objective objective, double[] point) {
        if (isBuiltIn(objective)) {
            return objective;
        }
        Sum sum = asSum(objective);
        Sum scaled = scaled(sum, new CoefficientScales(sum, point).reviseForHessian(ones(sum), sum.unscaled()));
        requireGradients(scaled, point);
        return scaled;
    }

    /** Returns the objective to sample. Its basis stays as it is, since warm-up learns the scales. */
    static Objective forSampler(Objective objective, boolean needsGradient) {
        if (isBuiltIn(objective)) {
            return objective;
        }
        Sum given = asSum(objective);
        double[] start = bestStart(given);
        Sum sum = withEnclosed(
                given,
                start,
                likelihood -> likelihood
                        .truncation()
                        .filter(bound -> !bound.isNominal())
                        .isPresent());
        if (needsGradient && hasOwnGradient(sum)) {
            requireGradients(sum, start);
            // The steep slopes at a start hide small errors, such as a prior that is missing from the gradient.
            if (start.length <= MOST_SEARCHED) {
                requireGradients(sum, searchFrom(start, sum));
            }
        }
        return sum;
    }

    /** Returns the objective for another library's optimiser, which will start near this point. */
    static Objective forOptimiser(Objective objective, double[] start, boolean needsGradient) {
        if (isBuiltIn(objective)) {
            return objective;
        }
        Sum sum = withEnclosed(asSum(objective), start, _ -> true);
        if (needsGradient) {
            requireGradients(sum, start);
        }
        return sum;
    }

    private static double[] searchFrom(double[] start, Sum sum) {
        var preconditioned = new PreconditionedObjective(sum);
        return Bfgs.from(preconditioned, preconditioned.at(start))
                .point()
                .coefficients()
                .toArray();
    }

    private static double[] ones(Sum sum) {
        double[] ones = new double[sum.names().size()];
        Arrays.fill(ones, 1);
        return ones;
    }

    private static boolean isBuiltIn(Objective objective) {
        return BuiltInObjective.isBuiltIn(objective)
                || (objective instanceof Sum sum && sum.summands().stream().allMatch(Summand::isBuiltIn));
    }

    static Sum asSum(Objective objective) {
        return objective instanceof Sum sum ? sum : Sum.of(NamedObjective.allOf(objective));
    }

    private static double[] bestStart(Sum sum) {
        List<double[]> starts = sum.starts();
        double[] best = starts.getFirst();
        double highest = Double.NEGATIVE_INFINITY;
        for (double[] start : starts.size() == 1 ? List.<double[]>of() : starts) {
            Cancellation.check("The check of the objective");
            double value = sum.value(start);
            if (value > highest) {
                best = start;
                highest = value;
            }
        }
        return best;
    }

    private static Sum withEnclosed(Sum sum, double[] point, Predicate<Objective> matters) {
        return sum.with(summand -> summand.withEnclosedAt(point, matters), sum.basis());
    }

    /** A function's differences need the scales as much as the search does. */
    private static Sum scaled(Sum sum, double[] scales) {
        double[] found = ones(sum);
        Arrays.stream(sum.unscaled()).forEach(place -> found[place] = scales[place]);
        return sum.with(
                summand -> summand.objective() instanceof FunctionObjective function
                                && function.basis().isIdentity()
                        ? summand.with(function.withScales(summand.own(found)))
                        : summand,
                sum.basisWith(found));
    }

    private static void requireGradients(Sum sum, double[] point) {
        for (Summand summand : sum.summands()) {
            if (hasOwnGradient(summand.objective())) {
                GradientCheck.require(summand.objective(), summand.names(), summand.own(point));
            }
        }
    }

    private static boolean hasOwnGradient(Objective objective) {
        return switch (objective) {
            case FunctionObjective function -> function.hasGradient();
            case SharedDensity shared -> hasOwnGradient(shared.objective());
            case Sum sum -> sum.summands().stream().map(Summand::objective).anyMatch(CallerChecks::hasOwnGradient);
            default -> !BuiltInObjective.isBuiltIn(objective);
        };
    }
}
