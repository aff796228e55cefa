package org.muster.cli.flags;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.gof.GofView;
import org.muster.analysis.internal.input.FlagWording;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputFolder;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.predict.ExpectedAbundanceView;
import org.muster.analysis.internal.predict.PredictionView;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.analysis.internal.simulate.PowerView;
import org.muster.analysis.internal.text.IoFailure;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import org.muster.report.internal.ReportFolder;
import picocli.CommandLine.Option;

/** The flags that say where a result goes, and in what form. */
public final class OutputFlags {
    @Option(names = "--json", description = "Print one JSON object instead of tables.")
    private boolean json;

    @Option(names = "--out", paramLabel = "DIR", description = "Also write the results as files in this folder.")
    private @Nullable Path out;

    @Option(names = "--force", description = "Let --out replace earlier results.")
    private boolean force;

    public boolean writesFiles() {
        return out != null;
    }

    /** Returns the folder, which there is only if it {@linkplain #writesFiles writes files}. */
    public Path folder() {
        return Objects.requireNonNull(out);
    }

    public boolean mayReplace() {
        return force;
    }

    public boolean isOnlyText() {
        return !json && out == null;
    }

    /** Checks, before any work, that files of these names can be written, and would replace none of the inputs. */
    public void check(List<String> files, List<Path> inputs) {
        if (out != null) {
            new OutputFolder(out, force).check(files, inputs);
        }
    }

    /** Delivers a result whose files were not known before the work. */
    public ExitStatus checkAndDeliver(ResultView view, List<Path> inputs, Console console) {
        check(view.files().stream().map(OutputFile::name).toList(), inputs);
        return deliver(view, console);
    }

    public ExitStatus deliver(ResultView view, Console console) {
        return deliver(view, _ -> true, console);
    }

    /** Delivers a result with only those of its files whose names are wanted. */
    public ExitStatus deliver(ResultView view, Predicate<String> wanted, Console console) {
        // Files come first, so that they are written even if the reader of standard output has gone.
        boolean saved = out == null || save(view, wanted, new OutputFolder(out, force), console);
        try {
            console.print(view, json);
        } finally {
            console.warn(view.warnings());
        }
        return !saved ? ExitStatus.FAILED : view.converged() ? ExitStatus.DONE : ExitStatus.NOT_CONVERGED;
    }

    private static boolean save(ResultView view, Predicate<String> wanted, OutputFolder folder, Console console) {
        console.progress().show(() -> "Writing to " + folder.folder());
        List<OutputFile> files = view.files().stream()
                .filter(file -> wanted.test(file.name()))
                .map(file -> file.worded(FlagWording::of))
                .toList();
        try {
            folder.write(files);
            noteStaleFiles(files.stream().map(OutputFile::name).toList(), folder.folder(), console);
            return true;
        } catch (IOException e) {
            console.fail("The results could not be saved in " + folder.folder() + " (" + IoFailure.reason(e) + ").");
            return false;
        }
    }

    /** What later commands made of an earlier fit or posterior would pass for the new one's. */
    private static void noteStaleFiles(List<String> written, Path folder, Console console) {
        String stale = Stream.of(
                        List.of(
                                ReportFolder.PAGE,
                                PredictionView.FILE,
                                ExpectedAbundanceView.FILE,
                                ExpectedAbundanceView.INDEX_FILE),
                        GofView.FILES,
                        PowerView.FILES)
                .flatMap(List::stream)
                .filter(name -> !written.contains(name) && Files.exists(folder.resolve(name)))
                .collect(Collectors.joining(", "));
        if (!stale.isEmpty() && (written.contains(SavedResult.FIT_FILE) || written.contains(SavedResult.SAMPLE_FILE))) {
            console.tell(folder + " still holds files of an earlier result: " + stale
                    + ". Make them again, or remove them.");
        }
    }
}
