package org.muster.inference;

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

        /** The maximum is a ridge along which this coefficient varies. The estimate is one point of the ridge. */
        NOT_IDENTIFIABLE
    }

    private final String name;
    private final double estimate;
    private final OptionalDouble standardError;
    private final Status status;

    Coefficient(String name, double estimate, OptionalDouble standardError, Status status) {
        this.name = name;
        this.estimate = estimate;
        this.standardError = standardError;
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
        return standardError;
    }

    /** Returns whether the data determine this coefficient, and if not, why. */
    public Status status() {
        return status;
    }

    @Override
    public String toString() {
        return name + " = " + estimate + (standardError.isPresent() ? " (SE " + standardError.getAsDouble() + ")" : "")
                + (status == Status.ESTIMATED ? "" : " (" + status + ")");
    }
}
