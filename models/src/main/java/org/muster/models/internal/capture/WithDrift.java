package org.muster.models.internal.capture;

/** A description whose states are those of a {@link DriftingCovariate}, on which survival and capture may depend. */
public interface WithDrift extends Description {
    DriftingCovariate covariate();

    /** Returns the same model on a grid of so many points. */
    WithDrift with(int points);

    Slot survival();

    Slot capture();
}
