package org.muster.hmm.internal.adaptive;

import java.util.ArrayList;
import java.util.List;
import java.util.function.DoubleSupplier;
import java.util.function.DoubleUnaryOperator;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountKernel;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.Emission;
import org.muster.hmm.internal.count.IntervalRates;
import org.muster.hmm.internal.count.LogSpace;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.summation.ArrayMath;
import org.muster.hmm.internal.summation.Interpolant;
import org.muster.hmm.internal.summation.Tails;

/**
 * Evaluates any count chain, at a cost that hardly depends on its abundance or on how improbable its data are.
 *
 * <pre>Bₜ(N) = log eₜ(N) + log Σₘ Δₜ(N − Rₜ, m) exp Bₜ₊₁(m)        L = Σ η(N) exp B₁(N)</pre>
 *
 * Each backward message B is smooth, so it is an {@link Interpolant} of a few dozen states in a window, however wide
 * that is. Each of those is a {@link RowSum} over a few dozen next states, with its own window and stride. The gradient
 * is the adjoint of both.
 *
 * <p>The value is NaN if the chain would reach more individuals than a double can count, or its sums drown in rounding.
 */
public final class AdaptiveCountKernel implements CountKernel {
    /** Crowding, a bound or a table can give a message features that its curvature does not show, as {@link Tails} needs. */
    private static final double IRREGULAR = 0.5;

    /** A longer chain keeps no tape, which is most of a step's memory, and sums its rows again for the gradient. */
    private static final int LONGEST_TAPED = 200;

    private final CountChains chains;
    private final CountObservations data;
    private final double bound;
    private final Interpolant.Workspace workspace;
    private final List<Step> steps = new ArrayList<>();
    private final List<RowTape> tapes = new ArrayList<>();
    private final InitialDensity initial;
    private final Windows windows;
    private final RowSum row;
    private final FirstState start;
    private final ForwardSmoother smoother;
    private final DoubleUnaryOperator message = this::message;

    private int length;
    private int current;
    private boolean taping;
    private @Nullable RowTape tape;

    /** Makes a kernel whose units are the batch's chains. The bound may be {@link CountChains#UNBOUNDED}. */
    public AdaptiveCountKernel(CountChains chains, int bound, ArrayMath math) {
        this.chains = chains;
        workspace = new Interpolant.Workspace(math);
        this.bound = bound == CountChains.UNBOUNDED ? Double.POSITIVE_INFINITY : bound;
        data = chains.observations();
        steps.add(new Step(chains, workspace));
        initial = new InitialDensity(chains.initial(), bound);
        windows = new Windows(steps, initial);
        row = new RowSum(steps.getFirst(), math);
        start = new FirstState(math);
        smoother = new ForwardSmoother(steps, start, math);
    }

    @Override
    public double evaluate(int chain, Query query, double @Nullable [] gradient) {
        taping = gradient != null && data.length(chain) <= LONGEST_TAPED;
        double logLikelihood = select(chain, query.coefficients()) ? solve() : LogSpace.ZERO;
        if (logLikelihood > LogSpace.ZERO) {
            if (gradient != null) {
                pullBack(gradient);
            }
            Drawing drawing = query.drawing();
            if (drawing != null) {
                draw(chain, drawing);
            }
            Marginals marginals = query.marginals();
            if (marginals != null) {
                smoother.smooth(
                        data.firstStep(chain), length, initial.peaksAtZero() && steps.getFirst().least == 0, marginals);
            }
        }
        double[] each = query.chainLogLikelihoods();
        if (each != null) {
            each[chain] = logLikelihood;
        }
        return logLikelihood;
    }

    /** Reads a chain's parameters, and finds the states at which its messages are finite. Returns whether any are. */
    private boolean select(int chain, double[] coefficients) {
        length = data.length(chain);
        while (steps.size() < length) {
            steps.add(new Step(chains, workspace));
        }
        while (tapes.size() < Math.min(length, LONGEST_TAPED)) {
            tapes.add(new RowTape());
        }
        initial.select(chain, coefficients);
        for (int t = length - 1; t >= 0; t--) {
            Step step = steps.get(t);
            step.removed = data.removed(data.firstStep(chain) + t);
            step.emission.select(data.firstStep(chain) + t, coefficients);
            double least = step.emission.least();
            double greatest = step.emission.greatest();
            if (t + 1 < length) {
                step.rates.select(data.firstInterval(chain) + t, coefficients);
                least = Math.max(least, leastParents(step.rates, steps.get(t + 1).least));
                if (step.rates.logitSurvival() == Double.POSITIVE_INFINITY) {
                    greatest = Math.min(greatest, steps.get(t + 1).greatest);
                }
            }
            step.least = Math.max(step.removed + least, t == 0 ? initial.least() : 0);
            step.greatest = Math.min(step.removed + greatest, t == 0 ? Math.min(bound, initial.greatest()) : bound);
            if (step.least > step.greatest || step.least == Double.POSITIVE_INFINITY) {
                return false;
            }
        }
        return true;
    }

