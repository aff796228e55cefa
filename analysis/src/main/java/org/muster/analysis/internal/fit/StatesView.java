package org.muster.analysis.internal.fit;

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
import org.muster.analysis.internal.states.AbundanceTables;
import org.muster.analysis.internal.states.HistoryTables;
import org.muster.data.Counts;
import org.muster.inference.Optimiser;
import org.muster.models.internal.spec.ModelFamily;

/** A model's hidden states, with the fit that they come from if there was one. */
public final class StatesView extends AbstractResult {
    /** The key of the saved fit. */
    public static final String FIT = "fit";

    private final ResultView states;
    private final Overview overview;

    private final @Nullable FitView fit;

    private StatesView(
            LoadedModel model,
            double[] coefficients,
            boolean isInfinite,
            @Nullable FitView fit,
            List<String> earlier,
            ProgressListener progress) {
        super(model.described().files().all());
        progress.show(() -> "Estimating the states");
        this.states = model.states(coefficients, isInfinite);
        this.overview = model.overview();

        this.fit = fit;
        warn(earlier);
        warn(states.warnings());
    }

    /** Returns the names of the files that the states of a family's model have. */
    public static List<String> fileNames(ModelFamily family) {
        return family.dataType() == Counts.class ? AbundanceTables.FILES : List.of(HistoryTables.STATES_FILE);
    }

    /** Fits the model first. */
    public static StatesView fitted(LoadedModel model, ProgressListener progress) {
        FitView fit = FitView.of(model, Optimiser.defaults(), List.of(), progress);
        return new StatesView(model, fit.fit().estimates(), fit.fit().isAtLimit(), fit, fit.warnings(), progress);
    }

    /** Takes coefficients, of which there may be warnings, and which may stand for infinite abundance. */
    public static StatesView at(
            LoadedModel model,
            double[] coefficients,
            boolean isInfinite,
            List<String> ofCoefficients,
            ProgressListener progress) {
        List<String> warnings = Stream.concat(model.warnings().stream(), ofCoefficients.stream())
                .toList();
        return new StatesView(model, coefficients, isInfinite, null, warnings, progress);
    }

    @Override
    public List<String> text() {
        return ResultView.sections(List.of((fit == null ? overview : fit.judged(overview)).text(), states.text()));
    }

    @Override
    public Value.Fields json() {
        Value.Fields json = overview.json().with("warnings", Value.messages(warnings()));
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
    public boolean converged() {
        return fit == null || fit.converged();
    }
}
