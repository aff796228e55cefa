package org.muster.cli.bench;

import static org.muster.report.internal.bench.BenchNumerals.whole;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.hmm.internal.bench.Agreement;
import org.muster.hmm.internal.bench.BackendBenchmark;
import org.muster.hmm.internal.bench.BenchmarkResults;
import org.muster.hmm.internal.bench.EvaluationKind;
import org.muster.hmm.internal.bench.Measurement;
import org.muster.hmm.internal.bench.Sweep;
import org.muster.hmm.internal.bench.TimedBackend;
import org.muster.report.internal.bench.BenchNumerals;

/** A benchmark's results for a person to read. */
record BenchText(BenchmarkResults results, Machine machine) {
    private static final List<String> DEFINITIONS = """
        A step is one transition of one chain, with its observations. Times are medians.
        Of peak: nominal multiply-adds a second, over that back end's own peak. A step is
          nominally states² of them, where states = K + 1, or 3 times that with the gradient.
          Counts can exceed 100%, since their kernels may skip negligible states.""".lines().toList();

    List<String> lines() {
        List<List<String>> sections = new ArrayList<>(List.of(heading(), backends()));
        results.sweeps().forEach(sweep -> sections.add(sweep(sweep)));
        sections.add(notes());
        return ResultView.sections(sections);
    }

    private List<String> heading() {
        return List.of(
                "Processor  " + machine.hardware(),
                "Threads    " + results.threads(),
                "System     " + machine.os(),
                "JVM        " + machine.jvm());
    }

    private List<String> backends() {
        List<String> lines = new ArrayList<>(new TextTable<>(results.backends())
                .words("Back end", TimedBackend::name)
                .words("Device", TimedBackend::device)
                .numbers("Peak, G multiply-adds/s", each -> Numerals.fixed(each.peak() / 1e9, 1))
                .numbers("Value differs", difference(Agreement::value))
                .numbers("Gradient differs", difference(Agreement::gradient))
                .lines());
        results.unusable().forEach((name, reason) -> lines.add(name + " cannot run: " + reason));
        return lines;
    }

    private static Function<TimedBackend, String> difference(ToDoubleFunction<Agreement> part) {
        return each -> each.agreement() == null ? "" : BenchNumerals.roughly(part.applyAsDouble(each.agreement()));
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
                .numbers("Of peak", ofWork.andThen(each -> Numerals.fixed(100 * each.shareOfPeak(), 1) + "%"))
                .numbers("Speed-up", ofWork.andThen(this::speedUp));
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
}
