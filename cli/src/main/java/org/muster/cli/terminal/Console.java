package org.muster.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.BufferedOutputStream;
import java.io.IOError;
import java.io.IOException;
import java.io.OutputStream;
import java.io.PrintStream;
import java.util.HashSet;
import java.util.List;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.input.FlagWording;
import org.muster.analysis.internal.json.Json;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.ProgressLine;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.text.Printable;

/**
 * Standard output, for results alone, and standard error, for all else. Both get UTF-8 with no control characters. If
 * standard output cannot be written, it throws an {@link IOError}, as the JDK's console does.
 */
public final class Console {
    private final OutputStream out;
    private final PrintStream err;
    private final boolean errIsTerminal;
    private final ProgressLine progress;
    private final Set<String> warned = new HashSet<>();

    /** Takes bare streams, since a {@link PrintStream} such as {@link System#out} would hide a failure to write. */
    public Console(OutputStream out, OutputStream err, boolean errIsTerminal) {
        this.out = new BufferedOutputStream(out);
        this.err = new PrintStream(err, false, UTF_8);
        this.errIsTerminal = errIsTerminal;
        this.progress = new ProgressLine(this.err, new HeapMonitor()::collectIfGrown);
    }

    /** Has long work say what it is doing, from now on. */
    public void showProgress() {
        progress.startTicking(errIsTerminal);
    }

    public ProgressLine progress() {
        return progress;
    }

    public void print(List<String> lines) {
        printVerbatim(lines.stream().map(FlagWording::of).toList());
    }

    /** Prints lines of data. */
    public void printVerbatim(List<String> lines) {
        write(stream -> {
            for (String line : lines) {
                stream.write((Printable.of(line) + "\n").getBytes(UTF_8));
            }
        });
    }

    public void print(ResultView view, boolean asJson) {
        if (asJson) {
            Value.Fields json = view.json();
            write(stream -> Json.write(json, stream, FlagWording::of));
        } else {
            print(view.text());
        }
    }

    private void write(OutputFile.Content content) {
        progress.clear();
        try {
            content.writeTo(out);
            out.flush();
        } catch (IOException e) {
            throw new IOError(e);
        }
    }

    /** Gives each of these warnings that has not been given yet. */
    public void warn(List<String> warnings) {
        warnings.stream().map(FlagWording::of).filter(warned::add).forEach(warning -> tell("Warning: " + warning));
    }

    public ExitStatus fail(@Nullable String message) {
        tell("Error: " + message);
        return ExitStatus.FAILED;
    }

    public ExitStatus refuse(@Nullable String message) {
        tell("Error: " + message);
        return ExitStatus.REFUSED;
    }

    /** Writes a message of one or more lines to standard error. */
    public void tell(String message) {
        progress.clear();
        for (String line : FlagWording.of(message).split("\n", -1)) {
            err.print(Printable.of(line) + "\n");
        }
        err.flush();
    }
}
