package org.muster.cli.backends;

import java.util.ArrayList;
import java.util.List;
import java.util.function.ToDoubleFunction;
import org.muster.cli.bench.Figures;
import org.muster.cli.bench.Machine;
import org.muster.cli.output.OutputFile;
import org.muster.cli.output.ProgressLine;
import org.muster.cli.output.Report;
import org.muster.cli.output.Table;
import org.muster.cli.output.TextTable;
import org.muster.cli.output.Value;
import org.muster.data.InputException;
import org.muster.hmm.internal.check.OutputErrors;
import org.muster.hmm.internal.check.VerificationSuite;
import org.muster.hmm.internal.spi.Backend;

/** Back ends against the scalar one, as a report that a user can send: it names hardware and software, and no more. */
public final class Verification implements Report {
    private record Column(String heading, String key, ToDoubleFunction<OutputErrors> gap) {}

    private static final String REFERENCE = "scalar";
    private static final List<Column> COLUMNS = List.of(
            new Column("Value", "value", OutputErrors::value),
            new Column("Gradient", "gradient", OutputErrors::gradient),
            new Column("Chains", "chains", OutputErrors::chains),
            new Column("States", "states", OutputErrors::smoothed),
            new Column("Repeat", "repeat", OutputErrors::drift));

    private final String version;
    private final Machine machine = Machine.here();
    private final List<Listing> listings;
    private final List<Listing> checked;
    private final List<Trial> trials;

    /**
     * Runs the cases on each of these that can run.
     *
     * @throws InputException if that leaves nothing to check
     */
    public Verification(
            String version, List<Listing> listings, List<VerificationSuite.Case> cases, ProgressLine progress) {
        this.version = version;
        this.listings = listings;
        checked = listings.stream()
                .filter(each -> each.isUsable() && !each.name().equals(REFERENCE))
                .toList();
        if (checked.isEmpty()) {
            throw new InputException("There is nothing to verify but " + REFERENCE
                    + ", which the others are checked against. See muster backends for those that can run.");
        }
        trials = Trial.run(checked, cases, Backend.named(REFERENCE).orElseThrow(), progress);
    }

    public boolean passed() {
        return trials.stream().allMatch(Trial::passed);
    }

    @Override
    public List<String> text() {
        List<List<String>> sections = new ArrayList<>();
        sections.add(List.of(
                "Muster     " + version,
                "Processor  " + machine.hardware(),
                "System     " + machine.os(),
                "JVM        " + machine.jvm()));
        sections.add(Listing.obstacles(listings));
        checked.forEach(each -> sections.add(section(each)));
        long failures = trials.stream().filter(each -> !each.passed()).count();
        sections.add(
                List.of(
                        "Figures are the largest differences from scalar, relative above 1 and absolute below.",
                        "Repeat is the change on asking again, which must be 0.",
                        passed()
                                ? "All " + trials.size() + " checks passed."
                                : failures + " of " + trials.size()
                                        + " checks FAILED. Do not use a back end that failed, and please send us this report."));
        return Report.sections(sections);
    }

    private List<String> section(Listing listing) {
        List<Trial> own =
                trials.stream().filter(each -> each.of().equals(listing)).toList();
        var table = new TextTable<>(own).words("Case", Trial::name);
        for (Column column : COLUMNS) {
            table.numbers(column.heading, each -> each.gaps() == null ? "" : Figures.roughly(each.gap(column.gap)));
        }
        List<String> lines = new ArrayList<>();
        lines.add(listing.name() + " (" + listing.kind() + "): " + listing.device());
        lines.addAll(
                table.words("Result", each -> each.passed() ? "ok" : "FAILED").lines());
        own.stream()
                .filter(each -> !each.error().isEmpty())
                .flatMap(each -> (each.name() + ": " + each.error()).lines())
                .forEach(lines::add);
        return lines;
    }

    @Override
    public Value.Fields json() {
        var table = new Table<>(trials)
                .column("backend", each -> Value.of(each.of().name()))
                .column("case", each -> Value.of(each.name()))
                .column("passed", each -> Value.of(each.passed()));
        COLUMNS.forEach(column -> table.column(column.key, each -> Value.of(each.gap(column.gap))));
        table.column("error", each -> Value.unlessEmpty(each.error()));
        return Value.Fields.NONE
                .with("muster", Value.of(version))
                .with("machine", machine.json())
                .with("backends", Listing.json(listings))
                .with("passed", Value.of(passed()))
                .with("checks", table.asList());
    }

    @Override
    public List<OutputFile> files() {
        return List.of();
    }
}
