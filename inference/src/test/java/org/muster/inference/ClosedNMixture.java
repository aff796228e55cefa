package org.muster.inference;

import static org.muster.inference.Likelihoods.logLogistic;
import static org.muster.inference.Likelihoods.logistic;

import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.muster.hmm.Objective;
import org.muster.hmm.Truncation;

/** Two binomial counts of a Poisson abundance at each site. */
class ClosedNMixture implements Objective, Truncation {
    private static final double[] LOG_FACTORIAL =
            IntStream.range(0, 10_000).mapToDouble(n -> Gamma.logGamma(n + 1)).toArray();

    private final int[] first;
    private final int[] second;
    private final int limit;
    private final boolean fixed;
    private int bound;

    /** The bound is fixed if it starts at its limit. */
    ClosedNMixture(int[] first, int[] second, int bound, int limit) {
        this.first = first;
        this.second = second;
        this.bound = bound;
        this.limit = limit;
        this.fixed = bound == limit;
    }

    double sumUpTo(int most, double[] b, double[] gradient) {
        Arrays.fill(gradient, 0);
        double value = 0;
        for (int site = 0; site < first.length; site++) {
            int y = first[site];
            int z = second[site];
            int least = Math.max(y, z);
            double[] logs = IntStream.rangeClosed(least, most)
                    .mapToDouble(n -> n * b[0]
                            + LOG_FACTORIAL[n]
                            - LOG_FACTORIAL[n - y]
                            - LOG_FACTORIAL[n - z]
                            + (2 * n - y - z) * logLogistic(-b[1]))
                    .toArray();
            double largest = Arrays.stream(logs).max().orElse(0);
            double total = 0;
            double moment = 0;
            for (int i = 0; i < logs.length; i++) {
                double weight = Math.exp(logs[i] - largest);
                total += weight;
                moment += weight * (least + i);
            }
            value += largest
                    + Math.log(total)
                    - Math.exp(b[0])
                    + (y + z) * logLogistic(b[1])
                    - LOG_FACTORIAL[y]
                    - LOG_FACTORIAL[z];
            gradient[0] += moment / total - Math.exp(b[0]);
            gradient[1] += y + z - 2 * moment / total * logistic(b[1]);
        }
        return value;
    }

    @Override
    public List<String> names() {
        return List.of("lambda", "p");
    }

    @Override
    public double value(double[] coefficients) {
        return sumUpTo(bound, coefficients, new double[2]);
    }

    @Override
    public double valueAndGradient(double[] coefficients, double[] gradient) {
        return sumUpTo(bound, coefficients, gradient);
    }

    @Override
    public Optional<Truncation> truncation() {
        return Optional.of(this);
    }

    @Override
    public int bound() {
        return bound;
    }

    @Override
    public boolean isFixed() {
        return fixed;
    }

    @Override
    public double loss(double[] coefficients) {
        return sumUpTo(2 * bound, coefficients, new double[2]) - value(coefficients);
    }

    @Override
    public boolean raise() {
        int before = bound;
        bound = Math.min(2 * bound, limit);
        return bound > before;
    }
}
