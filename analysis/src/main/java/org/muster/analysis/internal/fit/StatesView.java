package org.muster.analysis.internal.fit;

import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.model.LoadedModel;
import org.muster.analysis.internal.output.AbstractResult;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.Overview;
import org.muster.analysis.internal.output.ProgressListener;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.states.AbundanceView;
import org.muster.analysis.internal.states.AnimalStatesView;
import org.muster.data.Counts;
import org.muster.models.internal.spec.ModelFamily;

/** A model's hidden states, with the fit that they come from if there was one. */
public final class StatesView extends AbstractResult {
    /** The key of the saved fit. */
    public static final String FIT = "fit";

    private final ResultView states;
    private final Overview overview;
    private final List<Path> inputs;
    private final @Nullable FitView fit;
    private final List<String> warnings;

    private StatesView(
            LoadedModel model,
            double[] coefficients,
            @Nullable FitView fit,
            List<String> earlier,
            ProgressListener progress) {
        progress.show(() -> "Estimating the states");
        this.states = model.states(coefficients);
        this.overview = model.overview();
        this.inputs = model.described().files().all();
        this.fit = fit;
        this.warnings = new ArrayList<>(earlier);
        warnings.addAll(states.warnings());
    }

    /** Returns the names of the files that the states of a family's model have. */
    public static List<String> fileNames(ModelFamily family) {
        return family.dataType() == Counts.class ? AbundanceView.FILES : List.of(AnimalStatesView.FILE);
    }

    /** Fits the model first. */
    public static StatesView fitted(LoadedModel model, ProgressListener progress) {
        FitView fit = FitView.of(model, List.of(), progress);
        return new StatesView(model, fit.fit().estimates(), fit, fit.warnings(), progress);
    }

    /** Takes coefficients, of which there may be warnings. */
    public static StatesView at(
            LoadedModel model, double[] coefficients, List<String> ofCoefficients, ProgressListener progress) {
        List<String> warnings = Stream.concat(model.warnings().stream(), ofCoefficients.stream())
                .toList();
        return new StatesView(model, coefficients, null, warnings, progress);
    }

    @Override
    protected List<Path> inputs() {
        return inputs;
    }

    @Override
    public List<String> text() {
        List<String> lines = new ArrayList<>(overview.text());
        if (fit != null) {
            lines.addAll(fit.verdict());
        }
        lines.add("");
        lines.addAll(states.text());
        return lines;
    }

    @Override
    public Value.Fields json() {
        Value.Fields json = overview.json().with("warnings", Value.messages(warnings));
        return (fit == null ? json : json.with(FIT, fit.json())).with(states.json());
    }

    @Override
    public List<OutputFile> files() {
        List<OutputFile> files = new ArrayList<>(states.files());
        if (fit != null) {
            files.addAll(fit.files());
        }
        return files;
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public boolean converged() {
        return fit == null || fit.converged();
    }
}
