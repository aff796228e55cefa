package org.muster.models.internal.classic.estimators;

import static org.muster.models.internal.classic.estimators.FormulaEstimate.Z;
import static org.muster.models.internal.classic.estimators.FormulaEstimate.withoutInterval;

import java.math.BigInteger;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.muster.data.InputException;

/** The jackknife of Burnham and Overton (1978, 1979). Each order weighs an animal by how often it was caught. */
public final class Jackknife {
    private static final int HIGHEST_ORDER = 5;
    private static final NormalDistribution NORMAL = NormalDistribution.of(0, 1);
    private static final double CRITICAL = Z * Z;

    private final double[] animals;
    private final double seen;

    /** Takes how many animals were caught once, twice, and so on up to the number of occasions. */
    public Jackknife(String source, double[] animals) {
        this.animals = animals;
        seen = sum(_ -> 1);
        if (animals.length < 2 || seen < 2) {
            throw new InputException(source + ": the jackknife needs at least 2 occasions and 2 animals.");
        }
    }

    public void estimate(ClassicResultBuilder result) {
        long recaptures = (long) sum(times -> times - 1);
        result.note("Occasions: " + animals.length + ". Animals seen: " + (long) seen + ". Recaptures: " + recaptures
                + ".");
        // An order as high as the number of occasions only repeats the one below.
        int highest = Math.min(HIGHEST_ORDER, animals.length - 1);
        int chosen = IntStream.range(1, highest)
                .filter(order -> chiSquare(order) < CRITICAL)
                .findFirst()
                .orElse(highest);
        // As in program CAPTURE, go only as far towards that order as makes the test just pass.
        boolean isBetween = chosen > 1 && chosen < highest && Double.isFinite(chiSquare(chosen - 1));
        double back = isBetween ? (CRITICAL - chiSquare(chosen)) / (chiSquare(chosen - 1) - chiSquare(chosen)) : 0;
        FormulaEstimate size =
                sizeEstimate(times -> (1 - back) * weight(chosen, times) + back * weight(chosen - 1, times));
        FormulaEstimate given = recaptures == 0 ? withoutInterval(Double.NaN) : size;
        result.addSize(FormulaEstimate.logNormalAbove(seen, given.value(), varianceWithChoice(highest)), seen);
        result.add("N_conditional", given);
        result.add("order", withoutInterval(recaptures == 0 ? Double.NaN : chosen - back));
        for (int order : IntStream.rangeClosed(1, highest).toArray()) {
            result.add("N" + order, sizeEstimate(times -> weight(order, times)));
        }
        for (int order = 1; order < highest; order++) {
            result.add("P" + order, withoutInterval(2 * NORMAL.survivalProbability(Math.sqrt(chiSquare(order)))));
        }
        result.note("A numbered N is the jackknife of that order, and P tests it against the next. N is that of the"
                + " order shown.");
        result.note("The error of N allows for the choice of order, and that of N_conditional does not.");
        result.note("Neither allows for bias: N is too high if the animals differ little in their chance of capture.");
        if (recaptures == 0) {
            result.warn("No animal was recaptured, so N has no estimate.");
        } else if (chosen == highest) {
            result.warn("No test accepted an order below the highest that these occasions allow, so N may still be"
                    + " too low.");
        }
    }

    /** Returns the sum, over the animals, of a function of how many times each was caught. */
    private double sum(IntToDoubleFunction ofTimes) {
        return IntStream.rangeClosed(1, animals.length)
                .mapToDouble(times -> animals[times - 1] * ofTimes.applyAsDouble(times))
                .sum();
    }

    private FormulaEstimate sizeEstimate(IntToDoubleFunction weight) {
        return FormulaEstimate.logNormalAbove(seen, sum(weight), variance(weight));
    }

    private double variance(IntToDoubleFunction weight) {
        return sum(times -> weight.applyAsDouble(times) * (weight.applyAsDouble(times) - 1));
    }

    /** Returns the variance of a mixture of the orders, each with its chance of being chosen, as CAPTURE has it. */
    private double varianceWithChoice(int highest) {
        double reached = 1;
        double mean = 0;
        double meanSquare = 0;
        for (int order : IntStream.rangeClosed(1, highest).toArray()) {
            double chance = order == highest ? reached : reached * (1 - power(order));
            double unseen = sum(times -> weight(order, times) - 1);
            mean += chance * unseen;
            meanSquare += chance * (unseen * unseen + variance(times -> weight(order, times)));
            reached -= chance;
        }
        return meanSquare - mean * mean;
    }

    /** Estimates the chance that a test rejects its order. A statistic below its null mean leaves that at a half. */
    private double power(int order) {
        double shift = Math.sqrt(chiSquare(order) - 1);
        return shift > 0 ? NORMAL.survivalProbability(Z - shift) + NORMAL.survivalProbability(Z + shift) : 0.5;
    }

    /** Returns the statistic, with 1 degree of freedom, for whether the next order differs from this one. */
    private double chiSquare(int order) {
        IntToDoubleFunction change = times -> weight(order + 1, times) - weight(order, times);
        double mean = sum(change) / seen;
        double variance = sum(times -> Math.pow(change.applyAsDouble(times) - mean, 2)) / (seen - 1);
        return mean == 0 ? 0 : seen * mean * mean / variance;
    }

    /**
     * Leaving out j of t occasions loses an animal that was caught i times with probability C(j, i) / C(t, i), so order
     * k weighs it by 1 − Σ (−1)^j C(k, j) (t − j)^k C(j, i) / (k! C(t, i)). The sum cancels too much for doubles.
     */
    private double weight(int order, int times) {
        if (times > order) {
            return 1;
        }
        BigInteger total = BigInteger.ZERO;
        for (int j = times; j <= order; j++) {
            long ways = Math.round(falling(order, j) / falling(j, j) * falling(j, times));
            BigInteger term = BigInteger.valueOf(animals.length - j).pow(order).multiply(BigInteger.valueOf(ways));
            total = j % 2 == 0 ? total.add(term) : total.subtract(term);
        }
        return 1 - total.doubleValue() / (falling(order, order) * falling(animals.length, times));
    }

    private static double falling(int from, int factors) {
        return IntStream.range(0, factors).mapToDouble(i -> from - i).reduce(1, (a, b) -> a * b);
    }
}
