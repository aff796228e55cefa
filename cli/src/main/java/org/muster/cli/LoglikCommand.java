package org.muster.cli;

import java.util.ArrayList;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.fit.LogLikelihoodView;
import org.muster.analysis.internal.fit.LogLikelihoodView.Detail;
import org.muster.cli.flags.GivenCoefficients;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import org.muster.data.Histories;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;

/** {@code muster loglik}. */
@Command(
        name = "loglik",
        customSynopsis = "muster loglik MODEL DATA [FORMULA...] --at JSON [FLAG...]",
        description = "Gives the log-likelihood and its gradient at given coefficients.",
        footer = """

            Examples:
              muster loglik nmix examples/counts.csv --at results/fit.json --initial negbin
              muster loglik nmix examples/counts.csv --fix gamma=1 --fix omega=0.7 \\
                --at '{"lambda:(Intercept)": 1.3, "p:(Intercept)": 0}'
              muster loglik multistate examples/colonies.csv --histories \\
                --fix S=0.8 --fix p=0.6 --fix Psi=0.1

            --out writes loglik.json, and hessian.csv, pointwise.csv or histories.csv
            with the flag of that name.""")
final class LoglikCommand extends Subcommand {
    @Mixin
    private final ModelArguments arguments = new ModelArguments();

    @Option(names = "--at", paramLabel = "JSON", description = GivenCoefficients.HELP)
    private @Nullable String at;

    @Option(names = "--hessian", description = "Also give the matrix of second derivatives.")
    private boolean hessian;

    @Option(names = "--pointwise", description = "List each site's or animal's own log-likelihood and gradient.")
    private boolean pointwise;

    @Option(names = "--histories", description = "List the probability of each capture history.")
    private boolean histories;

    @Override
    ExitStatus run(Console console) {
        GivenCoefficients given = GivenCoefficients.read(at);
        List<Detail> details = new ArrayList<>();
        if (hessian) {
            details.add(Detail.HESSIAN);
        }
        if (pointwise) {
            details.add(Detail.POINTWISE);
        }
        if (histories) {
            arguments.model.requireData(Histories.class, "--histories");
            details.add(Detail.HISTORIES);
        }
        List<String> files = new ArrayList<>(List.of(LogLikelihoodView.FILE));
        details.forEach(detail -> files.add(detail.file));
        return arguments.run(console, files, given, model -> {
            console.progress().show(() -> "Computing the log-likelihood");
            return LogLikelihoodView.of(
                    model, given.valuesFor(model.described()), given.warningsFor(model.described()), details);
        });
    }
}
