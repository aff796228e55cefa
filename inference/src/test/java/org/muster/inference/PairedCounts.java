package org.muster.inference;

import static org.muster.inference.Likelihoods.logistic;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.math3.special.Gamma;
import org.muster.hmm.Asymptote;
import org.muster.hmm.Objective;

/**
 * Two binomial counts of a Poisson abundance at each site, in the bivariate Poisson form that needs no bound: the
 * animals seen at the first visit only, the second only, and both are independent Poisson numbers. The coefficients are
 * those of log λ, and then those of logit p.
 */
class PairedCounts implements Objective, Asymptote {
    /** One site's counts, and its rows of the two designs. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Site(int first, int second, double[] ofAbundance, double[] ofDetection) {}

    private final List<Site> sites = new ArrayList<>();
    private double startingLogit;
    private boolean showsTheWay;
    double farthest = Double.NEGATIVE_INFINITY;

    /** Adds sites that share their rows. */
    PairedCounts with(int[] first, int[] second, double[] ofAbundance, double... ofDetection) {
        for (int i = 0; i < first.length; i++) {
            sites.add(new Site(first[i], second[i], ofAbundance, ofDetection));
        }
        return this;
    }

    PairedCounts with(int[] first, int[] second) {
        return with(first, second, new double[] {1}, 1);
    }

    /** Starts on the ridge, if both designs begin with an intercept. */
    PairedCounts startingAt(double logit) {
        startingLogit = logit;
        return this;
    }

    /** Tells searches the way to the limit, if both designs begin with an intercept. */
    PairedCounts showingTheWay(boolean shows) {
        showsTheWay = shows;
        return this;
    }

    @Override
    public Optional<double[]> further(double[] b, double increase) {
        double[] moved = b.clone();
        moved[split()] -= increase;
        moved[0] += Math.log(logistic(b[split()]) / logistic(moved[split()]));
        return showsTheWay ? Optional.of(moved) : Optional.empty();
    }

    private int split() {
        return sites.getFirst().ofAbundance.length;
    }

    @Override
    public List<String> names() {
        return IntStream.range(0, split() + sites.getFirst().ofDetection.length)
                .mapToObj(i -> i < split() ? "lambda" + i : "p" + (i - split()))
                .toList();
    }

    @Override
    public List<double[]> starts() {
        double[] start = new double[names().size()];
        start[0] = 1 - startingLogit;
        start[split()] = startingLogit;
        return List.of(start);
    }

    @Override
    public double value(double[] coefficients) {
        return valueAndGradient(coefficients, new double[coefficients.length]);
    }

    @Override
    public double valueAndGradient(double[] b, double[] gradient) {
        farthest = Math.max(farthest, distance(b));
        Arrays.fill(gradient, 0);
        double value = 0;
        for (Site site : sites) {
            double lambda = Math.exp(dot(site.ofAbundance, b, 0));
            double p = logistic(dot(site.ofDetection, b, split()));
            double q = logistic(-dot(site.ofDetection, b, split()));
            int sum = site.first + site.second;
            double term = 1;
            double total = 0;
            double moment = 0;
            for (int both = 0; term > 0; both++) {
                total += term;
                moment += term * both;
                term *= (site.first - both) * (site.second - both) / ((both + 1) * lambda * q * q);
            }
            double seenTwice = moment / total;
            value += Math.log(total)
                    + sum * Math.log(lambda * p * q)
                    - lambda * p * (1 + q)
                    - Gamma.logGamma(site.first + 1)
                    - Gamma.logGamma(site.second + 1);
            add(sum - seenTwice - lambda * p * (1 + q), site.ofAbundance, gradient, 0);
            add(sum * (q - p) + 2 * p * seenTwice - 2 * lambda * p * q * q, site.ofDetection, gradient, split());
        }
        return value;
    }

    private static double dot(double[] row, double[] b, int first) {
        return IntStream.range(0, row.length)
                .mapToDouble(i -> row[i] * b[first + i])
                .sum();
    }

    private static void add(double slope, double[] row, double[] gradient, int first) {
        for (int i = 0; i < row.length; i++) {
            gradient[first + i] += slope * row[i];
        }
    }

    @Override
    public Optional<Asymptote> asymptote() {
        return Optional.of(this);
    }

    @Override
    public String description() {
        return "infinite abundance";
    }

    @Override
    public double distance(double[] b) {
        return sites.stream()
                .mapToDouble(site -> -dot(site.ofDetection, b, split()))
                .max()
                .orElseThrow();
    }
}
