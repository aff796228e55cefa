package org.muster.cli.family;

import static org.muster.cli.output.Numerals.count;

import java.math.BigDecimal;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.cli.output.Numerals;
import org.muster.cli.output.ProgressLine;
import org.muster.cli.output.Value;
import org.muster.data.Histories;
import org.muster.data.InputException;
import org.muster.hmm.Engine;
import org.muster.models.Priors;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.CapturePosterior;
import org.muster.models.capture.Emigration;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Option;

/** The flags of the capture models, and the model that they make. */
final class CaptureFamily implements Family {
    private List<Double> intervals = List.of();
    private Optional<Emigration> emigration = Optional.empty();

    @ArgGroup(validate = false)
    private InpFlags names = new InpFlags();

    @ArgGroup(validate = false)
    private ClosedFlags closed = new ClosedFlags();

    @ArgGroup(validate = false)
    private DriftFlags drift = new DriftFlags();

    @Option(names = "--per-capita", description = "For js: births for each animal, f, instead of pent.")
    private boolean isPerCapita;

    @Option(
            names = "--occasions",
            paramLabel = "FILE",
            description = "Covariates such as effort: a CSV file with a row for each occasion.")
    private @Nullable Path occasionsFile;

    @Option(
            names = "--population",
            paramLabel = "COLUMN",
            description = "For js, closed and robust: the column of each animal's population.")
    private @Nullable String population;

    @Option(
            names = "--intervals",
            paramLabel = "D,D",
            description =
                    "The times between occasions: 1,0.5,2 (default: all 1). For robust, 0 within a primary period.")
    void intervals(String list) {
        intervals = Stream.of(list.split(",", -1)).map(CaptureFamily::length).toList();
    }

    @Option(
            names = "--emigration",
            paramLabel = "NAME",
            description =
                    "random (default for barker and robust), permanent (default for burnham), markov or, for robust, none.")
    void emigration(String word) {
        emigration = Optional.of(Keyword.parse("--emigration", word, Emigration.values()));
    }

    private static double length(String text) {
        try {
            return new BigDecimal(text.strip()).doubleValue();
        } catch (NumberFormatException e) {
            throw new InputException(
                    "--intervals: \"" + text
                            + "\" is not a number. Give the lengths with commas between, as in 1,0.5,2.",
                    e);
        }
    }

    @Override
    public List<String> models() {
        return CaptureKind.NAMES;
    }

    @Override
    public Map<String, Path> inputs() {
        return occasionsFile == null ? Map.of() : Map.of("occasions", occasionsFile);
    }

    @Override
    public List<String> derivedFiles(String model) {
        return CaptureKind.named(model).hasPopulations() ? List.of(PopulationReport.FILE) : List.of();
    }

    @Override
    public List<String> stateFiles() {
        return List.of(AnimalStatesReport.FILE);
    }

    @Override
    public BuiltModel build(Request request, ProgressLine progress) {
        CaptureKind kind = CaptureKind.named(request.model());
        Optional<Emigration> leaving = emigration.or(kind::usualEmigration);
        progress.show(() -> "Reading " + request.data());
        Histories histories = request.reading().histories(request.data(), names.columns());
        CaptureModel.Builder builder = kind.builder(histories)
                .formulas(request.formulas().toArray(String[]::new))
                .fix(request.fixes().toArray(String[]::new))
                .codings(request.codings())
                .intervals(intervals.stream().mapToDouble(Double::doubleValue).toArray());
        leaving.ifPresent(builder::emigration);
        closed.applyTo(builder);
        drift.applyTo(builder);
        if (isPerCapita) {
            builder.perCapita();
        }
        if (population != null) {
            builder.population(population);
        }
        if (occasionsFile != null) {
            builder.occasions(request.reading().occasions(occasionsFile));
        }
        List<String> ofReading = request.reading().finish();
        progress.show(() -> "Building the model");
        CaptureModel model = builder.build();
        String title = kind.title()
                + closed.title(kind.family())
                + drift.title()
                + (isPerCapita ? ", per-capita births" : "")
                + leaving.map(how -> ", " + (how == Emigration.NONE ? "no" : Keyword.of(how)) + " emigration")
                        .orElse("");
        ModelDescription description = request.describe(model, options(leaving).with(closed.options(kind.family())));
        return new Built(
                kind,
                title,
                model,
                description,
                size(request.data(), histories, model),
                Request.warnings(ofReading, model),
                closed.warningsOfSampling());
    }

    private record Built(
            CaptureKind kind,
            String title,
            CaptureModel model,
            ModelDescription description,
            Overview size,
            List<String> warnings,
            List<String> ofSampling)
            implements BuiltModel {
        @Override
        public Overview overview() {
            return size.withModel(title, description);
        }

        @Override
        public Analysis analysis(Engine engine) {
            return new CaptureAnalysis(model, model.likelihood(engine), description, overview(), warnings);
        }

        @Override
        public PosteriorAnalysis analysis(Priors priors, Engine engine) {
            CapturePosterior posterior = model.posterior(priors, engine);
            var sampled = new ModelDescription(
                    description.model(),
                    posterior.formulas(),
                    description.fixes(),
                    description.options(),
                    description.provenance());
            return new CapturePosteriorAnalysis(
                    kind,
                    posterior,
                    sampled,
                    size.withModel(title, sampled),
                    Stream.concat(warnings.stream(), ofSampling.stream()).toList());
        }
    }

    private Overview size(Path file, Histories histories, CaptureModel model) {
        int strata = Math.max(1, model.strata().size());
        String size = count(histories.animals(), "animal") + " in " + count(histories.rows(), "row") + ", "
                + count(model.occasions(), "occasion")
                + (strata == 1 ? "" : ", " + strata + " strata (" + String.join(", ", model.strata()) + ")");
        List<String> lengths = intervals.stream().map(Numerals::plain).toList();
        return Overview.EMPTY
                .withLines("Data", List.of(ReadingFlags.shown(file), size))
                .withLines(
                        "Occasions",
                        inputs().values().stream().map(Path::toString).toList())
                .withLines("Intervals", hasUnitIntervals() ? List.of() : List.of(String.join(", ", lengths)))
                .withField(
                        "data",
                        Value.Fields.NONE
                                .with("animals", Value.plain(histories.animals()))
                                .with("rows", Value.of(histories.rows()))
                                .with("occasions", Value.of(model.occasions()))
                                .with("strata", Value.of(strata)));
    }

    private boolean hasUnitIntervals() {
        return intervals.stream().allMatch(length -> length == 1);
    }

    private Value.Fields options(Optional<Emigration> leaving) {
        Value lengths = new Value.Items(intervals.stream().map(Value::plain).toList());
        return Value.Fields.NONE
                .with("intervals", hasUnitIntervals() ? Value.ABSENT : lengths)
                .with("population", Value.unlessEmpty(population))
                .with("emigration", Value.unlessEmpty(leaving.map(Keyword::of).orElse("")))
                .with(names.options())
                .with("occasions", Value.of(occasionsFile != null))
                .with(isPerCapita ? Value.Fields.NONE.with("per-capita", Value.of(true)) : Value.Fields.NONE)
                .with(drift.options());
    }
}
