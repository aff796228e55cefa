package org.muster.models.classic;

import java.util.List;

/**
 * What an {@link Estimator} made of some data.
 *
 * @param estimates one for each parameter, or for each of its occasions
 * @param notes what the data held, and how the estimates and intervals were found
 * @param warnings what the user should know before trusting the estimates, and why any is missing
 */
public record ClassicResult(List<ClassicEstimate> estimates, List<String> notes, List<String> warnings) {
    /** Copies the lists. */
    public ClassicResult {
        estimates = List.copyOf(estimates);
        notes = List.copyOf(notes);
        warnings = List.copyOf(warnings);
    }
}
