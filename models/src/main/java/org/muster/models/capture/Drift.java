package org.muster.models.capture;

import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.models.internal.capture.Description;
import org.muster.models.internal.capture.DriftingCovariate;
import org.muster.models.internal.capture.Grid;
import org.muster.models.internal.capture.Measurements;
import org.muster.models.internal.capture.Study;
import org.muster.models.internal.capture.family.Drifting;

/**
 * The choice of a covariate that drifts between captures.
 *
 * @param points the size of its grid, or null to have that chosen
 */
record Drift(String name, DriftLaw law, @Nullable Integer points) {
    Drift {
        if (points != null && (points < Grid.FEWEST || points > Grid.MOST)) {
            throw new InputException("The grid cannot have " + points + " points. Choose from " + Grid.FEWEST + " to "
                    + Grid.MOST + ", or leave it out to have it chosen.");
        }
    }

    /** Returns the choice, if a covariate was named, and refuses a grid without one. */
    static @Nullable Drift of(Family family, @Nullable String name, DriftLaw law, @Nullable Integer points) {
        if (name == null && points != null) {
            throw new InputException("Only a drifting covariate has a grid. Name it, as in --drifting mass.");
        }
        if (name != null && family != Family.CJS) {
            throw new InputException("Only the cjs model can have a drifting covariate. Leave it out.");
        }
        return name == null ? null : new Drift(name, law, points);
    }

    /** Describes the model, with the data's own measurements unless others were simulated. */
    Description describe(Study.Data data, @Nullable Measurements simulated) {
        Measurements measurements = Objects.requireNonNullElseGet(simulated, () -> Measurements.read(name, data));
        DriftingCovariate covariate = DriftingCovariate.of(measurements, law.steps(), data);
        return new Drifting(points == null ? covariate : covariate.with(points));
    }
}
