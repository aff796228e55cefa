package org.muster.cli;

import java.io.IOException;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import org.jspecify.annotations.Nullable;
import org.muster.cli.family.BuiltModel;
import org.muster.cli.family.Provenance;
import org.muster.cli.family.ReadingFlags;
import org.muster.cli.output.Console;
import org.muster.cli.output.Report;
import org.muster.cli.output.Value;
import org.muster.cli.predict.ExpectedAbundanceReport;
import org.muster.cli.predict.OtherSites;
import org.muster.cli.predict.PredictionReport;
import org.muster.cli.predict.SavedAbundanceReport;
import org.muster.cli.saved.Replay;
import org.muster.cli.saved.SavedResult;
import org.muster.data.InputException;
import picocli.CommandLine.ArgGroup;
import picocli.CommandLine.Command;
import picocli.CommandLine.Mixin;
import picocli.CommandLine.Option;
import picocli.CommandLine.Parameters;

/** {@code muster predict}. */
@Command(
        name = "predict",
        mixinStandardHelpOptions = true,
        parameterListHeading = "%n",
        optionListHeading = "%nFlags:%n",
        customSynopsis = {
            "muster predict FIT NEW [--parameter NAME]... [FLAG...]",
            "       muster predict FIT [--ahead N] [--sites FILE] [FLAG...]"
        },
        description = "Predicts parameters for new covariates, or abundance by period, from a saved fit.",
        footer = """

            Examples:
              muster predict results plots.csv
              muster predict results plots.csv --parameter lambda --out predicted
              muster predict results --ahead 5

            --out writes predictions.csv or, without NEW, expected-abundance.csv.""")
final class PredictCommand implements Subcommand {
    @Parameters(
            index = "0",
            paramLabel = "FIT",
            description = "The --out folder of a fit or a posterior, or its fit.json or sample.json.")
    private Path fit = Path.of("");

    @Parameters(
            index = "1",
            arity = "0..1",
            paramLabel = "NEW",
            description = "A table of covariates, or - for standard input. Without it, abundance is predicted.")
    private @Nullable Path table;

    @Option(
            names = "--parameter",
            paramLabel = "NAME",
            split = ",",
            description = "Predict only this one (default: all whose covariates NEW has). Repeatable.")
    private List<String> parameters = new ArrayList<>();

    @Option(names = "--ahead", paramLabel = "N", description = "Project abundance N periods beyond the last.")
    private @Nullable Integer ahead;

    @Option(
            names = "--sites",
            paramLabel = "FILE",
            description = "Predict abundance at other sites: a table with site, period and covariates.")
    private @Nullable Path sites;

    @Mixin
    private MovedData moved = new MovedData();

    @Mixin
    private Delivery delivery = new Delivery();

    @ArgGroup(validate = false, heading = "%nFlags of NEW and --sites:%n")
    private ReadingFlags layout = new ReadingFlags();

    @Override
    public ExitStatus run(Console console) throws IOException {
        SavedResult result = SavedResult.open(fit);
        if (!Provenance.hasCodings(result.json().object())) {
            throw new InputException(result.file() + " was saved without its levels and scaling. Fit the model again.");
        }
        return delivery.deliver(
                table == null ? abundance(result, console) : parameters(result, table, console), console);
    }

    private Report parameters(SavedResult result, Path file, Console console) {
        if (ahead != null || sites != null) {
            throw new InputException(
                    (ahead != null ? "--ahead" : "--sites") + " is for abundance, and " + file
                            + " asks for parameters. Leave one out. For abundance at the sites of a file, give it with --sites.");
        }
        refuseMovedData("Predicting parameters");
        delivery.check(List.of(PredictionReport.FILE), List.of(file));
        console.progress().show(() -> "Predicting");
        return new PredictionReport(result, layout.covariates(file), parameters);
    }

    private Report abundance(SavedResult result, Console console) {
        if (!parameters.isEmpty()) {
            throw new InputException("--parameter needs a table of covariates. Name one after " + fit + ".");
        }
        List<Value.Field> ofFile = layout.options().fields();
        if (sites == null && !ofFile.isEmpty()) {
            throw new InputException("--" + ofFile.getFirst().name() + " is for a new file, and this call has none."
                    + " Leave it out: the fit's own data are read as they were.");
        }
        if (!result.model().equals("nmix")) {
            Report report = SavedAbundanceReport.of(result, ahead != null && ahead != 0, sites != null);
            refuseMovedData("A " + result.model() + " model's abundance");
            delivery.check(List.of(ExpectedAbundanceReport.FILE), List.of());
            return report;
        }
        BuiltModel built;
        if (sites == null) {
            var replay = new Replay(result);
            Map<String, Path> inputs = replay.inputs(moved.files());
            delivery.check(List.of(ExpectedAbundanceReport.FILE), List.copyOf(inputs.values()));
            built = replay.rebuild(inputs, console.progress());
        } else {
            refuseMovedData("--sites");
            delivery.check(List.of(ExpectedAbundanceReport.FILE), List.of(sites));
            built = OtherSites.build(result, sites, layout, console.progress());
        }
        console.progress().show(() -> "Predicting abundance");
        return new ExpectedAbundanceReport(result, built, sites, ahead == null ? 0 : ahead);
    }

    private void refuseMovedData(String job) {
        moved.files().keySet().stream().findFirst().ifPresent(flag -> {
            throw new InputException(job + " needs none of the fit's data. Leave out --" + flag + ".");
        });
    }
}
