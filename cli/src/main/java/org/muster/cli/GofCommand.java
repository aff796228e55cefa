package org.muster.cli;

import java.nio.file.Path;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.gof.GofView;
import org.muster.analysis.internal.gof.GoodnessOfFit;
import org.muster.analysis.internal.input.Reading;
import org.muster.analysis.internal.replicates.Replicator;
import org.muster.analysis.internal.saved.SavedModel;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.cli.flags.EngineFlags;
import org.muster.cli.flags.MovedDataFlags;
import org.muster.cli.flags.OutputFlags;
import org.muster.cli.flags.Seeds;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code muster gof}. */
@Command(
        name = "gof",
        customSynopsis = "muster gof FIT [--replicates N] [--seed N] [FLAG...]",
        description = "Checks how well a saved fit or posterior fits its data.",
        footer = """

            Examples:
              muster fit multistate examples/colonies.csv 'S ~ stratum' --out colonies
              muster gof colonies --seed 1 --out colonies

            A fit gets a parametric bootstrap, with p-values and c-hat. A posterior gets
            posterior predictive checks. --out writes gof.json and gof.csv.""")
final class GofCommand extends Subcommand {
    @Parameters(index = "0", paramLabel = "FIT", description = "An --out folder, or its fit.json or sample.json.")
    private Path fit = Path.of("");

    @Option(
            names = "--replicates",
            paramLabel = "N",
            description = "How many sets of data to simulate (default: 200 for a fit, 1000 for a posterior).")
    private @Nullable Integer replicates;

    @Option(names = "--seed", paramLabel = "N", description = Seeds.SEED_HELP)
    private @Nullable Long seed;

    @Mixin
    private final MovedDataFlags moved = new MovedDataFlags();

    @Mixin
    private final EngineFlags engineFlags = new EngineFlags();

    @Mixin
    private final OutputFlags output = new OutputFlags();

    @Override
    ExitStatus run(Console console) {
        Replicator.requireCount(Objects.requireNonNullElse(replicates, 1), 1);
        var engine = engineFlags.engine();
        console.progress().show(() -> "Reading " + fit);
        SavedResult result = SavedResult.open(fit);
        var saved = new SavedModel(result);
        var files = saved.files(moved.files());
        output.check(GofView.FILES, files.all());
        var described = saved.rebuild(files, Reading.ofAllColumns(engine.threads(), console.progress()));
        int count = Objects.requireNonNullElse(replicates, GoodnessOfFit.usualReplicates(result));
        var check = GoodnessOfFit.run(result, described.model(), engine, count, Seeds.seed(seed), console.progress());
        return output.deliver(new GofView(result, described, check), console);
    }
}
