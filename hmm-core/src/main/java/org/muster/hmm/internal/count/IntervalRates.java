package org.muster.hmm.internal.count;

import org.muster.hmm.internal.count.Transition.Branching;
import org.muster.hmm.internal.count.Transition.Constant;
import org.muster.hmm.internal.count.Transition.Exponential;
import org.muster.hmm.internal.count.Transition.Regulated;
import org.muster.hmm.internal.count.Transition.Stationary;
import org.muster.hmm.internal.predictor.Predictor;

/**
 * One interval of any dynamics, in the form that they share: n become Binomial(n, ω) + Poisson(births(n) + arrivals).
 */
public final class IntervalRates {
    private final Transition transition;
    private int interval;
    private double[] coefficients = new double[0];
    private double logitSurvival = LogSpace.ZERO;
    private double logArrivals;

    /** Births for each individual, where crowding does not bear on them. */
    private double logFecundity = LogSpace.ZERO;

    public IntervalRates(Transition transition) {
        this.transition = transition;
    }

    public void select(int interval, double[] coefficients) {
        this.interval = interval;
        this.coefficients = coefficients;
        logArrivals = value(transition.logArrivals());
        switch (transition) {
            case Constant constant -> logitSurvival = value(constant.logitSurvival());
            case Stationary stationary -> {
                logitSurvival = value(stationary.logitSurvival());
                logArrivals += LogSpace.ofLogit(-logitSurvival);
            }
            case Branching branching -> {
                logitSurvival = value(branching.logitSurvival());
                logFecundity = value(branching.logFecundity());
            }
            case Exponential exponential -> logFecundity = value(exponential.logGrowth());
            case Regulated _ -> {}
        }
    }

    /** Returns one of the transition's predictors in this interval. */
    public double value(Predictor predictor) {
        return predictor.value(interval, coefficients);
    }

    public double logitSurvival() {
        return logitSurvival;
    }

    public double logArrivals() {
        return logArrivals;
    }

    public double logBirths(int n) {
        double each = transition instanceof Regulated regulated
                ? Math.exp(value(regulated.logGrowth())) * (1 - crowding(regulated, n))
                : logFecundity;
        return n == 0 || each == LogSpace.ZERO ? LogSpace.ZERO : Math.log(n) + each;
    }

    /** Returns log(births(n) + arrivals). */
    public double logRate(int n) {
        double logBirths = logBirths(n);
        return logBirths == LogSpace.ZERO ? logArrivals : LogSpace.add(logBirths, logArrivals);
    }

    /** Returns c(n) / c(capacity). */
    public double crowding(Regulated regulated, int n) {
        double capacity = Math.exp(value(regulated.logCapacity()));
        return regulated.crowding().of(n) / regulated.crowding().of(capacity);
    }
}
