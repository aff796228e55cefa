package org.muster.inference;

import java.util.Arrays;
import org.muster.inference.Regression.Likelihood;

/** Textbook log-likelihoods, without their constants. */
final class Likelihoods {
    private Likelihoods() {}

    static double logit(double p) {
        return Math.log(p / (1 - p));
    }

    static double logistic(double x) {
        return 1 / (1 + Math.exp(-x));
    }

    static double logLogistic(double x) {
        return Math.min(x, 0) - Math.log1p(Math.exp(-Math.abs(x)));
    }

    /** One logit for each row. */
    static Likelihood binomial(double[] successes, double[] trials) {
        return (x, slopes) -> {
            double sum = 0;
            for (int i = 0; i < successes.length; i++) {
                double failures = trials[i] - successes[i];
                sum += successes[i] * logLogistic(x[i]) + failures * logLogistic(-x[i]);
                slopes[i] += successes[i] * logistic(-x[i]) - failures * logistic(x[i]);
            }
            return sum;
        };
    }

    static Likelihood binomial(double[] successes, double trials) {
        return binomial(successes, Arrays.stream(successes).map(_ -> trials).toArray());
    }

    /** The log of the mean, then the logit of the extra probability of zero. */
    static Likelihood zeroInflatedPoisson(int... counts) {
        return (x, slopes) -> {
            double mean = Math.exp(x[0]);
            double sum = 0;
            for (int count : counts) {
                double poisson = Math.exp(logLogistic(-x[1]) + count * x[0] - mean);
                double total = poisson + (count == 0 ? logistic(x[1]) : 0);
                sum += Math.log(total);
                slopes[0] += poisson / total * (count - mean);
                slopes[1] += 1 - poisson / total - logistic(x[1]);
            }
            return sum;
        };
    }

    /** The log of the mean, then the log of the size. */
    static Likelihood negativeBinomial(int... counts) {
        return (x, slopes) -> {
            double mean = Math.exp(x[0]);
            double size = Math.exp(x[1]);
            double log = Math.log1p(mean / size);
            double sum = 0;
            for (int count : counts) {
                for (int k = 0; k < count; k++) {
                    sum += Math.log1p(k / size);
                    slopes[1] -= k / (size + k);
                }
                sum += count * x[0] - (size + count) * log;
                double share = (size + count) * mean / (size + mean);
                slopes[0] += count - share;
                slopes[1] += share - size * log;
            }
            return sum;
        };
    }

    /**
     * Cormack-Jolly-Seber: the logits of survival in each interval, then of capture at the end of each. Cell [i][j]
     * counts the animals of release i next caught at the end of interval j, and the last column those never seen again.
     */
    static Likelihood cormackJollySeber(double[][] mArray) {
        int n = mArray.length;
        return (x, slopes) -> {
            double[] never = new double[n + 1];
            never[n] = 1;
            for (int t = n - 1; t >= 0; t--) {
                never[t] = logistic(-x[t]) + logistic(x[t]) * logistic(-x[n + t]) * never[t + 1];
            }
            double sum = 0;
            double neverWeight = 0;
            for (int t = 0; t < n; t++) {
                double caught = 0;
                double missed = 0;
                for (int i = 0; i <= t; i++) {
                    caught += mArray[i][t];
                    missed += Arrays.stream(mArray[i], t + 1, n).sum();
                }
                sum += (caught + missed) * logLogistic(x[t])
                        + caught * logLogistic(x[n + t])
                        + missed * logLogistic(-x[n + t])
                        + mArray[t][n] * Math.log(never[t]);
                double survival = logistic(x[t]);
                double miss = logistic(-x[n + t]);
                neverWeight += mArray[t][n] / never[t];
                slopes[t] += logistic(-x[t]) * (caught + missed + neverWeight * survival * (miss * never[t + 1] - 1));
                neverWeight *= survival * miss;
                slopes[n + t] += caught * miss - logistic(x[n + t]) * (missed + neverWeight * never[t + 1]);
            }
            return sum;
        };
    }

    /** Returns the expected m-array, whose maximum-likelihood estimates are the true values. */
    static double[][] expectedMArray(double released, double[] survival, double[] capture) {
        int n = survival.length;
        double[][] mArray = new double[n][n + 1];
        for (int i = 0; i < n; i++) {
            double unseen = released;
            for (int j = i; j < n; j++) {
                mArray[i][j] = unseen * survival[j] * capture[j];
                unseen *= survival[j] * (1 - capture[j]);
            }
            mArray[i][n] = released - Arrays.stream(mArray[i]).sum();
        }
        return mArray;
    }

    /** Returns the log-likelihood of multinomial rows at their own proportions, which no model can exceed. */
    static double saturated(double[]... rows) {
        double sum = 0;
        for (double[] row : rows) {
            double total = Arrays.stream(row).sum();
            sum += Arrays.stream(row)
                    .filter(m -> m > 0)
                    .map(m -> m * Math.log(m / total))
                    .sum();
        }
        return sum;
    }

    /** The sum of two likelihoods, of which the first takes the first {@code split} predictors. */
    static Likelihood both(Likelihood first, int split, Likelihood second) {
        return (x, slopes) -> {
            double[] rest = new double[x.length - split];
            double value = first.at(x, slopes) + second.at(Arrays.copyOfRange(x, split, x.length), rest);
            System.arraycopy(rest, 0, slopes, split, rest.length);
            return value;
        };
    }
}
