package org.muster.models.internal.count;

import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.internal.design.Link;

/**
 * One interval of any dynamics, on the natural scale: n animals become Binomial(n, survival) + Poisson(recruits(n)).
 */
@SuppressWarnings("ArrayRecordComponent") // Intervals are never compared.
public record IntervalDynamics(Transition transition, int interval, double[] coefficients) {
    /** Returns the logit of survival, unless the dynamics have none. */
    static @Nullable Predictor logitSurvival(Transition transition) {
        return switch (transition) {
            case Transition.Constant constant -> constant.logitSurvival();
            case Transition.Stationary stationary -> stationary.logitSurvival();
            case Transition.Branching branching -> branching.logitSurvival();
            case Transition.Exponential _, Transition.Regulated _ -> null;
        };
    }

    public double survival() {
        Predictor logit = logitSurvival(transition);
        return logit == null ? 0 : Link.LOGIT.inverse(logit.value(interval, coefficients));
    }

    public double recruits(double n) {
        double arrivals = rate(transition.logArrivals());
        return (transition instanceof Transition.Stationary ? arrivals * (1 - survival()) : arrivals)
                + (n == 0 ? 0 : n * fecundity(n));
    }

    private double fecundity(double n) {
        return switch (transition) {
            case Transition.Constant _, Transition.Stationary _ -> 0;
            case Transition.Branching branching -> rate(branching.logFecundity());
            case Transition.Exponential exponential -> rate(exponential.logGrowth());
            case Transition.Regulated regulated -> {
                var crowding = regulated.crowding();
                double room = 1 - crowding.of(n) / crowding.of(rate(regulated.logCapacity()));
                yield Math.exp(rate(regulated.logGrowth()) * room);
            }
        };
    }

    /** Returns the mean of what n animals become. */
    public double mean(double n) {
        return survival() * n + recruits(n);
    }

    /** Turns the gradient of n into that of {@link #mean}, for dynamics in which the mean is linear in n. */
    public void advance(double n, double[] gradient) {
        double survival = survival();
        double fecundity = fecundity(n);
        for (int i = 0; i < gradient.length; i++) {
            gradient[i] *= survival + fecundity;
        }
        double byLogit = survival * (1 - survival);
        transition.logArrivals().pullBack(interval, recruits(0), gradient);
        switch (transition) {
            case Transition.Constant constant -> constant.logitSurvival().pullBack(interval, byLogit * n, gradient);
            case Transition.Stationary stationary ->
                stationary.logitSurvival().pullBack(interval, byLogit * (n - rate(stationary.logArrivals())), gradient);
            case Transition.Branching branching -> {
                branching.logitSurvival().pullBack(interval, byLogit * n, gradient);
                branching.logFecundity().pullBack(interval, fecundity * n, gradient);
            }
            case Transition.Exponential exponential ->
                exponential.logGrowth().pullBack(interval, fecundity * n, gradient);
            case Transition.Regulated _ -> throw new IllegalStateException("its mean is not linear");
        }
    }

    private double rate(Predictor log) {
        return Link.LOG.inverse(log.value(interval, coefficients));
    }
}
