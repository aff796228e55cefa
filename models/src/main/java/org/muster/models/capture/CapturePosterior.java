package org.muster.models.capture;

import java.util.List;
import org.muster.models.Posterior;

/** The posterior of a {@link CaptureModel}. */
public interface CapturePosterior extends Posterior {
    /** Returns the model's formulas, less that of {@code f0} if N is summed out. */
    List<String> formulas();

    /**
     * Draws a path for every animal, caught or not, at each of some draws. The result depends on the draws and the seed
     * alone.
     *
     * @param draws such as {@code Draws.pooled()}
     * @throws IllegalArgumentException if there are none
     */
    LatentStates latentStates(List<double[]> draws, long seed);
}
