package org.muster.analysis.internal.estimate;

import static org.muster.analysis.internal.text.Numerals.fixed;

import java.util.function.Function;
import java.util.function.ToDoubleFunction;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;
import org.muster.analysis.internal.text.Numerals;
import org.muster.analysis.internal.text.TextTable;
import org.muster.inference.Summary;

/** Adds the columns that every table of posterior summaries has. */
public final class SummaryColumns {
    private static final double FEW_ANIMALS = 10;
    private static final double MANY_ANIMALS = 1e6;
    private static final double COUNTLESS_ANIMALS = 1e10;

    private SummaryColumns() {}

    /** Adds a column for each part of a summary. */
    public static <R> OutputTable<R> addTo(OutputTable<R> table, Function<R, Summary> summary) {
        return table.column("mean", summary.andThen(each -> Value.of(each.mean())))
                .column("sd", summary.andThen(each -> Value.of(each.sd())))
                .column("q2.5", summary.andThen(each -> Value.of(each.lower())))
                .column("q50", summary.andThen(each -> Value.of(each.median())))
                .column("q97.5", summary.andThen(each -> Value.of(each.upper())))
                .column("rhat", summary.andThen(each -> Value.of(each.rhat())))
                .column("ess_bulk", summary.andThen(each -> Value.of(each.bulkEss())))
                .column("ess_tail", summary.andThen(each -> Value.of(each.tailEss())))
                .column("mcse_mean", summary.andThen(each -> Value.of(each.meanError())))
                .column("mcse_sd", summary.andThen(each -> Value.of(each.sdError())));
    }

    /** Adds the mean, standard deviation, median and interval, with as many digits as the spread warrants. */
    public static <R> TextTable<R> addValue(TextTable<R> table, Function<R, Summary> summary) {
        return table.numbers("Mean", summary.andThen(each -> show(each, Summary::mean)))
                .numbers("SD", summary.andThen(each -> show(each, Summary::sd)))
                .numbers("Median", summary.andThen(each -> show(each, Summary::median)))
                .intervals(
                        "95% interval",
                        summary.andThen(each -> show(each, Summary::lower)),
                        summary.andThen(each -> show(each, Summary::upper)));
    }

    private static String show(Summary summary, ToDoubleFunction<Summary> part) {
        // Not the standard deviation, which a long tail can make larger than the median.
        double spread = Math.min(summary.median() - summary.lower(), summary.upper() - summary.median()) / 2;
        double number = part.applyAsDouble(summary);
        boolean isHeadcount = summary.median() >= FEW_ANIMALS && spread >= 1 && number < MANY_ANIMALS;
        return isHeadcount ? fixed(number, 1) : Numerals.within(number, spread);
    }

    /** Adds the same for a whole number of animals. */
    public static <R> TextTable<R> addHeadcount(TextTable<R> table, Function<R, Summary> summary) {
        return table.numbers("Mean", summary.andThen(each -> animals(each.mean(), 1)))
                .numbers("SD", summary.andThen(each -> animals(each.sd(), 1)))
                .numbers("Median", summary.andThen(each -> animals(each.median(), 0)))
                .intervals(
                        "95% interval",
                        summary.andThen(each -> animals(each.lower(), 0)),
                        summary.andThen(each -> animals(each.upper(), 0)));
    }

    private static String animals(double number, int decimals) {
        return number < COUNTLESS_ANIMALS ? fixed(number, decimals) : Numerals.significant(number);
    }
}
