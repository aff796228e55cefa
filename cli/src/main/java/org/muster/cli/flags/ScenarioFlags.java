package org.muster.cli.flags;

import java.nio.file.Path;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.input.DataFiles;
import org.muster.analysis.internal.input.Reading;
import org.muster.analysis.internal.model.DescribedModel;
import org.muster.analysis.internal.output.ProgressListener;
import org.muster.analysis.internal.saved.SavedModel;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.analysis.internal.simulate.Scenario;
import org.muster.data.InputException;
import org.muster.hmm.Engine;
import picocli.CommandLine.Option;

/** The flags of {@code simulate} that say what is true, and of which study. */
public final class ScenarioFlags {
    @Option(names = "--at", paramLabel = "JSON", description = GivenCoefficients.HELP)
    private @Nullable String at;

    @Option(
            names = "--design",
            paramLabel = "FILE",
            description = "With FIT: simulate on this design, not on its data.")
    private @Nullable Path design;

    @Option(names = "--data", paramLabel = "FILE", description = "With FIT: where its data are, if they have moved.")
    private @Nullable Path moved;

    public Scenario scenario(ModelFlags model, Engine engine, ProgressListener progress) {
        return model.savedResult(design != null)
                .map(path -> saved(SavedResult.open(path), model, Reading.ofAllColumns(engine.threads(), progress)))
                .orElseGet(() -> given(model, engine, progress));
    }

    private Scenario given(ModelFlags model, Engine engine, ProgressListener progress) {
        if (design != null || moved != null) {
            throw new InputException((design == null ? "--data" : "--design")
                    + " goes with a saved fit, and this call names its design after the model. Leave it out.");
        }
        GivenCoefficients given = GivenCoefficients.read(at);
        DescribedModel built = model.build(given, true, engine, progress);
        double[] truth = given.valuesFor(built);
        // Loading refuses random effects, and histories that the fixed values forbid.
        built.model().likelihood(engine).close();
        return Scenario.at(built, truth, given.warningsFor(built));
    }

    private Scenario saved(SavedResult result, ModelFlags model, Reading reading) {
        if (at != null) {
            throw new InputException(
                    result.file() + " has its own coefficients, so it takes no --at. Leave that out, or"
                            + " name a model and a design: muster simulate MODEL DESIGN --at JSON.");
        }
        if (design != null && moved != null) {
            throw new InputException("--design takes the place of the fit's data, so --data is not needed. Keep one.");
        }
        var saved = new SavedModel(result);
        Map<String, Path> named = model.furtherFiles();
        if (design == null) {
            if (moved != null) {
                named.put(DataFiles.DATA, moved);
            }
            return Scenario.of(result, saved.rebuild(saved.files(named), reading));
        }
        DataFiles files = saved.designFiles(design, named, model.layout());
        return Scenario.of(result, saved.onDesign(files.read(result.family(), true, reading)));
    }
}
