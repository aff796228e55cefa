package org.muster.hmm.internal.bench;

import org.muster.hmm.internal.check.OutputErrors;

/** The relative differences of a back end's value and gradient from the reference's. */
public record Agreement(double value, double gradient) {
    private static final double VALUE_TOLERANCE = 1e-9;
    private static final double GRADIENT_TOLERANCE = 1e-7;

    /** The value is asked for both alone and with the gradient, and the drift is any difference between those. */
    static Agreement of(OutputErrors gaps) {
        return new Agreement(Math.max(gaps.value(), gaps.repeat()), gaps.gradient());
    }

    Agreement worse(Agreement other) {
        return new Agreement(Math.max(value, other.value), Math.max(gradient, other.gradient));
    }

    /** Throws a {@link DisagreementException} about this comparison if rounding cannot explain a difference. */
    void require(String comparison) {
        if (!(gradient <= GRADIENT_TOLERANCE)) {
            throw new DisagreementException(comparison, "gradients", gradient, GRADIENT_TOLERANCE);
        }
        if (!(value <= VALUE_TOLERANCE)) {
            throw new DisagreementException(comparison, "log-likelihoods", value, VALUE_TOLERANCE);
        }
    }
}
