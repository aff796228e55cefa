package org.muster.cli.bench;

import org.muster.cli.output.Numerals;
import org.muster.hmm.internal.check.OutputErrors;

/** The relative differences of a back end's value and gradient from the reference's. */
record Agreement(double value, double gradient) {
    private static final double VALUE_TOLERANCE = 1e-9;
    private static final double GRADIENT_TOLERANCE = 1e-7;

    /** The value is asked for both alone and with the gradient, and the drift is any difference between those. */
    static Agreement of(OutputErrors gaps) {
        return new Agreement(Math.max(gaps.value(), gaps.drift()), gaps.gradient());
    }

    Agreement worse(Agreement other) {
        return new Agreement(Math.max(value, other.value), Math.max(gradient, other.gradient));
    }

    /** Throws a {@link DisagreementException} about this comparison if rounding cannot explain a difference. */
    void require(String comparison) {
        require(comparison, "gradients", gradient, GRADIENT_TOLERANCE);
        require(comparison, "log-likelihoods", value, VALUE_TOLERANCE);
    }

    private static void require(String comparison, String what, double difference, double tolerance) {
        if (!(difference <= tolerance)) {
            String problem = Double.isFinite(difference)
                    ? "the " + what + " have a relative difference of " + Numerals.significant(difference) + ", where "
                            + Numerals.significant(tolerance) + " is allowed"
                    : "one of the " + what + " is not finite";
            throw new DisagreementException(comparison + ": " + problem
                    + ". Nothing was timed. Use --backend scalar on this machine, and please report this.");
        }
    }
}
