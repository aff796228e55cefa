package org.muster.cli.backends;

import static org.muster.report.internal.bench.BenchNumerals.roughly;

import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToDoubleFunction;
import java.util.stream.Stream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.output.Version;
import org.muster.analysis.internal.text.TextTable;
import org.muster.cli.bench.Machine;
import org.muster.data.InputException;
import org.muster.hmm.internal.check.OutputErrors;
import org.muster.hmm.internal.check.VerificationResult;
import org.muster.hmm.internal.check.VerificationSuite;
import org.muster.hmm.internal.spi.Backend;

/** Back ends against the scalar one, in a form that a user can send: it names hardware and software, and no more. */
public record VerificationView(Machine machine, List<BackendListing> listings, List<VerificationResult> results)
        implements ResultView {
    private record Column(String heading, String key, ToDoubleFunction<OutputErrors> error) {}

    private static final String REFERENCE = "scalar";
    private static final List<Column> COLUMNS = List.of(
            new Column("Value", "value", OutputErrors::value),
            new Column("Gradient", "gradient", OutputErrors::gradient),
            new Column("Chains", "chains", OutputErrors::chains),
            new Column("States", "states", OutputErrors::smoothed),
            new Column("Repeat", "repeat", OutputErrors::repeat));

    /**
     * Runs the whole suite on each of these that can run.
     *
     * @throws InputException if that leaves nothing to check
     */
    public static VerificationView of(List<BackendListing> listings, Consumer<String> progress) {
        List<Backend> checked = checked(listings).map(BackendListing::backend).toList();
        if (checked.isEmpty()) {
            throw new InputException("There is nothing to verify but " + REFERENCE
                    + ", which the others are checked against. See muster backends for those that can run.");
        }
        Backend reference = Backend.named(REFERENCE).orElseThrow();
        var results = VerificationResult.run(checked, VerificationSuite.full(), reference, progress);
        return new VerificationView(Machine.here(), listings, results);
    }

    private static Stream<BackendListing> checked(List<BackendListing> listings) {
        return listings.stream().filter(each -> each.isUsable() && !each.name().equals(REFERENCE));
    }

    public boolean passed() {
        return results.stream().allMatch(VerificationResult::passed);
    }

    @Override
    public List<String> text() {
        List<List<String>> sections = new ArrayList<>();
        sections.add(List.of(
                "Muster     " + Version.current(),
                "Processor  " + machine.hardware(),
                "System     " + machine.os(),
                "JVM        " + machine.jvm()));
        sections.add(BackendListing.obstacles(listings));
        checked(listings).forEach(each -> sections.add(section(each)));
        long failures = results.stream().filter(each -> !each.passed()).count();
        String failed = failures + " of " + results.size() + " checks FAILED. Do not use a back end that failed, and"
                + " please send us this report.";
        sections.add(List.of(
                "Figures are the largest differences from scalar, relative above 1 and absolute below.",
                "Repeat is the change on asking again, which must be 0.",
                passed() ? "All " + results.size() + " checks passed." : failed));
        return ResultView.sections(sections);
    }

    private List<String> section(BackendListing listing) {
        List<VerificationResult> own = results.stream()
                .filter(each -> each.backend().equals(listing.name()))
                .toList();
        var table = new TextTable<>(own).words("Case", VerificationResult::name);
        for (Column column : COLUMNS) {
            table.numbers(column.heading, each -> each.errors() == null ? "" : roughly(each.error(column.error)));
        }
        List<String> lines = new ArrayList<>();
        lines.add(listing.name() + " (" + listing.kind() + "): " + listing.device());
        lines.addAll(
                table.words("Result", each -> each.passed() ? "ok" : "FAILED").lines());
        own.stream()
                .filter(each -> !each.failure().isEmpty())
                .flatMap(each -> (each.name() + ": " + each.failure()).lines())
                .forEach(lines::add);
        return lines;
    }

    @Override
    public Value.Fields json() {
        var table = new OutputTable<>(results)
                .column("backend", each -> Value.of(each.backend()))
                .column("case", each -> Value.of(each.name()))
                .column("passed", each -> Value.of(each.passed()));
        COLUMNS.forEach(column -> table.column(column.key, each -> Value.of(each.error(column.error))));
        table.column("error", each -> each.failure().isEmpty() ? Value.ABSENT : new Value.Message(each.failure()));
        return Value.Fields.NONE
                .with("muster", Value.of(Version.current()))
                .with("machine", machine.json())
                .with("backends", BackendListing.json(listings))
                .with("passed", Value.of(passed()))
                .with("checks", table.asList());
    }
}
