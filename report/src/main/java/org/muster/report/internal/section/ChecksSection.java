package org.muster.report.internal.section;

import static org.muster.analysis.internal.text.Numerals.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.function.UnaryOperator;
import java.util.stream.IntStream;
import org.muster.analysis.internal.gof.DiscrepancyStatistic;
import org.muster.analysis.internal.gof.GoodnessOfFit;
import org.muster.analysis.internal.gof.ReferenceDistribution;
import org.muster.report.internal.figure.Figure;
import org.muster.report.internal.figure.NumberedFigures;
import org.muster.report.internal.page.Block;
import org.muster.report.internal.page.PageTable;
import org.muster.report.internal.page.Section;
import org.muster.report.internal.plot.HistogramPlot;
import org.muster.report.internal.plot.ScatterPlot;
import org.muster.report.internal.result.CheckOutcome;
import org.muster.report.internal.table.PageNumerals;

/** Whether the data look like data from the model. */
public record ChecksSection(CheckOutcome checks, NumberedFigures gallery, UnaryOperator<String> wording) {
    public Section section() {
        List<Block> blocks = switch (checks) {
            case CheckOutcome.Skipped(String reason) ->
                List.of(new Block.Caution("The fit was not checked. " + wording.apply(reason)));
            case CheckOutcome.Done(GoodnessOfFit fit) -> blocks(fit);
        };
        return new Section("checks", "Fit checks", blocks);
    }

    private List<Block> blocks(GoodnessOfFit fit) {
        List<Block> blocks = new ArrayList<>();
        if (fit.succeeded() < fit.attempted()) {
            blocks.add(new Block.Caution((fit.isPosterior() ? "Replicates: " : "Refits: ")
                    + fit.replicates().failuresText() + "."));
        }
        fit.verdict().forEach(paragraph -> blocks.add(new Block.Paragraph(forReaders(paragraph))));
        if (fit.succeeded() > 0) {
            blocks.add(table(fit));
            blocks.add(Block.Row.of(Arrays.stream(DiscrepancyStatistic.values())
                    .map(each -> figure(each, fit))
                    .toList()));
        }
        return blocks;
    }

    /** The verdict is worded for the command line, which the page's readers may never have seen. */
    private static String forReaders(String paragraph) {
        return paragraph
                .replaceAll("with muster compare ‹c-hat› \\S+,", "by QAICc,")
                .replace(" Ask for more with ‹replicates›.", "")
                .replace("c-hat", "ĉ");
    }

    private static PageTable<DiscrepancyStatistic> table(GoodnessOfFit fit) {
        String method = fit.isPosterior()
                ? "A data set was simulated at each of " + count(fit.attempted(), "draw") + ", with seed " + fit.seed()
                        + ". Observed and simulated values are means over the draws."
                : "The model was refitted to each of " + count(fit.attempted(), "data set")
                        + " simulated from it, with seed " + fit.seed()
                        + ". The ratio ĉ is the observed value over the simulated"
                        + " mean. No interval on this page is widened by it.";
        return new PageTable<>(
                        fit.isPosterior() ? "Posterior predictive checks" : "Parametric bootstrap",
                        List.of(DiscrepancyStatistic.values()))
                .words("Statistic", DiscrepancyStatistic::title)
                .numbers("Observed", each -> number(fit.of(each).observedMean()))
                .numbers("Simulated mean", each -> number(fit.of(each).simulatedMean()))
                .numbers(
                        "Central 95%",
                        each -> number(fit.of(each).quantile(2.5)) + " to "
                                + number(fit.of(each).quantile(97.5)))
                .numbers("p-value", each -> PageNumerals.fixed(fit.of(each).pValue(), 3))
                .numbers("ĉ", each -> PageNumerals.fixed(fit.of(each).cHat(), 2))
                .notes(List.of(
                        method,
                        "A p-value is small if the data lie further from the model than its own data do.",
                        fit.succeeded() == fit.attempted() ? "None failed." : ""));
    }

    private static String number(double value) {
        return PageNumerals.fixed(OptionalDouble.of(value), 1);
    }

    private Figure figure(DiscrepancyStatistic statistic, GoodnessOfFit fit) {
        ReferenceDistribution comparison = fit.of(statistic);
        double[] observed = comparison.observed();
        double[] simulated = comparison.simulated();
        String name = statistic.title();
        if (!fit.isPosterior()) {
            return gallery.add(
                    name + " in the bootstrap",
                    "If the model fits, the line lies among the bars. A line to their right means a poor fit.",
                    new HistogramPlot(name, Arrays.stream(simulated).boxed().toList(), observed[0]));
        }
        List<ScatterPlot.Pair> pairs = IntStream.range(0, observed.length)
                .mapToObj(i -> new ScatterPlot.Pair(observed[i], simulated[i]))
                .toList();
        return gallery.add(
                name + " at each draw",
                "If the model fits, points lie on both sides of the line. Points mostly below it mean a poor fit.",
                new ScatterPlot(name, pairs));
    }
}
