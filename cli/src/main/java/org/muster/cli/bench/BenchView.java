package org.muster.cli.bench;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.ToDoubleFunction;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.cli.terminal.ProgressLine;
import org.muster.hmm.internal.bench.Agreement;
import org.muster.hmm.internal.bench.BackendBenchmark;
import org.muster.hmm.internal.bench.BatchShape;
import org.muster.hmm.internal.bench.BenchmarkResults;
import org.muster.hmm.internal.bench.DisagreementException;
import org.muster.hmm.internal.bench.EvaluationKind;
import org.muster.hmm.internal.bench.Measurement;
import org.muster.hmm.internal.bench.Sweep;
import org.muster.hmm.internal.bench.TimedBackend;
import org.muster.hmm.internal.spi.Backend;
import org.muster.report.internal.bench.BenchChart;
import org.muster.report.internal.drawing.DrawingSupport;

/** A run's results, in each form. */
public final class BenchView implements ResultView {
    private static final String JSON = "bench.json";
    private static final String CSV = "bench.csv";
    private static final String CHART = "bench.png";

    /** The names of the files that a report may have. */
    public static final List<String> FILES = List.of(JSON, CSV, CHART);

    private final Machine machine = Machine.here();
    private final BenchmarkResults results;
    private final List<String> warnings;
    private final List<OutputFile> charts = new ArrayList<>();

    /**
     * Runs the cases on those of these back ends that can run. Each figure is the median over so many seconds.
     *
     * @throws DisagreementException if one of them gives a wrong answer
     */
    public BenchView(
            List<Sweep.Case> cases, List<Backend> backends, int threads, double seconds, ProgressLine progress) {
        var load = new BackgroundLoad();
        results = new BackendBenchmark(cases, threads, HotSpot.timer(seconds), step -> progress.show(() -> step))
                .run(backends);
        warnings = new ArrayList<>(results.warnings());
        warnings.addAll(load.warnings());
    }

    /** Adds the chart to the files or, if this JDK cannot draw, a warning to the results. */
    public void drawChart() {
        DrawingSupport.obstacle()
                .ifPresentOrElse(
                        obstacle -> warnings.add("No new " + CHART + " was written. " + obstacle),
                        () -> charts.add(new OutputFile(
                                CHART,
                                new BenchChart(results, machine.hardware(), machine.os() + "; " + machine.jvm())
                                        .png())));
    }

    @Override
    public List<String> text() {
        return new BenchText(results, machine).lines();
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
        files.addAll(charts);
        return files;
    }

    @Override
    public List<String> warnings() {
        return warnings;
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
                .column("reason", each -> Value.of(each.getValue()));
    }

    private OutputTable<Measurement> measurements() {
        return new OutputTable<>(results.measurements())
                .column("sweep", each -> Value.of(each.of().sweep().key()))
                .column("family", each -> Value.of(family(each.timed())))
                .column(
                        "K",
                        each -> each.timed() instanceof BatchShape.Counts counts
                                ? Value.of(counts.bound())
                                : Value.ABSENT)
                .column("states", each -> Value.of(each.timed().states()))
                .column("chains", each -> Value.of(each.of().shape().chains()))
                .column("backend", each -> Value.of(each.backend().name()))
                .column("gradient", each -> Value.of(each.work() == EvaluationKind.GRADIENT))
                .column("timedChains", each -> Value.of(each.timed().chains()))
                .column("seconds", each -> Value.of(each.timing().median()))
                .column("spread", each -> Value.of(each.timing().spread()))
                .column("stepsPerSecond", each -> Value.of(each.stepsPerSecond()))
                .column("shareOfPeak", each -> Value.of(each.shareOfPeak()))
                .column("speedUp", each -> Value.of(results.speedUp(each)));
    }

    private static String family(BatchShape shape) {
        return switch (shape) {
            case BatchShape.Counts _ -> "counts";
            case BatchShape.Dense _ -> "dense";
        };
    }
}
