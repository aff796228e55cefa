package org.muster.analysis.internal;

import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.OptionalDouble;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.Estimate;
import org.muster.analysis.Estimates;
import org.muster.analysis.Estimation;
import org.muster.analysis.FitCheck;
import org.muster.analysis.PowerStudy;
import org.muster.analysis.Result;
import org.muster.analysis.internal.estimate.NamedEstimate;
import org.muster.analysis.internal.fit.StatesView;
import org.muster.analysis.internal.gof.GofSimulation;
import org.muster.analysis.internal.gof.GofView;
import org.muster.analysis.internal.input.StudyData;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.model.DescribedModel;
import org.muster.analysis.internal.model.LoadedModel;
import org.muster.analysis.internal.output.AbstractResult;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.ProgressListener;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.predict.ExpectedAbundanceView;
import org.muster.analysis.internal.predict.OtherSites;
import org.muster.analysis.internal.predict.PredictionView;
import org.muster.analysis.internal.predict.SavedAbundanceView;
import org.muster.analysis.internal.replicates.Replicator;
import org.muster.analysis.internal.saved.SavedEstimates;
import org.muster.analysis.internal.saved.SavedModel;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.analysis.internal.simulate.PowerView;
import org.muster.analysis.internal.simulate.Scenario;
import org.muster.analysis.internal.simulate.SimulatedDataView;
import org.muster.data.Counts;
import org.muster.data.Dataset;
import org.muster.data.InputException;
import org.muster.data.Sheet;
import org.muster.hmm.Engine;
import org.muster.inference.Draw;
import org.muster.models.NaturalValue;
import org.muster.models.Specification;
import org.muster.models.internal.spec.ModelFamily;

/** A fit or a posterior as a caller holds it. It hands each task to the code that the command uses. */
public final class EstimationResult extends AbstractResult implements Estimation {
    private static final ProgressListener QUIET = ProgressListener.NONE;

    private final SavedResult saved;
    private final ResultView view;
    private final List<OutputFile> chainFiles;
    private final Engine engine;

    /** That of an opened result is built when it is first needed. */
    private @Nullable DescribedModel model;

    private EstimationResult(
            SavedResult saved,
            ResultView view,
            List<OutputFile> chainFiles,
            @Nullable DescribedModel model,
            Engine engine) {
        super(model == null ? List.of() : model.files().all());
        warn(view.warnings());
        this.saved = saved;
        this.view = view;
        this.chainFiles = chainFiles;
        this.model = model;
        this.engine = engine;
    }

    /** Takes a result that has just been made. A fit has no chains. */
    public static EstimationResult of(
            ResultView view,
            List<List<Draw>> chains,
            List<OutputFile> chainFiles,
            DescribedModel model,
            Engine engine) {
        SavedResult saved = SavedResult.of(view.json(), chains);
        // Further tasks need the counts on this machine, so they look for them as they would after opening it.
        return new EstimationResult(saved, view, chainFiles, saved.isFromSpark() ? null : model, engine);
    }

    public static EstimationResult open(Path path) {
        SavedResult saved = SavedResult.open(path);
        return new EstimationResult(saved, new SavedEstimates(saved), List.of(), null, Engine.fastest());
    }

    /** Returns their saved forms, with a name of its own for each that has no file. */
    public static List<SavedResult> named(List<Estimation> results) {
        if (results.size() < 2) {
            throw new InputException("A comparison needs two fits or more, or two posteriors or more.");
        }
        return IntStream.range(0, results.size())
                .mapToObj(i -> {
                    var result = (EstimationResult) results.get(i);
                    return result.view instanceof SavedEstimates
                            ? result.saved
                            : new SavedResult(Path.of("model " + (i + 1)), result.saved.json(), result.saved.draws());
                })
                .toList();
    }

    public SavedResult saved() {
        return saved;
    }

    public Engine engine() {
        return engine;
    }

