package org.muster.cli;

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
final class StatesCommand extends Subcommand {
    @Mixin
    private final ModelArguments arguments = new ModelArguments();

    @Option(names = "--at", paramLabel = "JSON", description = GivenCoefficients.HELP)
    private @Nullable String at;

    @Override
    ExitStatus run(Console console) {
        List<String> files = new ArrayList<>(StatesView.fileNames(arguments.model.family()));
        GivenCoefficients given = GivenCoefficients.read(at);
        if (at == null) {
            files.addAll(FitView.fileNames(arguments.model.family()));
            return arguments.run(console, files, given, model -> StatesView.fitted(model, console.progress()));
        }
        return arguments.run(console, files, given, model -> {
            double[] values = given.valuesFor(model.described());
            return StatesView.at(
                    model, values, given.isInfinite(), given.warningsFor(model.described()), console.progress());
        });
    }
}
