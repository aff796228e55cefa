package org.muster.models.internal.classic.estimators;

import static org.muster.models.internal.classic.estimators.FormulaEstimate.TAIL;

import org.muster.data.InputException;
import org.muster.models.internal.classic.estimators.CatchTotals.Sample;

/** Estimates from the marked share of one catch. Animals lost before that catch are added back. */
public final class Petersen {
    /** With fewer recaptures, the bias is not negligible (Robson and Regier 1964). */
    private static final int FEW = 7;

    private Petersen() {}

    public static void plain(CatchTotals catches, ClassicResultBuilder result) {
        Sample sample = second(catches);
        double n = sample.captures();
        double m = sample.recaptures();
        double marks = sample.marks();
        double variance = marks * n * (marks - m) * (n - m) / (m * m * m);
        addExactly(marks * n / m + sample.removed(), variance, sample, catches.seen(), result);
        if (m == 0) {
            result.warn(Schnabel.NO_RECAPTURES);
        } else if (m < FEW) {
            result.warn("With under " + FEW + " recaptures, Petersen's estimate tends to be too high. Use chapman.");
        }
    }

    public static void chapman(CatchTotals catches, ClassicResultBuilder result) {
        Sample sample = second(catches);
        addExactly(chapman(sample), chapmanVariance(sample), sample, catches.seen(), result);
        if (sample.recaptures() == 0) {
            result.warn("No animal was recaptured, so N has no upper limit, and its estimate means little.");
        } else if (sample.recaptures() < FEW) {
            result.warn("With under " + FEW + " recaptures, Chapman's estimate may be too low. Trust the interval.");
        }
    }

    public static void mean(CatchTotals catches, ClassicResultBuilder result) {
        CatchTotals useful = catches.informative();
        int count = useful.samples().size();
        double variance = useful.sum(Petersen::chapmanVariance) / ((double) count * count);
        FormulaEstimate size =
                FormulaEstimate.logNormalAbove(catches.seen(), useful.sum(Petersen::chapman) / count, variance);
        boolean isBounded = useful.sum(Sample::recaptures) > 0;
        result.addSize(isBounded ? size : FormulaEstimate.withoutInterval(size.value()), catches.seen());
        result.note("N is the mean of Chapman's estimates. The interval is log-normal for the animals never caught.");
        long sparse = (long) useful.sum(sample -> sample.recaptures() < FEW ? 1 : 0);
        if (sparse > 0) {
            result.warn(sparse + " of the " + count + " estimates in the mean rest on under " + FEW
                    + " recaptures, so N and its limits may be too low. Use schnabel.");
        }
    }

    private static double chapman(Sample sample) {
        return (sample.marks() + 1) * (sample.captures() + 1) / (sample.recaptures() + 1) - 1 + sample.removed();
    }

    private static double chapmanVariance(Sample sample) {
        double n = sample.captures();
        double m = sample.recaptures();
        double marks = sample.marks();
        return (marks + 1) * (n + 1) * (marks - m) * (n - m) / ((m + 1) * (m + 1) * (m + 2));
    }

    private static Sample second(CatchTotals catches) {
        int occasions = catches.samples().size();
        if (occasions != 2) {
            throw new InputException(catches.source() + ": this estimator needs 2 occasions, the marking and the"
                    + " recapture, but the data have " + occasions + "."
                    + (occasions > 2 ? " Use schnabel or mean-petersen." : " Give each its own row."));
        }
        return catches.informative().samples().getFirst();
    }

    /** The interval holds each whole N at which the recaptures are in neither tail. */
    private static void addExactly(double size, double variance, Sample at, double seen, ClassicResultBuilder result) {
        double m = at.recaptures();
        double lower = ConfidenceLimits.leastSize(seen, total -> atMost(m, total, at) > TAIL);
        double beyond = ConfidenceLimits.leastSize(seen, total -> 1 - atMost(m - 1, total, at) <= TAIL);
        double error = FormulaEstimate.normal(size, variance).error();
        result.addSize(new FormulaEstimate(size, error, lower, beyond - 1), seen);
        result.note("The interval is exact, from the hypergeometric distribution.");
    }

    private static double atMost(double recaptures, double total, Sample sample) {
        double size = Math.floor(total) - sample.removed();
        return ConfidenceLimits.hypergeometric(size, sample.marks(), sample.captures(), recaptures);
    }
}
