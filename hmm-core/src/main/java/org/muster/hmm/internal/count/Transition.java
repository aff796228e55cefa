package org.muster.hmm.internal.count;

import java.util.List;
import org.muster.hmm.internal.predictor.Predictor;

/**
 * How a count chain moves from n to the next state: Binomial(n, ω) + Poisson(rate), with ω = 0 where there is no
 * survival. Each predictor has one row for each interval.
 */
public sealed interface Transition {
    /** Returns the predictors that this transition uses. */
    default List<Predictor> predictors() {
        return switch (this) {
            case Constant it -> List.of(it.logitSurvival, it.logArrivals);
            case Stationary it -> List.of(it.logitSurvival, it.logArrivals);
            case Branching it -> List.of(it.logitSurvival, it.logFecundity, it.logArrivals);
            case Exponential it -> List.of(it.logGrowth, it.logArrivals);
            case Regulated it -> List.of(it.logGrowth, it.logCapacity, it.logArrivals);
        };
    }

    /** Returns the same transition for some of the intervals. */
    default Transition select(int[] intervals) {
        List<Predictor> kept = predictors().stream()
                .map(predictor -> predictor.select(intervals))
                .toList();
        return switch (this) {
            case Constant _ -> new Constant(kept.get(0), kept.get(1));
            case Stationary _ -> new Stationary(kept.get(0), kept.get(1));
            case Branching _ -> new Branching(kept.get(0), kept.get(1), kept.get(2));
            case Exponential _ -> new Exponential(kept.get(0), kept.get(1));
            case Regulated it -> new Regulated(it.crowding, kept.get(0), kept.get(1), kept.get(2));
        };
    }

    /** Returns the predictor of the part of the rate that does not depend on n. */
    Predictor logArrivals();

    /** Rate = arrivals. */
    record Constant(Predictor logitSurvival, Predictor logArrivals) implements Transition {}

    /** Rate = (1 − ω) arrivals, which holds the mean at {@code arrivals}. */
    record Stationary(Predictor logitSurvival, Predictor logArrivals) implements Transition {}

    /** Rate = n fecundity + arrivals. */
    record Branching(Predictor logitSurvival, Predictor logFecundity, Predictor logArrivals) implements Transition {}

    /** Rate = n growth + arrivals, with no survival. */
    record Exponential(Predictor logGrowth, Predictor logArrivals) implements Transition {}

    /** Rate = n exp(growth (1 − c(n) / c(capacity))) + arrivals, with no survival, where c is the crowding. */
    record Regulated(Crowding crowding, Predictor logGrowth, Predictor logCapacity, Predictor logArrivals)
            implements Transition {}

    /** How a number of individuals is felt. */
    enum Crowding {
        /** c(n) = n. */
        LINEAR,
        /** c(n) = log(n + 1). */
        LOGARITHMIC;

        /** Returns c(n). */
        public double of(double n) {
            return this == LINEAR ? n : Math.log1p(n);
        }

        /** Returns d log c / d log n. */
        public double elasticity(double n) {
            return this == LINEAR ? 1 : n / ((1 + n) * Math.log1p(n));
        }
    }
}
