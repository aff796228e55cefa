package org.muster.inference;

import java.io.Serial;

/**
 * A search or a sampler cannot start on an objective, as when that has no finite value at any of its starts. The
 * message is ready to show to a user.
 */
public final class ImpossibleStartException extends IllegalArgumentException {
    @Serial
    private static final long serialVersionUID = 1;

    ImpossibleStartException() {
        this("The likelihood is zero or undefined at every starting point."
                + " Check that the model and its fixed values allow these data.");
    }

    static ImpossibleStartException atGivenValues() {
        return new ImpossibleStartException(
                "The likelihood is zero or undefined at the starting values that were given."
                        + " Give less extreme ones, which are on the link scale, or leave them out.");
    }

    ImpossibleStartException(String message) {
        super(message);
    }
}
