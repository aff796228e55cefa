package org.muster.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.Optional;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.input.FlagWording;
import org.muster.analysis.internal.input.Reading;
import org.muster.analysis.internal.model.DescribedModel;
import org.muster.analysis.internal.output.Memo;
import org.muster.analysis.internal.replicates.Replicator;
import org.muster.analysis.internal.saved.SavedModel;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.analysis.internal.text.IoFailure;
import org.muster.analysis.internal.text.Numerals;
import org.muster.cli.flags.EngineFlags;
import org.muster.cli.flags.MovedDataFlags;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import org.muster.report.internal.ReportContents;
import org.muster.report.internal.ReportFolder;
import org.muster.report.internal.plot.DrawingSupport;
import org.muster.report.internal.result.CheckOutcome;
import org.muster.report.internal.result.ReportedResult;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code muster report}. */
@Command(
        name = "report",
        sortOptions = false,
        customSynopsis = "muster report FIT [FLAG...]",
        description = "Writes one HTML page on a saved fit or posterior.",
        footer = """

            Examples:
              muster fit nmix examples/counts.csv 'lambda ~ elev' 'p ~ wind' --out results
              muster report results
              muster report results --replicates 0 --out draft

            It writes report.html, which needs no other file, and in report-figures/ each
            figure as SVG, PNG and CSV.""")
final class ReportCommand extends Subcommand {
    @Parameters(paramLabel = "FIT", description = "The --out folder of fit or sample, or its fit.json or sample.json.")
    private Path saved = Path.of("");

    @Option(names = "--out", paramLabel = "DIR", description = "Write in this folder (default: beside the fit).")
    private @Nullable Path out;

    @Option(names = "--force", description = "Replace an earlier report.")
    private boolean force;

    @Option(
            names = "--replicates",
            paramLabel = "N",
            description = "Check the fit against N simulated data sets; 0 skips that (default: the gof.json beside the"
                    + " fit, or else as many as gof would use).")
    private @Nullable Integer replicates;

    @Option(names = "--seed", paramLabel = "N", description = "The seed of those simulations (default: 1).")
    private @Nullable Long seed;

    @Mixin
    private final MovedDataFlags moved = new MovedDataFlags();

    @Mixin
    private final EngineFlags engineFlags = new EngineFlags();

    @Override
    ExitStatus run(Console console) {
        Replicator.requireCount(Objects.requireNonNullElse(replicates, 0), 0);
        var engine = engineFlags.engine();
        console.progress().show(() -> "Reading " + saved);
        SavedResult result = SavedResult.open(saved);
        var model = new SavedModel(result);
        var progress = console.progress();
        var folder = new ReportFolder(Objects.requireNonNullElse(out, result.folder()), force);
        folder.check(Stream.concat(model.possibleInputs().stream(), moved.files().values().stream())
                .toList());
        Optional<String> obstacle = DrawingSupport.obstacle();
        if (obstacle.isPresent()) {
            return console.fail("No report was written. " + obstacle.get());
        }

        Reading reading = Reading.ofAllColumns(engine.threads(), progress);
        Supplier<DescribedModel> rebuilt = new Memo<>(() -> model.rebuild(model.files(moved.files()), reading));
        // A result from Spark may do without its data, but not with a file that was named and is wrong.
        if (!moved.files().isEmpty()) {
            var _ = rebuilt.get();
        }
        ReportedResult reported = ReportedResult.of(result, rebuilt, engine, FlagWording::of);
        progress.show(() -> "Preparing the report");
        CheckOutcome check = CheckOutcome.of(reported, engine, replicates, seed, progress);
        progress.show(() -> "Drawing");
        var report = ReportContents.of(reported, check);
        progress.show(() -> "Writing to " + folder.folder());
        try {
            folder.write(report);
        } catch (IOException e) {
            return console.fail(
                    "The report could not be saved in " + folder.folder() + " (" + IoFailure.reason(e) + ").");
        }

        console.print(List.of("Wrote " + folder.page()));
        if (!report.figures().isEmpty()) {
            String figures = Numerals.count(report.figures().size(), "figure");
            console.print(List.of("Wrote " + figures + " as SVG, PNG and CSV to " + folder.figures()));
        }
        console.warn(result.warnings());
        console.warn(report.warnings());
        return result.converged() ? ExitStatus.DONE : ExitStatus.NOT_CONVERGED;
    }
}
