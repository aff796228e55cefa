package org.muster.analysis.internal.fit;

import static org.muster.analysis.internal.text.Numerals.count;
import static org.muster.analysis.internal.text.Numerals.fixed;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.model.DescribedModel;
import org.muster.analysis.internal.model.LoadedModel;
import org.muster.analysis.internal.model.Provenance;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.Overview;
import org.muster.analysis.internal.output.ProgressListener;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.saved.SavedCovariance;
import org.muster.analysis.internal.saved.SavedFit;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.analysis.internal.states.PopulationView;
import org.muster.data.Histories;
import org.muster.data.InputException;
import org.muster.inference.Fit;
import org.muster.inference.ImpossibleStartException;
import org.muster.inference.MaximumLikelihood;
import org.muster.models.NaturalValue;
import org.muster.models.internal.spec.ModelFamily;

/** A model fitted by maximum likelihood. */
public final class FitView implements ResultView {
    private static final String COEFFICIENTS_FILE = "coefficients.csv";

    private final Fit fit;
    private final DescribedModel described;
    private final Overview overview;
    private final InformationCriteria criteria;
    private final CoefficientTable coefficients;
    private final NaturalTable natural;
    private final ProfileIntervals profiles;
    private final ResultView populations;
    private final List<String> warnings;
    private @Nullable SavedCovariance covariance;
    private Value.@Nullable Fields provenance;

    private FitView(LoadedModel model, Fit fit, BitSet profiled, ProgressListener progress) {
        this.fit = fit;
        described = model.described();
        overview = model.overview();
        criteria = new InformationCriteria(fit, described.model().sampleSize());
        List<NaturalValue> points = described.model().naturalValues();
        // This may raise K, so the overview has been taken first.
        profiles = new ProfileIntervals(model.likelihood(), fit, points, profiled, progress);
        coefficients = new CoefficientTable(fit, profiles);
        natural = new NaturalTable(points, fit, profiles);
        populations = model.populations(fit);
        warnings = new ArrayList<>(model.warnings());
        warnings.addAll(fit.warnings());
        warnings.addAll(model.review(fit));
        warnings.addAll(profiles.warnings());
    }

    /** Returns the names of the files that a fit of this model has. */
    public static List<String> fileNames(ModelFamily family) {
        List<String> names = new ArrayList<>(
                List.of(SavedResult.FIT_FILE, COEFFICIENTS_FILE, NaturalTable.FILE, SavedCovariance.FILE));
        if (family.dataType() == Histories.class && family.abundance() != ModelFamily.AbundanceKind.NONE) {
            names.add(PopulationView.FILE);
        }
        return names;
    }

    /** Fits the model, and profiles the coefficients that match any of these patterns. */
    public static FitView of(LoadedModel model, List<String> patterns, ProgressListener progress) {
        BitSet profiled =
                CoefficientPatterns.matching(patterns, model.likelihood().names());
        progress.show(() -> "Fitting");
        Fit fit;
        try {
            fit = MaximumLikelihood.fit(
                    model.likelihood(),
                    (stage, evaluations, value) -> progress.show(() -> "Fitting (" + stage + "): "
                            + count(evaluations, "evaluation") + ", log-likelihood " + fixed(value, 2)));
        } catch (ImpossibleStartException impossible) {
            throw new InputException(String.valueOf(impossible.getMessage()), impossible);
        }
        return new FitView(model, fit, profiled, progress);
    }

    /** It costs the cube of the coefficients, and the text does not need it. */
    private SavedCovariance covariance() {
        if (covariance == null) {
            covariance = new SavedCovariance(fit);
        }
        return covariance;
    }

    private Value.Fields provenance() {
        if (provenance == null) {
            provenance = Provenance.of(described);
        }
        return provenance;
    }

    public Fit fit() {
        return fit;
    }

    /** Returns the lines that say how well the fit went. */
    List<String> verdict() {
        List<String> lines = new ArrayList<>();
        lines.add(Overview.line("Converged", fit.converged() ? "yes" : "NO: do not rely on these estimates"));
        lines.addAll(criteria.text());
        return lines;
    }

    @Override
    public List<String> text() {
        List<String> head = new ArrayList<>(overview.text());
        head.addAll(verdict());
        return ResultView.sections(
                List.of(head, coefficients.text(), natural.text(), profiles.text(), populations.text()));
    }

    @Override
    public Value.Fields json() {
        return SavedFit.header(described.description())
                .with(overview.json())
                .with(SavedFit.CONVERGED, Value.of(fit.converged()))
                .with(criteria.json())
                .with(SavedFit.COEFFICIENTS, coefficients.data().byFirstColumn())
                .with("natural", natural.data().asList())
                .with(populations.json())
                .with("warnings", Value.messages(warnings))
                .with(provenance())
                .with(covariance().json());
    }

    @Override
    public List<OutputFile> files() {
        List<OutputFile> files = new ArrayList<>(List.of(
                OutputFile.json(SavedResult.FIT_FILE, json()),
                OutputFile.csv(COEFFICIENTS_FILE, coefficients.data()),
                OutputFile.csv(NaturalTable.FILE, natural.data()),
                OutputFile.csv(SavedCovariance.FILE, covariance().table())));
        files.addAll(populations.files());
        return files;
    }

    @Override
    public List<String> warnings() {
        return List.copyOf(warnings);
    }

    @Override
    public boolean converged() {
        return fit.converged();
    }
}
