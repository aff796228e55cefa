package org.muster.models.internal.capture;

/** A description whose states are those of a {@link Wandering} covariate, on which survival and capture may depend. */
public interface WithCovariate extends Description {
    Wandering covariate();

    /** Returns the same model on a grid of so many points. */
    WithCovariate with(int points);

    Slot survival();

    Slot capture();
}
