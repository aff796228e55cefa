package org.muster.inference;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.apache.commons.math3.exception.ConvergenceException;
import org.apache.commons.math3.exception.util.LocalizedFormats;
import org.apache.commons.math3.optim.InitialGuess;
import org.apache.commons.math3.optim.MaxEval;
import org.apache.commons.math3.optim.OptimizationData;
import org.apache.commons.math3.optim.PointValuePair;
import org.apache.commons.math3.optim.SimpleBounds;
import org.apache.commons.math3.optim.nonlinear.scalar.GoalType;
import org.apache.commons.math3.optim.nonlinear.scalar.GradientMultivariateOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.MultivariateOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunction;
import org.apache.commons.math3.optim.nonlinear.scalar.ObjectiveFunctionGradient;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.BOBYQAOptimizer;
import org.apache.commons.math3.optim.nonlinear.scalar.noderiv.CMAESOptimizer;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.Asymptote;
import org.muster.hmm.Basis;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;
import org.muster.inference.internal.diagnostics.WarningText;
import org.muster.inference.internal.objective.EvaluatedPoint;
import org.muster.inference.internal.objective.NegatedObjective;
import org.muster.inference.internal.objective.PreconditionedObjective;
import org.muster.inference.internal.optimise.TruncationSearch;

/**
 * Lets the optimisers of Apache Commons Math 3 drive any objective. For the other way round, see {@link
 * FunctionObjective}.
 *
 * {@snippet :
 * PointValuePair best = CommonsMath.maximise(likelihood, new PowellOptimizer(1e-12, 1e-12));
 * }
 */
public final class CommonsMath {
    /** Commons Math needs a limit, and its simplex and CMA-ES take some thousands for a dozen coefficients. */
    private static final MaxEval MOST_EVALUATIONS = new MaxEval(1_000_000);

    private final Objective objective;
    private final int dimension;

    /** The caller's options that are not about the coefficients. */
    private final List<OptimizationData> others = new ArrayList<>(List.of(MOST_EVALUATIONS));

    private SimpleBounds bounds;
    private double @Nullable [] guess;

    /**
     * Returns the coefficients at which an optimiser stops, and the objective's value there. Unlike a {@link Fit}, that
     * has no standard errors and is not checked for being a maximum.
     *
     * <p>The optimiser starts at the best of the objective's starts, and moves in the coordinates of its {@linkplain
     * Objective#basis() basis}, so a simplex, a radius or a sigma of about 1 suits any covariates. If it asks for the
     * gradient and then the value at one point, they cost one evaluation. What it minimises, and so what
     * its convergence checker sees, is the negative of the objective.
     *
     * <p>Unless the objective's {@linkplain Objective#truncation() bound} is fixed, it is raised and the search resumed
     * until a higher one would not change the value. It is left there.
     *
     * @param options whatever else the optimiser needs, such as a {@code NelderMeadSimplex}. By default there are no
     *     limits on the coefficients, and {@code MaxEval} is a million for each search. An {@code InitialGuess} and
     *     {@code SimpleBounds} are of the coefficients. With any finite bound, the optimiser moves in the coefficients
     *     themselves
     * @throws IllegalArgumentException if an option is a function or a goal, or a guess or bounds have the wrong length
     * @throws ImpossibleStartException if the objective has no coefficient, or is not finite at the start
     * @throws ConvergenceException if the bound still changes the value after four raises, or can rise no further,
     *     or if the search ends near the objective's {@linkplain Objective#asymptote() asymptote}
     * @throws java.util.concurrent.CancellationException if the thread is interrupted, which it then remains
     */
    public static PointValuePair maximise(
            Objective objective, MultivariateOptimizer optimiser, OptimizationData... options) {
        var given = new CommonsMath(CallerChecks.asSum(objective), options);
        boolean needsGradient = optimiser instanceof GradientMultivariateOptimizer;
        return search(
                CallerChecks.forOptimiser(objective, given.starts().getFirst(), needsGradient), optimiser, options);
    }

