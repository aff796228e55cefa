package org.muster.cli.flags;

import java.io.IOException;
import java.nio.file.Path;
import java.util.List;
import java.util.Objects;
import java.util.function.Predicate;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.input.FlagWording;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputFolder;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.IoFailure;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import picocli.CommandLine.Option;

/** The flags that say where a report goes, and in what form. */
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

    /** Returns the folder of a call that {@linkplain #writesFiles writes files}. */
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

    public ExitStatus deliver(ResultView report, Console console) throws IOException {
        return deliver(report, _ -> true, console);
    }

    /** Delivers a report with only those of its files whose names are wanted. */
    public ExitStatus deliver(ResultView report, Predicate<String> wanted, Console console) throws IOException {
        // Files come first, so that they are written even if the reader of standard output has gone.
        boolean saved = out == null || save(report, wanted, new OutputFolder(out, force), console);
        try {
            if (json) {
                console.print(report.json());
            } else {
                console.print(report.text());
            }
        } finally {
            console.warn(report.warnings());
        }
        if (!saved) {
            return ExitStatus.FAILED;
        }
        return report.converged() ? ExitStatus.DONE : ExitStatus.NOT_CONVERGED;
    }

    private static boolean save(ResultView report, Predicate<String> wanted, OutputFolder folder, Console console) {
        console.progress().show(() -> "Writing to " + folder.folder());
        List<OutputFile> files = report.files().stream()
                .filter(file -> wanted.test(file.name()))
                .map(file -> file.worded(FlagWording::of))
                .toList();
        try {
            folder.write(files);
            StaleFiles.beside(files.stream().map(OutputFile::name).toList(), folder.folder())
                    .ifPresent(console::tell);
            return true;
        } catch (IOException e) {
            console.error("The results could not be saved in " + folder.folder() + " (" + IoFailure.reason(e) + ").");
            return false;
        }
    }
}
