package org.muster.models.internal.capture.compile;

import java.util.Arrays;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;
import org.apache.commons.numbers.gamma.Digamma;
import org.apache.commons.numbers.gamma.LogBeta;
import org.apache.commons.numbers.gamma.LogGamma;
import org.muster.data.InputException;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.predictor.Predictor;

/**
 * The f₀ animals of one population that were never caught. Beside the n that were, they add
 * f₀ log Pr(never caught) + log Γ(n + f₀ + 1) − log Γ(f₀ + 1). The first part is their chain with f₀ as its weight.
 * A vast f₀ would magnify that chain's rounding error, so it then comes from the chance λ of any capture.
 *
 * @param logSize the predictor of log f₀
 * @param row theirs in that predictor
 */
public record NeverCaught(HomogeneousGroup group, Predictor logSize, int row) {
    /** Up to this f₀, the rounding of Pr(never caught) costs the log-likelihood about 10⁻¹⁰ for each occasion. */
    private static final double MANY = 1e6;

    public double number(double[] coefficients) {
        return Math.exp(logSize.value(row, coefficients));
    }

    /** Returns log f₀, and adds its gradient. */
    public double logNumber(double[] coefficients, double[] gradient) {
        logSize.pullBack(row, 1, gradient);
        return logSize.value(row, coefficients);
    }

    /**
     * Weighs the chains before an evaluation, and returns what must be added to its result. Populations that no formula
     * tells apart share their chains, so their weights add up.
     */
    public static double weigh(List<NeverCaught> all, DenseEvaluator evaluator, double[] coefficients) {
        if (all.stream().anyMatch(each -> each.number(coefficients) > MANY)) {
            evaluator.logLikelihood(coefficients);
        }
        Map<Integer, Double> weights = new HashMap<>();
        double rest = 0;
        for (NeverCaught each : all) {
            double f0 = each.number(coefficients);
            boolean isRare = each.isRarelyCaught(f0, evaluator);
            double weight = 0;
            if (isRare) {
                double logCaught = evaluator.lastLogLikelihood(each.group.anyCapture());
                weight = each.weightOfAnyCapture(f0, evaluator);
                rest += f0 * each.logMissed(f0, evaluator) - weight * logCaught;
            }
            weights.merge(each.group.neverCaught(), isRare ? 0 : f0, Double::sum);
            weights.merge(each.group.anyCapture(), weight, Double::sum);
        }
        weights.forEach(evaluator::weigh);
        return rest;
    }

    /** Returns, after an evaluation, the weight on log λ that has the same gradient as f₀ log(1 − λ). */
    private double weightOfAnyCapture(double f0, DenseEvaluator evaluator) {
        return -f0 / Math.expm1(-evaluator.lastLogLikelihood(group.anyCapture()));
    }

    /** Tells, after an evaluation, whether Pr(never caught) is too near 1 to be raised to the power f₀. */
    private boolean isRarelyCaught(double f0, DenseEvaluator evaluator) {
        return f0 > MANY && Double.isFinite(f0) && evaluator.lastLogLikelihood(group.anyCapture()) < -1;
    }

    /** Returns log Pr(never caught), after an evaluation. */
    private double logMissed(double f0, DenseEvaluator evaluator) {
        return isRarelyCaught(f0, evaluator)
                ? Math.log1p(-Math.exp(evaluator.lastLogLikelihood(group.anyCapture())))
                : evaluator.lastLogLikelihood(group.neverCaught());
    }

    /** Refuses, after an evaluation, a model that has such animals although none could have been missed. */
    public void requirePossible(DenseEvaluator evaluator, double[] coefficients) {
        if (number(coefficients) > 0 && evaluator.lastLogLikelihood(group.neverCaught()) == Double.NEGATIVE_INFINITY) {
            String where = group.name().isEmpty() ? "" : " of population " + group.name();
            throw new InputException("The fixed values let no animal" + where
                    + " escape capture, so the number never caught must be 0. Fix f0 at 0, or free p.");
        }
    }

    /** Returns the rest of what they add. The beta function keeps its digits when f₀ is far above n. */
    public double logOrderings(double[] coefficients) {
        return LogGamma.value(group.caught()) - LogBeta.value(group.caught(), number(coefficients) + 1);
    }

    /** Adds the part of the gradient that comes through f₀, after an evaluation. */
    public void pullBack(DenseEvaluator evaluator, double[] coefficients, double[] gradient) {
        double f0 = number(coefficients);
        if (f0 > 0) {
            double byNumber = logMissed(f0, evaluator) + digammaRise(f0 + 1, group.caught());
            logSize.pullBack(row, f0 * byNumber, gradient);
        }
    }

