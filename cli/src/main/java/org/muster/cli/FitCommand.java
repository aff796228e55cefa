package org.muster.cli;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.Stack;
import org.jspecify.annotations.Nullable;
import org.muster.analysis.internal.fit.FitView;
import org.muster.cli.flags.GivenCoefficients;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import org.muster.data.InputException;
import org.muster.inference.Optimiser;
import picocli.CommandLine.Command;
import picocli.CommandLine.IParameterPreprocessor;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Model.ArgSpec;
import picocli.CommandLine.Model.CommandSpec;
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
              muster fit nmix examples/counts.csv --starts 50 --at '{"p:(Intercept)": -1}'
              muster fit nmix examples/packs.csv --fates examples/collars.csv \\
                --fix 'gamma[season!="spring"]=0' --fix 'p[perfect==1]=1'
              muster fit cjs examples/birds.inp 'Phi ~ sex + mass' 'p ~ effort' \\
                --groups sex=Male,Female --covariates mass --occasions examples/effort.csv
              muster fit multistate examples/colonies.csv 'S ~ stratum'
              muster fit js examples/streams.csv 'f0 ~ stream' --population stream

            --out writes fit.json, coefficients.csv, natural.csv, covariance.csv and, for
            js, closed and robust, population.csv.""")
final class FitCommand extends Subcommand {
    private static final String ALL = "*";

    /** Keeps a formula that follows a bare {@code --profile} from being taken for its pattern. */
    static final class LeavesFormulas implements IParameterPreprocessor {
        @Override
        @SuppressWarnings("JdkObsolete") // The type is picocli's.
        public boolean preprocess(Stack<String> args, CommandSpec command, ArgSpec flag, Map<String, Object> info) {
            if (!args.isEmpty() && args.peek().contains("~")) {
                args.push(ALL);
            }
            return false;
        }
    }

    @Mixin
    private final ModelArguments arguments = new ModelArguments();

    @Option(
            names = "--profile",
            arity = "0..1",
            paramLabel = "PATTERN",
            fallbackValue = ALL,
            preprocessor = LeavesFormulas.class,
            description = "Add profile-likelihood intervals: for all coefficients, for a parameter's (omega), or for"
                    + " those that match ('*:elev'). Repeatable.")
    private List<String> profiled = new ArrayList<>();

    @Option(
            names = "--starts",
            paramLabel = "N",
            description = "Search from exactly this many starting points (default: as many as are needed and cheap).")
    private @Nullable Integer starts;

    @Option(
            names = "--at",
            paramLabel = "JSON",
            description = "Starting values for some or all coefficients, by name: a JSON object, a file that holds one,"
                    + " or a saved fit or its folder. Other starts are tried too, unless --starts is 1.")
    private @Nullable String at;

    @Override
    ExitStatus run(Console console) {
        Optimiser optimiser = optimiser();
        GivenCoefficients given = GivenCoefficients.read(at);
        List<String> files = FitView.fileNames(arguments.model.family());
        // Starting values do not change the model, so a saved fit's levels and scaling are not taken over.
        return arguments.run(console, files, GivenCoefficients.NONE, model -> {
            Optimiser started =
                    at == null ? optimiser : optimiser.withStartingValues(given.startingValuesFor(model.described()));
            return FitView.of(model, started, profiled, console.progress());
        });
    }

    private Optimiser optimiser() {
        try {
            return starts == null ? Optimiser.defaults() : Optimiser.defaults().withStarts(starts);
        } catch (IllegalArgumentException e) {
            throw new InputException("--starts: " + e.getMessage(), e);
        }
    }
}
