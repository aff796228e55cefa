package org.muster.spark.internal.command;

import java.util.Objects;
import java.util.stream.Collectors;
import org.muster.analysis.internal.input.FlagWording;
import org.muster.data.InputException;
import org.muster.hmm.TooLargeException;
import picocli.CommandLine;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;
import picocli.CommandLine.ScopeType;

/** The program that {@code spark-submit} and {@code spark/run} start. Its exit statuses are those of {@code muster}. */
@Command(
        name = "spark/run",
        description = "N-mixture models on Apache Spark.",
        subcommands = {FitJob.class, SampleJob.class})
public final class SparkMain {
    private static final int FAILED = 1;
    private static final int REFUSED = 2;

    @Option(
            names = {"-h", "--help"},
            usageHelp = true,
            scope = ScopeType.INHERIT,
            description = "Show this help.")
    boolean wantsHelp;

    private SparkMain() {}

    public static void main(String[] args) {
        int status = run(args);
        // A cluster's manager takes any exit from within the driver for a failure.
        if (status != 0) {
            System.exit(status);
        }
    }

    static int run(String... args) {
        try {
            return commandLine().execute(args);
        } catch (OutOfMemoryError _) {
            return fail(FAILED, "The driver ran out of memory. Give it more, or use more --partitions.");
        }
    }

    private static CommandLine commandLine() {
        return new CommandLine(new SparkMain())
                .setCaseInsensitiveEnumValuesAllowed(true)
                .setExpandAtFiles(false)
                .setParameterExceptionHandler((e, _) -> fail(
                        REFUSED,
                        (e.getCause() instanceof IllegalArgumentException cause ? cause : e).getMessage()
                                + " See --help."))
                .setExecutionExceptionHandler((e, _, _) -> fail(
                        e instanceof InputException || e instanceof TooLargeException ? REFUSED : FAILED,
                        Objects.requireNonNullElse(e.getMessage(), e.toString())));
    }

    private static int fail(int status, String message) {
        System.err.println("Error: "
                + FlagWording.of(message)
                        .lines()
                        .takeWhile(line -> !line.startsWith("\tat "))
                        .collect(Collectors.joining(" ")));
        return status;
    }
}
