package org.muster.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.muster.cli.backends.BackendListing;
import org.muster.cli.backends.BackendsView;
import org.muster.cli.backends.VerificationView;
import org.muster.cli.flags.EngineFlags;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import org.muster.data.InputException;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.check.DeviceChoice;
import org.muster.hmm.internal.spi.Backend;
import picocli.CommandLine.Command;
import picocli.CommandLine.Option;

/** {@code muster backends}. */
@Command(
        name = "backends",
        sortOptions = false,
        optionListHeading = "%nFlags:%n",
        customSynopsis = "muster backends [FLAG...]",
        description = "Lists the back ends and devices, and why any cannot run.",
        footer = """

            Examples:
              muster backends
              muster backends --verify > report.txt
              muster backends --verify --backend opencl:1""")
final class BackendsCommand extends Subcommand {
    @Option(names = "--verify", description = "Check each device's answers against the scalar back end's.")
    private boolean verify;

    @Option(names = "--backend", paramLabel = "NAME", description = "Verify only this one.")
    private @Nullable String backend;

    @Option(names = "--json", description = "Print one JSON object instead of tables.")
    private boolean json;

    @Override
    ExitStatus run(Console console) {
        if (backend != null && !verify) {
            throw new InputException("--backend says what to verify. Add --verify, or leave it out.");
        }
        var progress = console.progress();
        progress.show(() -> "Asking the drivers");
        List<BackendListing> listings = backend == null
                ? BackendListing.of(Backend.installed())
                : List.of(BackendListing.of(EngineFlags.forLargeJobs(backend)));
        if (!verify) {
            console.print(new BackendsView(listings, Engine.fastest().backend(), DeviceChoice.here()), json);
            return ExitStatus.DONE;
        }
        var verification = VerificationView.of(listings, step -> progress.show(() -> step));
        console.print(verification, json);
        return verification.passed() ? ExitStatus.DONE : ExitStatus.FAILED;
    }
}
