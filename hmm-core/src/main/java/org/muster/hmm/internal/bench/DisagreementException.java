package org.muster.hmm.internal.bench;

import java.io.Serial;
import java.util.function.DoubleFunction;

/** Two back ends gave different answers, so their speed is of no interest. */
public final class DisagreementException extends RuntimeException {
    @Serial
    private static final long serialVersionUID = 1;

    private final String quantity;
    private final double difference;
    private final double tolerance;

    DisagreementException(String comparison, String quantity, double difference, double tolerance) {
        super(comparison);
        this.quantity = quantity;
        this.difference = difference;
        this.tolerance = tolerance;
    }

    /** Returns what differed and by how much, with the numbers in this format. */
    public String describe(DoubleFunction<String> format) {
        return getMessage() + ": "
                + (Double.isFinite(difference)
                        ? "the " + quantity + " have a relative difference of " + format.apply(difference) + ", where "
                                + format.apply(tolerance) + " is allowed"
                        : "one of the " + quantity + " is not finite");
    }
}
