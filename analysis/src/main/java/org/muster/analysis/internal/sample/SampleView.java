package org.muster.analysis.internal.sample;

import static org.muster.analysis.internal.text.Numerals.count;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.muster.analysis.internal.estimate.ThinnedDraws;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.model.LoadedPosterior;
import org.muster.analysis.internal.model.Provenance;
import org.muster.analysis.internal.output.CombinedView;
import org.muster.analysis.internal.output.Memo;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.Overview;
import org.muster.analysis.internal.output.ProgressListener;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.inference.Draws;
import org.muster.models.Posterior;
import org.muster.models.Waic;
import org.muster.models.internal.spec.ModelFamily.AbundanceKind;

/** A model's posterior. Nothing in its JSON or files depends on the clock, the threads or how often it was resumed. */
public final class SampleView implements ResultView {
    private static final String FILE = SavedResult.SAMPLE_FILE;

    /** The names of the files that the report of any model may hold. */
    public static final List<String> FILES = Stream.concat(
                    Stream.of(FILE, PosteriorTables.COEFFICIENTS_FILE, PosteriorTables.NATURAL_FILE),
                    LoadedPosterior.LATENT_FILES.stream())
            .toList();

    private static final int FEWEST_LATENT_DRAWS = 1_000;
    private static final int MOST_LATENT_DRAWS = 4_000;

    /** A draw of the hidden states costs about ten gradients, so this keeps the second pass to half of the sampling. */
    private static final int EVALUATIONS_PER_LATENT_DRAW = 20;

    private final List<String> head;
    private final Value.Fields settings;

    private final Supplier<Value.Fields> provenance;
    private final ResultView results;
    private final List<String> warnings;
    private final boolean converged;

    /**
     * Makes the second pass over the draws, for WAIC and the hidden states.
     *
     *
     * @param onlyText whether {@link #text} is all that will be used
     */
    SampleView(
            LoadedPosterior model,
            SamplingSettings sampling,
            Draws draws,
            boolean onlyText,
            ProgressListener progress) {
        var diagnostics = new SamplerDiagnostics(sampling.sampler(), draws);
        Posterior posterior = model.posterior();
        List<double[]> pooled = draws.pooled();
        int chains = sampling.sampler().chains();
        int affordable = Math.clamp(
                diagnostics.evaluations() / EVALUATIONS_PER_LATENT_DRAW, FEWEST_LATENT_DRAWS, MOST_LATENT_DRAWS);
        var some = new ThinnedDraws(pooled, chains, affordable);
        int latentDraws = some.draws().size();

        progress.show(() -> "Computing WAIC from " + count(latentDraws, "draw"));
        Waic waic = posterior.waic(some.draws());
        progress.show(() -> "Drawing the hidden states at " + count(latentDraws, "draw"));
        ResultView latent = model.latent(some, sampling.sampler().seed(), onlyText);
        progress.show(() -> "Summarising");
        results = new CombinedView(List.of(
                PosteriorTables.coefficients(draws, posterior::isRandomEffect),
                PosteriorTables.natural(posterior.naturalValues(), new ThinnedDraws(pooled, chains, pooled.size())),
                latent,
                PosteriorTables.waic(waic)));

        Overview overview = model.overview().withPriors(posterior.priors());
        head = new ArrayList<>(overview.text());
        head.add(sampling.text(draws.warmup()));
        head.addAll(diagnostics.text());
        settings = SavedResult.sampleHeader()
                .with(model.description().json())
                .with(overview.json())
                .with("sampler", sampling.json(draws.warmup(), latentDraws))
                .with(diagnostics.json());
        boolean isOfCounts = model.description().family().abundance() == AbundanceKind.AT_SITES;
        List<String> ofDetection = isOfCounts ? DetectionCheck.warnings(posterior.naturalValues(), pooled) : List.of();
        warnings = Stream.of(model.warnings(), draws.warnings(), ofDetection, latent.warnings())
                .flatMap(List::stream)
                .distinct()
                .toList();

        provenance = new Memo<>(() -> Provenance.of(model.described()));
        converged = draws.converged();
    }

    @Override
    public List<String> text() {
        return ResultView.sections(List.of(head, results.text()));
    }

    @Override
    public Value.Fields json() {
        return settings.with("warnings", Value.messages(warnings))
                .with(results.json())
                .with(provenance.get());
    }

    @Override
    public List<OutputFile> files() {
        List<OutputFile> files = new ArrayList<>(results.files());
        files.add(OutputFile.json(FILE, json()));
        return files;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    @Override
    public boolean converged() {
        return converged;
    }
}
