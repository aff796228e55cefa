package org.muster.cli;

import java.util.List;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.draws.DrawRecorder;
import org.muster.analysis.internal.model.LoadedPosterior;
import org.muster.analysis.internal.sample.SamplingRun;
import org.muster.cli.flags.GivenCoefficients;
import org.muster.cli.flags.OutputFlags;
import org.muster.cli.flags.SamplingFlags;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import org.muster.data.InputException;
import org.muster.inference.SamplingListener;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code muster sample}. */
@Command(
        name = "sample",
        customSynopsis = "muster sample MODEL DATA [FORMULA...] [FLAG...]",
        description = "Draws from a model's posterior by MCMC. Formulas may have random effects.",
        footer = """

            Examples:
              muster sample nmix examples/counts.csv 'lambda ~ elev' 'p ~ wind' --seed 1
              muster sample nmix examples/counts.csv 'p ~ wind + (1|site)' --out posterior
              muster sample nmix examples/counts.csv 'p ~ wind + (1|site)' --out posterior \\
                --resume
              muster sample cjs examples/birds.inp 'Phi ~ sex + (1|time)' \\
                --groups sex=Male,Female --covariates mass --prior '*=logistic(0,1)'
              muster sample js examples/streams.csv --population stream --draws 2000

            --out writes the draws as they come to chain-1.csv, chain-2.csv and so on, in
            CmdStan's layout. At the end it adds sample.json and tables of summaries.""")
final class SampleCommand extends Subcommand {
    @Mixin
    private final ModelArguments arguments = new ModelArguments();

    @ArgGroup(validate = false, heading = "%nFlags of sampling:%n")
    private SamplingFlags flags = new SamplingFlags();

    @Option(names = "--resume", description = "Go on with the run in --out, after Ctrl-C or a crash.")
    private boolean resume;

    @Option(names = "--at", hidden = true)
    private @Nullable String at;

    @Override
    ExitStatus run(Console console) {
        OutputFlags output = arguments.output;
        if (at != null) {
            throw new InputException("sample draws the coefficients itself, so it takes no --at. Leave that out, or"
                    + " use --fix to hold a parameter at a value.");
        }
        if (resume && !output.writesFiles()) {
            throw new InputException("--resume needs the --out of the run that is to go on. Repeat that run's whole"
                    + " command, and add --resume.");
        }
        var sampling = flags.sampling();
        output.check(List.of(), arguments.model.files().all());
        var engine = arguments.engine.engine();
        var described = arguments.model.build(GivenCoefficients.NONE, false, engine, console.progress());
        try (var model = new LoadedPosterior(described, sampling.priors(), engine)) {
            var run = new SamplingRun(model, sampling, console.progress());
            console.warn(model.warnings());
            if (output.writesFiles()) {
                return new RecordedRun(output, console).sample(run, resume, flags.hasSeed());
            }
            var draws = run.draw(DrawRecorder.Earlier.NOTHING, new SamplingListener() {});
            return output.deliver(run.summarise(draws, output.isOnlyText()), console);
        }
    }
}