    /** Returns all that they add to the log-likelihood, after an evaluation. */
    public double logLikelihood(DenseEvaluator evaluator, double[] coefficients) {
        double f0 = number(coefficients);
        double value = (f0 > 0 ? f0 * logMissed(f0, evaluator) : 0) + logOrderings(coefficients);
        return Double.isFinite(value) ? value : Double.NEGATIVE_INFINITY;
    }

    /** Returns the gradient of that, after an evaluation, given each chain's. */
    public double[] gradient(DenseEvaluator evaluator, double[] coefficients, double[][] byChain) {
        double f0 = number(coefficients);
        double[] gradient = new double[coefficients.length];
        if (f0 > 0) {
            boolean isRare = isRarelyCaught(f0, evaluator);
            double weight = isRare ? weightOfAnyCapture(f0, evaluator) : f0;
            double[] ofChain = byChain[isRare ? group.anyCapture() : group.neverCaught()];
            Arrays.setAll(gradient, i -> weight * ofChain[i]);
        }
        pullBack(evaluator, coefficients, gradient);
        return gradient;
    }

    /** Returns the same animals in a batch that numbers their chains differently. */
    public NeverCaught renumbered(IntUnaryOperator chains) {
        var same = new HomogeneousGroup(
                group.name(),
                group.population(),
                group.blank(),
                group.caught(),
                group.losses(),
                chains.applyAsInt(group.neverCaught()),
                chains.applyAsInt(group.anyCapture()));
        return new NeverCaught(same, logSize, row);
    }

    /** Adds to products with the Hessian of the chains, as {@link #weigh} has left them, what they lack. */
    public static void addCurvature(
            List<NeverCaught> all,
            DenseEvaluator evaluator,
            double[] coefficients,
            double[][] directions,
            double[][] products) {
        if (all.isEmpty()) {
            return;
        }
        evaluator.logLikelihood(coefficients);
        int[] chains = all.stream()
                .mapToInt(each -> each.isRarelyCaught(each.number(coefficients), evaluator)
                        ? each.group.anyCapture()
                        : each.group.neverCaught())
                .toArray();
        double[][] gradients = evaluator.chainGradients(coefficients, chains);
        for (int i = 0; i < chains.length; i++) {
            double f0 = all.get(i).number(coefficients);
            if (f0 > 0) {
                all.get(i).addCurvature(f0, evaluator, gradients[i], directions, products);
            }
        }
    }

    /**
     * Adds the second derivatives by log f₀ and by the log-likelihood c of the weighted chain, whose gradient is given.
     * The chance of a miss has the logarithm c, or log (1 − eᶜ) if they are rarely caught.
     */
    private void addCurvature(
            double f0, DenseEvaluator evaluator, double[] gradient, double[][] directions, double[][] products) {
        double slope =
                isRarelyCaught(f0, evaluator) ? -1 / Math.expm1(-evaluator.lastLogLikelihood(group.anyCapture())) : 1;
        double byChain = f0 * slope * (1 - slope);
        double byBoth = f0 * slope;
        double bySize = f0
                * (logMissed(f0, evaluator)
                        + digammaRise(f0 + 1, group.caught())
                        + f0 * trigammaRise(f0 + 1, group.caught()));
        double[] design = new double[gradient.length];
        logSize.pullBack(row, 1, design);
        for (int d = 0; d < directions.length; d++) {
            double chain = 0;
            double size = 0;
            for (int i = 0; i < gradient.length; i++) {
                chain += gradient[i] * directions[d][i];
                size += design[i] * directions[d][i];
            }
            for (int i = 0; i < gradient.length; i++) {
                products[d][i] +=
                        gradient[i] * (byChain * chain + byBoth * size) + design[i] * (byBoth * chain + bySize * size);
            }
        }
    }

    /** Returns ψ′(x + n) − ψ′(x), by recurrence up to where the asymptotic series is exact. */
    private static double trigammaRise(double x, double n) {
        double sum = 0;
        for (double at = x; ; at++) {
            double a = 1 / at;
            double b = 1 / (at + n);
            double gap = n * a * b;
            if (at >= 1e3) {
                return -sum - gap * (1 + (a + b) / 2 + (a * a + a * b + b * b) / 6);
            }
            sum += gap * (a + b);
        }
    }

    /** Returns ψ(x + n) − ψ(x). Far out the two would cancel, but there the asymptotic series is exact. */
    private static double digammaRise(double x, double n) {
        if (x < 1e4) {
            return Digamma.value(x + n) - Digamma.value(x);
        }
        double gap = n / x / (x + n);
        return Math.log1p(n / x) + gap / 2 + gap * (1 / x + 1 / (x + n)) / 12;
    }
}
