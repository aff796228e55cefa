package org.muster.cli;

import java.io.IOException;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.output.ResultView;
import org.muster.analysis.internal.output.Version;
import org.muster.cli.backends.BackendListing;
import org.muster.cli.backends.BackendsView;
import org.muster.cli.backends.VerificationView;
import org.muster.cli.flags.EngineFlags;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import org.muster.data.InputException;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.check.DeviceChoice;
import org.muster.hmm.internal.check.VerificationSuite;
import org.muster.hmm.internal.spi.Backend;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code muster backends}. */
@Command(
        name = "backends",
        mixinStandardHelpOptions = true,
        sortOptions = false,
        optionListHeading = "%nFlags:%n",
        customSynopsis = "muster backends [FLAG...]",
        description = "Lists the back ends and devices, and why any cannot run.",
        footer = """

            Examples:
              muster backends
              muster backends --verify > report.txt
              muster backends --verify --backend opencl:1""")
final class BackendsCommand implements Subcommand {
    @Option(names = "--verify", description = "Check each device's answers against the scalar back end's.")
    private boolean verify;

    @Option(names = "--backend", paramLabel = "NAME", description = "Verify only this one.")
    private @Nullable String backend;

    @Option(names = "--json", description = "Print one JSON object instead of tables.")
    private boolean json;

    @Override
    public ExitStatus run(Console console) throws IOException {
        if (backend != null && !verify) {
            throw new InputException("--backend says what to verify. Add --verify, or leave it out.");
        }
        console.progress().show(() -> "Asking the drivers");
        List<BackendListing> listings = backend == null
                ? BackendListing.of(Backend.installed())
                : List.of(BackendListing.of(EngineFlags.forLargeJobs(backend)));
        if (!verify) {
            print(new BackendsView(listings, Engine.fastest().backend(), DeviceChoice.here()), console);
            return ExitStatus.DONE;
        }
        var verification =
                new VerificationView(Version.current(), listings, VerificationSuite.full(), console.progress());
        print(verification, console);
        return verification.passed() ? ExitStatus.DONE : ExitStatus.FAILED;
    }

    private void print(ResultView report, Console console) throws IOException {
        if (json) {
            console.print(report.json());
        } else {
            console.print(report.text());
        }
    }
}
