package org.muster.models.internal.classic.estimators;

import static org.muster.models.internal.classic.estimators.FormulaEstimate.TAIL;

import java.util.function.ToDoubleFunction;
import org.apache.commons.statistics.distribution.GammaDistribution;
import org.apache.commons.statistics.distribution.TDistribution;
import org.muster.models.internal.classic.estimators.CatchTotals.Sample;

/**
 * Estimates that make a weighted sum of the recaptures equal its expectation, Σ w n M / (N − D), where D is the animals
 * lost so far. Schnabel's weights are 1, and Schumacher and Eschmeyer's are M.
 */
public final class Schnabel {
    static final String NO_RECAPTURES = "No animal was recaptured, so N has a lower limit but no estimate.";

    private final CatchTotals catches;
    private final ToDoubleFunction<Sample> weight;
    private final double observed;
    private final double removed;

    private Schnabel(CatchTotals all, ToDoubleFunction<Sample> weight, ClassicResultBuilder result) {
        this.weight = weight;
        catches = all.informative();
        observed = weighted(Sample::recaptures);
        removed = catches.samples().getLast().removed();
        if (observed == 0) {
            result.warn(NO_RECAPTURES);
        }
    }

    public static void plain(CatchTotals catches, ClassicResultBuilder result) {
        var sums = new Schnabel(catches, _ -> 1, result);
        double size = sums.sizeFor(sums.observed);
        // The exact limits of a Poisson mean are quantiles of gamma distributions.
        double most = GammaDistribution.of(sums.observed + 1, 1).inverseSurvivalProbability(TAIL);
        double least =
                sums.observed == 0 ? 0 : GammaDistribution.of(sums.observed, 1).inverseCumulativeProbability(TAIL);
        double error = sums.error(size, sums.observed);
        result.addSize(new FormulaEstimate(size, error, sums.sizeFor(most), sums.sizeFor(least)), catches.seen());
        result.note("The interval is exact for recaptures that are Poisson.");
    }

    public static void regression(CatchTotals catches, ClassicResultBuilder result) {
        var sums = new Schnabel(catches, Sample::marks, result);
        double size = sums.sizeFor(sums.observed);
        double seen = catches.seen();
        double lower = ConfidenceLimits.leastSize(seen, total -> !(sums.score(total) < -FormulaEstimate.Z));
        double upper = ConfidenceLimits.leastSize(seen, total -> sums.score(total) > FormulaEstimate.Z);
        result.addSize(new FormulaEstimate(size, sums.error(size, sums.variance(size)), lower, upper), seen);
        result.add("N_regression", sums.byResiduals(size).within(seen, Double.POSITIVE_INFINITY));
        result.note("The interval of N is from the sampling variance of the recaptures.");
        result.note("That of N_regression is the textbooks', from the residuals, and tends to be too narrow.");
    }

    private FormulaEstimate byResiduals(double size) {
        int freedom = catches.samples().size() - 1;
        double squares =
                catches.sum(sample -> Math.pow(sample.recaptures() - expected(sample, size), 2) / sample.captures());
        if (freedom == 0 || squares < FormulaEstimate.ROUNDING * FormulaEstimate.ROUNDING) {
            return FormulaEstimate.withoutInterval(size);
        }
        double variance = squares / freedom * weighted(sample -> sample.captures() * sample.marks());
        double margin = TDistribution.of(freedom).inverseSurvivalProbability(TAIL) * Math.sqrt(variance);
        return new FormulaEstimate(size, error(size, variance), sizeFor(observed + margin), sizeFor(observed - margin));
    }

    /** Returns the size at which a sum is expected. Without losses, that is a plain ratio. */
    private double sizeFor(double sum) {
        if (removed == 0 || sum <= 0) {
            return weighted(sample -> sample.captures() * sample.marks()) / Math.max(0, sum);
        }
        return ConfidenceLimits.leastSize(removed, size -> weighted(sample -> expected(sample, size)) <= sum);
    }

    /** Carries the variance of the sum over to the size, by the delta method. */
    private double error(double size, double variance) {
        double slope = weighted(sample -> expected(sample, size) / (size - sample.removed()));
        return FormulaEstimate.normal(size, variance / (slope * slope)).error();
    }

    /** Is corrected for continuity by half of the least that one recapture can add. */
    private double score(double size) {
        double excess = observed - weighted(sample -> expected(sample, size));
        double step = catches.samples().stream().mapToDouble(weight).min().orElseThrow();
        return Math.signum(excess) * Math.max(0, Math.abs(excess) - step / 2) / Math.sqrt(variance(size));
    }

    /** Each occasion's recaptures are hypergeometric, given those before. */
    private double variance(double size) {
        return weighted(sample -> {
            double present = size - sample.removed();
            return weight.applyAsDouble(sample)
                    * expected(sample, size)
                    * (1 - sample.marks() / present)
                    * (present - sample.captures())
                    / Math.max(1, present - 1);
        });
    }

    private static double expected(Sample sample, double size) {
        return sample.captures() * sample.marks() / (size - sample.removed());
    }

    private double weighted(ToDoubleFunction<Sample> term) {
        return catches.sum(sample -> weight.applyAsDouble(sample) * term.applyAsDouble(sample));
    }
}