    private static PointValuePair search(
            Objective objective, MultivariateOptimizer optimiser, OptimizationData[] options) {
        var request = new CommonsMath(objective, options);
        EvaluatedPoint start = new TruncationSearch(new PreconditionedObjective(objective), objective.truncation())
                .rank(request::starts)
                .getFirst();
        if (!start.isPossible()) {
            throw new ImpossibleStartException();
        }

        PointValuePair best = request.optimise(optimiser, start.coefficients().toArray());
        Truncation bound =
                objective.truncation().filter(each -> !each.isFixed()).orElse(null);
        for (int raises = 0; bound != null && !(bound.loss(best.getPoint()) <= Truncation.NEGLIGIBLE_LOSS); raises++) {
            if (raises == TruncationSearch.DRIFT_RAISES || !bound.raise()) {
                BoundCheck check = raises == TruncationSearch.DRIFT_RAISES ? BoundCheck.DRIFTING : BoundCheck.TOO_SMALL;
                String warning = WarningText.ofBound(check, objective).orElseThrow();
                throw new ConvergenceException(LocalizedFormats.SIMPLE_MESSAGE, warning);
            }
            best = request.optimise(optimiser, best.getPoint());
        }
        double[] point = best.getPoint();
        Asymptote reached = objective
                .asymptote()
                .filter(limit -> limit.distance(point) > PreconditionedObjective.NEAR_LIMIT)
                .orElse(null);
        if (reached != null) {
            throw new ConvergenceException(
                    LocalizedFormats.SIMPLE_MESSAGE,
                    "The estimates keep drifting towards " + reached.description()
                            + ". MaximumLikelihood.fit says what the data determine there.");
        }
        if (bound != null) {
            bound.cover(point);
        }
        return best;
    }

    private CommonsMath(Objective objective, OptimizationData[] options) {
        this.objective = objective;
        dimension = objective.names().size();
        if (dimension == 0) {
            throw new ImpossibleStartException("There is nothing to optimise: the model has no free coefficient.");
        }
        bounds = SimpleBounds.unbounded(dimension);
        for (OptimizationData option : options) {
            switch (option) {
                case InitialGuess given -> guess = sized(given.getInitialGuess(), "an InitialGuess");
                case SimpleBounds given ->
                    bounds = new SimpleBounds(
                            sized(given.getLower(), "lower bounds"), sized(given.getUpper(), "upper bounds"));
                case ObjectiveFunction _, ObjectiveFunctionGradient _, GoalType _ ->
                    throw new IllegalArgumentException("the objective is what is maximised, so leave out the "
                            + option.getClass().getSimpleName());
                default -> others.add(option);
            }
        }
    }

    private double[] sized(double[] values, String what) {
        if (values.length != dimension) {
            throw new IllegalArgumentException(
                    "expected " + what + " for " + dimension + " coefficients but got " + values.length);
        }
        return values;
    }

    private List<double[]> starts() {
        List<double[]> starts = guess == null ? objective.starts() : List.of(guess);
        double[] lower = bounds.getLower();
        double[] upper = bounds.getUpper();
        return starts.stream()
                .map(start -> IntStream.range(0, dimension)
                        .mapToDouble(i -> Math.clamp(start[i], lower[i], upper[i]))
                        .toArray())
                .toList();
    }

    private PointValuePair optimise(MultivariateOptimizer optimiser, double[] from) {
        // A box about the coefficients is no box in other coordinates.
        boolean isBoxed = Arrays.stream(bounds.getLower()).anyMatch(Double::isFinite)
                || Arrays.stream(bounds.getUpper()).anyMatch(Double::isFinite);
        double[] zero = new double[dimension];
        var negated = isBoxed
                ? new NegatedObjective(objective, Basis.identity(dimension), zero)
                : new NegatedObjective(objective, objective.basis(), from);
        List<OptimizationData> all = new ArrayList<>(others);
        Collections.addAll(
                all, new ObjectiveFunction(negated::value), new ObjectiveFunctionGradient(negated::gradient));
        Collections.addAll(all, GoalType.MINIMIZE, new InitialGuess(isBoxed ? from : zero));
        // Most optimisers refuse bounds, even infinite ones, while these two cannot do without.
        if (isBoxed || optimiser instanceof BOBYQAOptimizer || optimiser instanceof CMAESOptimizer) {
            all.add(bounds);
        }
        double[] end = negated.coefficients(
                optimiser.optimize(all.toArray(OptimizationData[]::new)).getPoint());
        return new PointValuePair(end, objective.value(end.clone()));
    }
}
