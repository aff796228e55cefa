package org.muster.cli.bench;

import static org.muster.report.internal.bench.BenchNumerals.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.hmm.internal.bench.Agreement;
import org.muster.hmm.internal.bench.BackendBenchmark;
import org.muster.hmm.internal.bench.BatchShape;
import org.muster.hmm.internal.bench.BatchShape.Counts;
import org.muster.hmm.internal.bench.BatchShape.Dense;
import org.muster.hmm.internal.bench.BatchShape.UnboundedCounts;
import org.muster.hmm.internal.bench.BenchmarkResults;
import org.muster.hmm.internal.bench.EvaluationKind;
import org.muster.hmm.internal.bench.Measurement;
import org.muster.hmm.internal.bench.Sweep;
import org.muster.hmm.internal.bench.TimedBackend;
import org.muster.hmm.internal.spi.Backend;
import org.muster.report.internal.bench.BenchChart;
import org.muster.report.internal.bench.BenchNumerals;
import org.muster.report.internal.plot.DrawingSupport;

/** A benchmark's results, in each form. */
public record BenchView(BenchmarkResults results, Machine machine, List<String> warnings, boolean hasChart)
        implements ResultView {
    private static final String JSON = "bench.json";
    private static final String CSV = "bench.csv";
    private static final String CHART = "bench.png";

    /** The names of the files that it may have. */
    public static final List<String> FILES = List.of(JSON, CSV, CHART);

    private static final List<String> DEFINITIONS = """
        A step is one transition of one chain, with its observations. Times are medians.
        Of peak: nominal multiply-adds a second, over that back end's own peak. A step is
          nominally states² of them, where states = K + 1, or 3 times that with the gradient.
          Counts can exceed 100%, since their kernels may skip negligible states.""".lines().toList();

    /** Runs a benchmark on those of these back ends that can run. If Java cannot draw, a warning replaces the chart. */
    public static BenchView of(BackendBenchmark benchmark, List<Backend> backends, boolean wantsChart) {
        var machine = Machine.here();
        var load = new BackgroundLoad();
        BenchmarkResults results = benchmark.run(backends);
        List<String> warnings = new ArrayList<>(results.warnings());
        warnings.addAll(load.warnings());
        Optional<String> obstacle = wantsChart ? DrawingSupport.obstacle() : Optional.empty();
        obstacle.ifPresent(reason -> warnings.add("No new " + CHART + " was written. " + reason));
        return new BenchView(results, machine, warnings, wantsChart && obstacle.isEmpty());
    }

    @Override
    public List<String> text() {
        List<String> heading = List.of(
                "Processor  " + machine.hardware(),
                "Threads    " + results.threads(),
                "System     " + machine.os(),
                "JVM        " + machine.jvm());
        List<List<String>> sections = new ArrayList<>(List.of(heading, backendLines()));
        results.sweeps().forEach(sweep -> sections.add(sweep(sweep)));
        sections.add(notes());
        return ResultView.sections(sections);
    }

    private List<String> backendLines() {
        List<String> lines = new ArrayList<>(new TextTable<>(results.backends())
                .words("Back end", TimedBackend::name)
                .words("Device", TimedBackend::device)
                .numbers("Peak, G multiply-adds/s", each -> Numerals.fixed(each.peak() / 1e9, 1))
                .numbers("Value differs", shownDifference(Agreement::value))
                .numbers("Gradient differs", shownDifference(Agreement::gradient))
                .lines());
        results.unusable().forEach((name, reason) -> lines.add(name + " cannot run: " + reason));
        return lines;
    }

    private static Function<TimedBackend, String> shownDifference(ToDoubleFunction<Agreement> part) {
        return each -> difference(each, part) instanceof Value.Real(double gap) ? BenchNumerals.roughly(gap) : "";
    }

    private List<String> sweep(Sweep sweep) {
        var table = new TextTable<>(results.in(sweep, EvaluationKind.VALUE))
                .numbers(BenchNumerals.heading(sweep), each -> whole(each.of().size()))
                .words("Back end", each -> each.backend().name())
                .numbers(
                        "Sample", each -> each.isOfSample() ? whole(each.timed().chains()) : "");
        addFigures(table, "Value, steps/s", EvaluationKind.VALUE);
        addFigures(table, "With gradient", EvaluationKind.GRADIENT);
        return Stream.concat(Stream.of(results.title(sweep)), table.lines().stream())
                .toList();
    }

    private void addFigures(TextTable<Measurement> table, String heading, EvaluationKind work) {
        Function<Measurement, Measurement> ofWork =
                row -> results.find(row.of(), row.backend().name(), work).orElseThrow();
        table.numbers(heading, ofWork.andThen(each -> BenchNumerals.rounded(each.stepsPerSecond())))
                .numbers("Of peak", ofWork.andThen(BenchView::shareOfPeak))
                .numbers("Speed-up", ofWork.andThen(this::speedUp));
    }

    private static String shareOfPeak(Measurement measurement) {
        double share = measurement.shareOfPeak();
        return Double.isNaN(share) ? "" : Numerals.fixed(100 * share, 1) + "%";
    }

    private String speedUp(Measurement measurement) {
        double ratio = results.speedUp(measurement);
        return Double.isNaN(ratio) || measurement.backend().name().equals(BackendBenchmark.REFERENCE)
                ? ""
                : BenchNumerals.rounded(ratio);
    }

    private List<String> notes() {
        List<String> notes = new ArrayList<>(DEFINITIONS);
        if (results.measurements().stream().anyMatch(Measurement::isOfSample)) {
            notes.add("Sample: a slow back end was timed on only so many of the sites or chains.");
        }
        notes.add(
                results.backends().stream().anyMatch(each -> each.agreement() != null)
                        ? "The back ends agree with scalar. The largest relative differences are given above."
                        : "Only scalar ran, so there was nothing to check it against.");
        return notes;
    }

    @Override
    public Value.Fields json() {
        return Value.Fields.NONE
                .with("machine", machine.json())
                .with("threads", Value.of(results.threads()))
                .with("backends", backends().byFirstColumn())
                .with("unusable", unusable().byFirstColumn())
                .with("results", measurements().asList())
                .with("warnings", Value.messages(warnings));
    }

    @Override
    public List<OutputFile> files() {
        List<OutputFile> files =
                new ArrayList<>(List.of(OutputFile.json(JSON, json()), OutputFile.csv(CSV, measurements())));
        if (hasChart) {
            var chart = new BenchChart(results, machine.hardware(), machine.os() + "; " + machine.jvm());
            files.add(new OutputFile(CHART, chart.png()));
        }
        return files;
    }

    private OutputTable<TimedBackend> backends() {
        return new OutputTable<>(results.backends())
                .column("backend", each -> Value.of(each.name()))
                .column("device", each -> Value.of(each.device()))
                .column("peak", each -> Value.of(each.peak()))
                .column("valueDifference", each -> difference(each, Agreement::value))
                .column("gradientDifference", each -> difference(each, Agreement::gradient));
    }

    private static Value difference(TimedBackend timed, ToDoubleFunction<Agreement> part) {
        return timed.agreement() == null ? Value.ABSENT : Value.of(part.applyAsDouble(timed.agreement()));
    }

    private OutputTable<Map.Entry<String, String>> unusable() {
        return new OutputTable<>(List.copyOf(results.unusable().entrySet()))
                .column("backend", each -> Value.of(each.getKey()))
                .column("reason", each -> new Value.Message(each.getValue()));
    }

    private OutputTable<Measurement> measurements() {
        return new OutputTable<>(results.measurements())
                .column("sweep", each -> Value.of(each.of().sweep().key()))
                .column("family", each -> Value.of(each.timed() instanceof Dense ? "dense" : "counts"))
                .column("K", each -> each.timed() instanceof Counts counts ? Value.of(counts.bound()) : Value.ABSENT)
                .column("states", each -> states(each.timed()))
                .column("chains", each -> Value.of(each.of().shape().chains()))
                .column("backend", each -> Value.of(each.backend().name()))
                .column("gradient", each -> Value.of(each.work() == EvaluationKind.GRADIENT))
                .column("timedChains", each -> Value.of(each.timed().chains()))
                .column("seconds", each -> Value.of(each.timing().median()))
                .column("spread", each -> Value.of(each.timing().spread()))
                .column("stepsPerSecond", each -> Value.of(each.stepsPerSecond()))
                .column("shareOfPeak", each -> Value.of(each.shareOfPeak()))
                .column("speedUp", each -> Value.of(results.speedUp(each)))
                .column(
                        "abundance",
                        each -> each.timed() instanceof UnboundedCounts counts
                                ? Value.of(counts.abundance())
                                : Value.ABSENT);
    }

    private static Value states(BatchShape shape) {
        return shape.states().isPresent() ? Value.of(shape.states().getAsInt()) : Value.ABSENT;
    }
}
