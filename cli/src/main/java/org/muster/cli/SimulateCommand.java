package org.muster.cli;

import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.replicates.Replicator;
import org.muster.analysis.internal.simulate.PowerView;
import org.muster.analysis.internal.simulate.Scenario;
import org.muster.analysis.internal.simulate.SimulatedDataView;
import org.muster.cli.flags.ModelFlags;
import org.muster.cli.flags.OutputFlags;
import org.muster.cli.flags.ScenarioFlags;
import org.muster.cli.flags.Seeds;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import org.muster.data.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.CommandSpec;
import picocli.CommandLine.Option;
import picocli.CommandLine.Spec;

/** {@code muster simulate}. */
@Command(
        name = "simulate",
        customSynopsis = {
            "muster simulate FIT [--design FILE] [FLAG...]",
            "       muster simulate MODEL DESIGN [FORMULA...] --at JSON [FLAG...]"
        },
        description = "Simulates data from a model, and measures a study's power and bias.",
        footer = """

            FIT is the --out folder of a fit or a posterior. A design is a file of data, in
            which counts may be left out.

            Examples:
              muster simulate results --seed 1 | muster fit nmix -
              muster simulate results --design plan.csv --replicates 200 --fit
              muster simulate multistate examples/colonies.csv \\
                --fix S=0.8 --fix p=0.6 --fix Psi=0.1

            --out writes simulation.json and counts.csv, fates.csv or histories.csv. With
            --fit it writes power.json, power.csv and replicates.csv.""")
final class SimulateCommand extends Subcommand {
    private static final int USUAL_FITS = 200;

    @Mixin
    private final ModelArguments arguments = new ModelArguments();

    @Mixin
    private final ScenarioFlags truth = new ScenarioFlags();

    @Option(names = "--seed", paramLabel = "N", description = Seeds.SEED_HELP)
    private @Nullable Long seed;

    @Option(names = "--fit", description = "Fit each data set, and give bias, coverage and power instead of the data.")
    private boolean fit;

    @Option(
            names = "--replicates",
            paramLabel = "N",
            description = "How many data sets (default: 1, or " + USUAL_FITS + " with --fit).")
    private @Nullable Integer replicates;

    @Spec
    void describe(CommandSpec command) {
        ModelFlags.allowSavedResult(command);
    }

    @Override
    ExitStatus run(Console console) {
        int size = replicates != null ? replicates : fit ? USUAL_FITS : 1;
        Replicator.requireCount(size, 1);
        OutputFlags output = arguments.output;
        if (!fit && !output.writesFiles() && (size > 1 || !output.isOnlyText())) {
            throw new InputException((size > 1 ? "Several data sets need files" : "--json describes files of data")
                    + ". Add --out DIR to write them, or --fit to fit each one.");
        }
        var replicator = new Replicator(arguments.engine.engine(), Seeds.seed(seed), console.progress());
        Scenario scenario = truth.scenario(arguments.model, replicator.engine(), console.progress());
        if (fit) {
            output.check(PowerView.FILES, scenario.inputs());
            return output.deliver(PowerView.of(scenario, replicator, size, console::warn), console);
        }
        console.progress().show(() -> "Simulating");
        var sets = new SimulatedDataView(scenario, replicator, size);
        if (output.writesFiles()) {
            return output.checkAndDeliver(sets, scenario.inputs(), console);
        }
        for (var parts = sets.csvLines().iterator(); parts.hasNext(); ) {
            console.printVerbatim(parts.next());
        }
        console.warn(sets.warnings());
        if (seed == null) {
            console.tell("To repeat these data, add --seed " + replicator.seed());
        }
        return ExitStatus.DONE;
    }
}