    /** Returns the fewest individuals that can become so many. */
    private static double leastParents(IntervalRates rates, double number) {
        if (number == 0 || rates.logRate(0) != LogSpace.ZERO) {
            return 0;
        }
        if (rates.logRate(1) != LogSpace.ZERO) {
            return 1;
        }
        return rates.logitSurvival() == LogSpace.ZERO ? Double.POSITIVE_INFINITY : number;
    }

    /** Runs backward, going back whenever a sum runs out of a window to widen it, and returns the log-likelihood. */
    private double solve() {
        windows.choose(length);
        for (int from = length - 1; windows.areCountable(); ) {
            row.overrun = 0;
            boolean fitted = runBackward(from);
            int overrun = fitted ? start.overrun(steps.getFirst()) : row.overrun;
            if (overrun == 0) {
                return fitted ? start.sum(steps.getFirst(), (_, variance) -> variance) : Double.NaN;
            }
            from = windows.widen(current + (fitted ? 0 : 1), overrun);
        }
        return Double.NaN;
    }

    private boolean runBackward(int from) {
        boolean isRegular = chains.emission() instanceof Emission.Binomial
                && !steps.getFirst().rates.isRegulated();
        for (int t = from; t >= 0; t--) {
            Step step = steps.get(t);
            double later = t + 1 < length ? steps.get(t + 1).regularity : 1;
            step.regularity = isRegular && step.last < bound ? later : IRREGULAR;
            if (!fit(t, taping ? tapes.get(t) : null)) {
                return false;
            }
        }
        return true;
    }

    /** Finds a step's message from the next step's, and returns whether it could. */
    private boolean fit(int t, @Nullable RowTape rows) {
        Step step = steps.get(t);
        current = t;
        tape = rows;
        if (rows != null) {
            rows.clear();
        }
        if (t + 1 < length) {
            row.select(step, steps.get(t + 1));
        }
        return step.message.fit(message, step.least, step.first, step.last);
    }

    /** Returns the current step's message at a state. */
    private double message(double state) {
        Step step = steps.get(current);
        double value = step.logEmission(state) + (current == 0 ? initial.log(state) : 0);
        if (current + 1 < length) {
            return value + row.sum(state - step.removed, tape);
        }
        if (tape != null) {
            tape.add(state - step.removed);
        }
        return value;
    }

    private void pullBack(double[] gradient) {
        double[] states = start.lattice.states;
        double[] weights = start.shares;
        int count = start.lattice.count;
        for (int t = 0; t < length; t++) {
            Step step = steps.get(t);
            RowTape rows = tapes.get(taping ? t : t % 2);
            if (!taping) {
                fit(t, rows);
            }
            step.message.distribute(states, weights, count, rows.weights);
            step.emission.pullBack(rows.present, rows.weights, rows.size, gradient);
            if (t == 0) {
                initial.pullBack(step.removed, rows.present, rows.weights, rows.size, gradient);
            }
            if (t + 1 < length) {
                for (int i = 0; i < rows.size; i++) {
                    double weight = rows.weights[i];
                    if (weight != 0) {
                        step.rates.addDerivatives(
                                rows.present[i], weight * rows.byLogit[i], weight * rows.byLogRate[i]);
                    }
                }
                step.rates.pullBack(gradient);
                rows.weighShares();
                states = rows.states;
                weights = rows.shares;
                count = rows.terms;
            }
        }
    }

    /** Draws each state given the one before and all the data, and then how many of it are survivors. */
    private void draw(int chain, Drawing drawing) {
        DoubleSupplier uniform = drawing.streams().forChain(chain);
        double state = (double) start.distribution().quantile(uniform.getAsDouble());
        drawing.paths().set(data.firstStep(chain), (long) state, 0);
        for (int t = 1; t < length; t++) {
            row.select(steps.get(t - 1), steps.get(t));
            row.findTerms(state - steps.get(t - 1).removed);
            state = (double) row.distribution().quantile(uniform.getAsDouble());
            long survivors =
                    row.next.hasSurvivors() ? row.convolution.survivors(state).quantile(uniform.getAsDouble()) : 0;
            drawing.paths().set(data.firstStep(chain) + t, (long) state, survivors);
        }
    }
}
