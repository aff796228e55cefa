package org.muster.inference;

import java.util.List;

/**
 * A local maximum that is lower than a {@link Fit}'s, but by so little that the data hardly choose between them.
 *
 * @param logLikelihood the objective's value there
 * @param estimates its coefficients, in the objective's order
 */
public record Rival(double logLikelihood, List<Double> estimates) {
    /** Copies the estimates. */
    public Rival {
        estimates = List.copyOf(estimates);
    }
}