    public synchronized DescribedModel model() {
        if (model == null) {
            var stored = new SavedModel(saved);
            model = stored.rebuild(stored.files(Map.of()), QUIET);
        }
        return model;
    }

    @Override
    public Estimation withData(Dataset... data) {
        DescribedModel rebuilt = new SavedModel(saved).rebuild(StudyData.of(List.of(data)));
        return new EstimationResult(saved, view, chainFiles, rebuilt, engine);
    }

    @Override
    public synchronized Estimation withEngine(Engine other) {
        return new EstimationResult(saved, view, chainFiles, model, Objects.requireNonNull(other));
    }

    @Override
    public Specification specification() {
        return saved.description().specification();
    }

    @Override
    public boolean isPosterior() {
        return saved.isPosterior();
    }

    @Override
    public OptionalDouble logLikelihood() {
        return saved.json().get("logLik").optionalNumber();
    }

    @Override
    public List<Estimate> coefficients() {
        return SavedEstimates.coefficients(saved);
    }

    @Override
    public Estimate coefficient(String name) {
        List<Estimate> all = coefficients();
        return all.stream()
                .filter(each -> each.name().equals(name))
                .findFirst()
                .orElseThrow(() -> new IllegalArgumentException("there is no coefficient " + name + ", but there are "
                        + all.stream().map(Estimate::name).toList()));
    }

    @Override
    public List<Estimate> naturalValues() {
        return SavedEstimates.naturalValues(saved);
    }

    @Override
    public List<Estimate> populations() {
        return SavedEstimates.populations(saved);
    }

    @Override
    public Estimate estimate(NaturalValue value) {
        return new NamedEstimate(
                value.parameter(), value.levels(), saved.estimates().of(value));
    }

    @Override
    public Estimates predict(Sheet covariates, String... parameters) {
        saved.requireCodings();
        return new PredictionView(saved, covariates, List.of(parameters));
    }

    @Override
    public Estimates abundance(int ahead) {
        return saved.family().abundance() == ModelFamily.AbundanceKind.AT_SITES
                ? new ExpectedAbundanceView(saved, model(), false, ahead)
                : SavedAbundanceView.of(saved, ahead != 0, false);
    }

    @Override
    public Estimates abundance(Counts sites, int ahead) {
        return saved.family().abundance() == ModelFamily.AbundanceKind.AT_SITES
                ? new ExpectedAbundanceView(saved, OtherSites.build(saved, StudyData.of(List.of(sites))), true, ahead)
                : SavedAbundanceView.of(saved, ahead != 0, true);
    }

    @Override
    public Result states() {
        if (isPosterior()) {
            throw new InputException(
                    "A posterior's states were drawn with it. They are among its tables, " + tableNames() + ".");
        }
        try (var loaded = new LoadedModel(model(), engine)) {
            return StatesView.at(loaded, saved.estimates().values(), saved.warnings(), QUIET);
        }
    }

    @Override
    public FitCheck check(int replicates, long seed) {
        Replicator.requireCount(replicates, 1);
        return new GofView(saved, model(), GofSimulation.run(saved, model().model(), engine, replicates, seed, QUIET));
    }

    @Override
    public Result simulate(int replicates, long seed, Dataset... design) {
        return new SimulatedDataView(scenario(design), new Replicator(engine, seed, QUIET), replicates);
    }

    @Override
    public PowerStudy power(int replicates, long seed, Dataset... design) {
        return PowerView.of(scenario(design), new Replicator(engine, seed, QUIET), replicates, _ -> {});
    }

    private Scenario scenario(Dataset[] design) {
        return Scenario.of(
                saved, design.length == 0 ? model() : new SavedModel(saved).onDesign(StudyData.of(List.of(design))));
    }

    @Override
    public List<String> text() {
        return view.text();
    }

    @Override
    public Value.Fields json() {
        return saved.json().object();
    }

    @Override
    public List<OutputFile> files() {
        return Stream.concat(chainFiles.stream(), view.files().stream()).toList();
    }

    @Override
    public boolean converged() {
        return view.converged();
    }
}
