package org.muster.cli;

import java.io.IOException;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.fit.FitView;
import org.muster.cli.flags.ProfileFlags;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import org.muster.data.InputException;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code muster fit}. */
@Command(
        name = "fit",
        customSynopsis = "muster fit MODEL DATA [FORMULA...] [FLAG...]",
        description = "Fits a model by maximum likelihood.",
        footer = """

            Examples:
              muster fit nmix examples/counts.csv 'lambda ~ elev' 'omega ~ elev' 'p ~ wind'
              muster fit nmix examples/counts.csv --initial negbin --out results
              muster fit nmix examples/counts.csv 'p ~ wind' --profile omega
              muster fit nmix examples/packs.csv --fates examples/collars.csv \\
                --fix 'gamma[season!="spring"]=0' --fix 'p[perfect==1]=1'
              muster fit cjs examples/birds.inp 'Phi ~ sex + mass' 'p ~ effort' \\
                --groups sex=Male,Female --covariates mass --occasions examples/effort.csv
              muster fit multistate examples/colonies.csv 'S ~ stratum'
              muster fit js examples/streams.csv 'f0 ~ stream' --population stream

            --out writes fit.json, coefficients.csv, natural.csv, covariance.csv and, for
            js, closed and robust, population.csv.""")
final class FitCommand implements Subcommand {
    @Mixin
    private ModelArguments call = new ModelArguments();

    @Mixin
    private ProfileFlags profile = new ProfileFlags();

    @Option(names = "--at", hidden = true)
    private @Nullable String at;

    @Override
    public ExitStatus run(Console console) throws IOException {
        if (at != null) {
            throw new InputException("fit finds the coefficients itself, so it takes no --at. Leave that out, or use"
                    + " loglik or states to work at given coefficients.");
        }
        return call.run(
                console,
                FitView.fileNames(call.model().family()),
                model -> FitView.of(model, profile.patterns(), console.progress()));
    }
}
