package org.muster.hmm.internal.count;

import org.muster.hmm.internal.count.Transition.Branching;
import org.muster.hmm.internal.count.Transition.Constant;
import org.muster.hmm.internal.count.Transition.Crowding;
import org.muster.hmm.internal.count.Transition.Exponential;
import org.muster.hmm.internal.count.Transition.Regulated;
import org.muster.hmm.internal.count.Transition.Stationary;

/**
 * One interval of any dynamics, in the form that they share: n become Binomial(n, ω) + Poisson(births(n) + arrivals).
 * It also gathers the derivatives of the interval's rows, and turns them into those of the coefficients.
 */
public final class IntervalRates {
    private final Transition transition;
    private int interval;
    private double logitSurvival = LogSpace.ZERO;
    private double survival;
    private double mortality;
    private double logArrivals;

    /** The logarithm of the births for each individual, before any crowding. */
    private double logFecundity = LogSpace.ZERO;

    private double capacity;
    private double crowdingAtCapacity;

    private double byLogit;
    private double byArrivals;
    private double byBirths;
    private double byCrowding;

    public IntervalRates(Transition transition) {
        this.transition = transition;
    }

    /** Moves to an interval, with no derivatives gathered. */
    public void select(int interval, double[] coefficients) {
        this.interval = interval;
        byLogit = byArrivals = byBirths = byCrowding = 0;
        logArrivals = transition.logArrivals().value(interval, coefficients);
        switch (transition) {
            case Constant it -> logitSurvival = it.logitSurvival().value(interval, coefficients);
            case Stationary it -> {
                logitSurvival = it.logitSurvival().value(interval, coefficients);
                logArrivals += LogSpace.ofLogit(-logitSurvival);
            }
            case Branching it -> {
                logitSurvival = it.logitSurvival().value(interval, coefficients);
                logFecundity = it.logFecundity().value(interval, coefficients);
            }
            case Exponential it -> logFecundity = it.logGrowth().value(interval, coefficients);
            case Regulated it -> {
                logFecundity = Math.exp(it.logGrowth().value(interval, coefficients));
                capacity = Math.exp(it.logCapacity().value(interval, coefficients));
                crowdingAtCapacity = it.crowding().of(capacity);
            }
        }
        survival = 1 / (1 + Math.exp(-logitSurvival));
        mortality = 1 / (1 + Math.exp(logitSurvival));
    }

    public double logitSurvival() {
        return logitSurvival;
    }

    public double survival() {
        return survival;
    }

    public double mortality() {
        return mortality;
    }

    /** Returns whether crowding bears on births, so that more parents may have fewer offspring. */
    public boolean isRegulated() {
        return transition instanceof Regulated;
    }

    /** Returns log(births(n) + arrivals). */
    public double logRate(double n) {
        double logBirths = logBirths(n);
        return logBirths == LogSpace.ZERO ? logArrivals : LogSpace.add(logBirths, logArrivals);
    }

    /** Returns the derivative of births(n), times e to the power of a tilt. */
    public double birthsSlope(double n, double tilt) {
        double each = Math.exp(logPerCapita(n) + tilt);
        return transition instanceof Regulated it && n > 0 && each > 0
                ? each * (1 - logFecundity * crowding(n) * it.crowding().elasticity(n))
                : each;
    }

    /** Returns the n at which births peak, which is infinite if they never fall. */
    public double peak() {
        if (!(transition instanceof Regulated it)) {
            return Double.POSITIVE_INFINITY;
        }
        double decline = logFecundity / crowdingAtCapacity;
        return 1 / Math.max(0, it.crowding() == Crowding.LINEAR ? decline : decline - 1);
    }

    private double logBirths(double n) {
        double each = logPerCapita(n);
        return n == 0 || each == LogSpace.ZERO ? LogSpace.ZERO : Math.log(n) + each;
    }

    private double logPerCapita(double n) {
        return isRegulated() && logFecundity > 0 ? logFecundity * (1 - crowding(n)) : logFecundity;
    }

    /** Returns c(n) / c(capacity), or 0 where there is no crowding. */
    private double crowding(double n) {
        return transition instanceof Regulated it && n > 0 ? it.crowding().of(n) / crowdingAtCapacity : 0;
    }

    /** Gathers the derivatives with respect to row n's logit ω and log rate. */
    public void addDerivatives(double n, double ofLogit, double ofLogRate) {
        byLogit += ofLogit;
        double logBirths = logBirths(n);
        if (logBirths == LogSpace.ZERO) {
            byArrivals += logArrivals == LogSpace.ZERO ? 0 : ofLogRate;
            return;
        }
        double logRate = LogSpace.add(logBirths, logArrivals);
        double ofBirths = ofLogRate * LogSpace.weight(logBirths - logRate);
        byArrivals += ofLogRate * LogSpace.weight(logArrivals - logRate);
        byBirths += ofBirths;
        byCrowding += ofBirths * crowding(n);
    }

    /** Adds to a gradient what follows from the derivatives that were gathered. */
    public void pullBack(double[] gradient) {
        transition.logArrivals().pullBack(interval, byArrivals, gradient);
        switch (transition) {
            case Constant it -> it.logitSurvival().pullBack(interval, byLogit, gradient);
            case Stationary it -> it.logitSurvival().pullBack(interval, byLogit - survival * byArrivals, gradient);
            case Branching it -> {
                it.logitSurvival().pullBack(interval, byLogit, gradient);
                it.logFecundity().pullBack(interval, byBirths, gradient);
            }
            case Exponential it -> it.logGrowth().pullBack(interval, byBirths, gradient);
            case Regulated it -> {
                double elasticity = byCrowding == 0 ? 0 : it.crowding().elasticity(capacity);
                it.logGrowth().pullBack(interval, logFecundity * (byBirths - byCrowding), gradient);
                it.logCapacity().pullBack(interval, logFecundity * byCrowding * elasticity, gradient);
            }
        }
    }
}
