package org.muster.inference;

import java.util.Optional;
import java.util.OptionalDouble;

/** One coefficient of a {@link Fit}, on the scale of its link. None of its numbers is NaN. Immutable. */
public final class Coefficient {
    /** What the data say about a coefficient. */
    public enum Status {
        /** The likelihood falls on both sides of the estimate. */
        ESTIMATED,

        /**
         * The likelihood is highest in a limit, such as a probability of 0 or 1, where this coefficient is infinite or
         * has no effect. The estimate is where the search stopped.
         */
        BOUNDARY,

        /**
         * This coefficient varies along a ridge that is level, or so nearly level that a standard error would mislead.
         * The estimate is one point of the ridge.
         */
        NOT_IDENTIFIABLE
    }

    private final String name;
    private final double estimate;
    private final Optional<Covariance.Interval> interval;
    private final Status status;

    Coefficient(String name, double estimate, Optional<Covariance.Interval> interval, Status status) {
        this.name = name;
        this.estimate = estimate;
        this.interval = interval;
        this.status = status;
    }

    /** Returns the name that the objective gives this coefficient. */
    public String name() {
        return name;
    }

    /** Returns the estimate. */
    public double estimate() {
        return estimate;
    }

    /** Returns the standard error, if the status is {@link Status#ESTIMATED} and the fit converged or is at a limit. */
    public OptionalDouble standardError() {
        return interval.stream().mapToDouble(Covariance.Interval::standardError).findAny();
    }

    /** Returns the 95% interval, if there is a standard error. */
    public Optional<Covariance.Interval> interval() {
        return interval;
    }

    /** Returns whether the data determine this coefficient, and if not, why. */
    public Status status() {
        return status;
    }

    @Override
    public String toString() {
        return name + " = " + estimate
                + interval.map(known -> " (SE " + known.standardError() + ")").orElse("")
                + (status == Status.ESTIMATED ? "" : " (" + status + ")");
    }
}
