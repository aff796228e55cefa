package org.muster.cli.family;

import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.muster.cli.output.Value;
import org.muster.data.InputException;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.DriftLaw;
import picocli.CommandLine.Option;

/** The flags of a covariate that drifts between captures. */
final class DriftFlags {
    private Optional<DriftLaw> law = Optional.empty();

    @Option(
            names = "--drifting",
            paramLabel = "NAME",
            description = "For cjs: a covariate measured only at capture, in the columns NAME1, NAME2, ...")
    private @Nullable String name;

    @Option(
            names = "--law",
            paramLabel = "NAME",
            description = "For --drifting: random-walk (default) or von-bertalanffy.")
    void law(String word) {
        law = Optional.of(Keyword.parse("--law", word, DriftLaw.values()));
    }

    @Option(
            names = "--grid",
            paramLabel = "N",
            description = "For --drifting: the points of its grid. Without it, they are chosen and checked.")
    private @Nullable Integer grid;

    /** Passes on those that were given, so that any other model refuses them. */
    void applyTo(CaptureModel.Builder builder) {
        if (name != null) {
            builder.drifting(name, chosenLaw());
        } else if (law.isPresent()) {
            throw new InputException("--law is that of a drifting covariate. Name it, as in --drifting mass.");
        }
        if (grid != null) {
            builder.grid(grid);
        }
    }

    private DriftLaw chosenLaw() {
        return law.orElse(DriftLaw.RANDOM_WALK);
    }

    /** Returns what follows the model's name in a heading. */
    String title() {
        return name == null
                ? ""
                : switch (chosenLaw()) {
                    case RANDOM_WALK -> ", with a random walk in " + name;
                    case VON_BERTALANFFY -> ", with von Bertalanffy growth in " + name;
                };
    }

    /** Returns the flags by name, if there is such a covariate. */
    Value.Fields options() {
        return name == null
                ? Value.Fields.NONE
                : Value.Fields.NONE
                        .with("drifting", Value.of(name))
                        .with("law", Value.of(Keyword.of(chosenLaw())))
                        .with("grid", grid == null ? Value.ABSENT : Value.of(grid.longValue()));
    }
}
