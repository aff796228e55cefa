package org.muster.cli;

import java.io.IOException;
import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.fit.FitView;
import org.muster.analysis.internal.fit.StatesView;
import org.muster.cli.flags.GivenCoefficients;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code muster states}. */
@Command(
        name = "states",
        customSynopsis = "muster states MODEL DATA [FORMULA...] [--at JSON] [FLAG...]",
        description =
                "Estimates abundance at each site and in total (nmix), or where each animal was (capture models). Without --at, fits first.",
        footer = """

            Examples:
              muster states nmix examples/counts.csv 'p ~ wind' --out abundance
              muster states nmix examples/counts.csv 'p ~ wind' --at abundance
              muster states multistate examples/colonies.csv 'S ~ stratum' --out paths

            --out writes abundance.csv and totals.csv (nmix) or states.csv (capture
            models), and the files of any fit.""")
final class StatesCommand implements Subcommand {
    @Mixin
    private ModelArguments call = new ModelArguments();

    @Option(names = "--at", paramLabel = "JSON", description = GivenCoefficients.HELP)
    private @Nullable String at;

    @Override
    public ExitStatus run(Console console) throws IOException {
        List<String> files = new ArrayList<>(StatesView.fileNames(call.model().family()));
        if (at == null) {
            files.addAll(FitView.fileNames(call.model().family()));
            return call.run(console, files, model -> StatesView.fitted(model, console.progress()));
        }
        GivenCoefficients given = GivenCoefficients.read(at);
        return call.run(
                console,
                files,
                given,
                model -> StatesView.at(
                        model,
                        given.inOrder(model.likelihood().names()),
                        given.warningsFor(model.described()),
                        console.progress()));
    }
}
