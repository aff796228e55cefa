package org.muster.cli;

import java.io.IOException;
import java.util.List;
import java.util.Optional;
import org.jspecify.annotations.Nullable;
import org.muster.cli.family.DataChoice;
import org.muster.cli.output.Console;
import org.muster.cli.output.OutputFile;
import org.muster.cli.output.Report;
import org.muster.cli.summary.Summary;
import org.muster.data.InputException;
import org.muster.models.capture.Family;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code muster summary}. */
@Command(
        name = "summary",
        mixinStandardHelpOptions = true,
        customSynopsis = "muster summary MODEL DATA [FLAG...]",
        description = "Prints a file's m-array, and the contingency tests of fit with their c-hat.",
        parameterListHeading = "%n",
        optionListHeading = "%nFlags:%n",
        footer = """

            Examples:
              muster summary js examples/streams.csv --by stream
              muster summary cjs examples/birds.inp --groups sex=M,F --covariates mass
              muster summary nmix examples/counts.csv

            --out writes occasions.csv, m-array.csv, tests.csv and test-totals.csv; for
            known-fate only the first, and for nmix periods.csv.""")
final class SummaryCommand implements Subcommand {
    @Mixin
    private DataChoice data = new DataChoice();

    @Option(
            names = "--by",
            paramLabel = "COLUMN",
            description = "Count and test each group of this column apart, and add up the tests.")
    private @Nullable String by;

    /** Taken only so that a call copied from a robust fit hears why that model has no summary. */
    @Option(names = "--intervals", hidden = true)
    private @Nullable String intervals;

    @Mixin
    private Delivery delivery = new Delivery();

    @Spec
    void trim(CommandSpec command) {
        FewerFlags.forOneFile(
                command, "ch, freq, released, cohort, site, period, visit, count or marked.%n  --columns ch=y1:y7");
    }

    @Override
    public ExitStatus run(Console console) throws IOException {
        if (intervals != null && !data.family().equals(Optional.of(Family.ROBUST))) {
            throw new InputException("summary takes no --intervals, which change none of its counts. Leave it out.");
        }
        console.progress().show(() -> "Reading " + data.file());
        Report summary = Summary.of(data, by);
        delivery.check(summary.files().stream().map(OutputFile::name).toList(), List.of(data.file()));
        return delivery.deliver(summary, console);
    }
}
