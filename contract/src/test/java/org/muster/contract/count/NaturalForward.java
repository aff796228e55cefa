package org.muster.contract.count;

import static org.muster.contract.count.AllPaths.binomial;
import static org.muster.contract.count.AllPaths.poisson;
import static org.muster.hmm.batch.CountRate.ALPHA;
import static org.muster.hmm.batch.CountRate.GAMMA;
import static org.muster.hmm.batch.CountRate.IOTA;
import static org.muster.hmm.batch.CountRate.LAMBDA;
import static org.muster.hmm.batch.CountRate.OMEGA;
import static org.muster.hmm.batch.CountRate.P;
import static org.muster.hmm.batch.CountRate.PSI;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.muster.hmm.batch.CountBatch;
import org.muster.hmm.batch.CountBatch.Dynamics;
import org.muster.hmm.batch.CountBatch.Initial;
import org.muster.hmm.batch.CountValues;

/** A site's likelihood as {@link CountBatch} defines it, from the rates as they stand, with no link or predictor. */
record NaturalForward(CountBatch batch, Initial initial, Dynamics dynamics, CountValues values, int bound) {
    double logLikelihood(int site, int[][] counts, int[] marked) {
        double[] joint =
                IntStream.rangeClosed(0, bound).mapToDouble(n -> start(site, n)).toArray();
        for (int step = 0; step < counts.length; step++) {
            if (step > 0) {
                joint = move(joint, site, batch.interval(site, step - 1));
            }
            joint = Arrays.copyOfRange(joint, marked[step], bound + 1);
            for (int visit = 0; visit < counts[step].length; visit++) {
                for (int n = 0; n < joint.length && counts[step][visit] != CountBatch.MISSING; n++) {
                    joint[n] *= binomial(counts[step][visit], n, values.array(P)[batch.visit(site, step, visit)]);
                }
            }
        }
        return Math.log(Arrays.stream(joint).sum());
    }

    private double start(int site, int n) {
        return switch (initial) {
            case POISSON -> poisson(n, values.array(LAMBDA)[site]);
            case ZIP -> {
                double psi = values.array(PSI)[site];
                yield (n == 0 ? psi : 0) + (1 - psi) * poisson(n, values.array(LAMBDA)[site]);
            }
            case NEGBIN -> {
                double size = values.array(ALPHA)[site];
                double p = size / (size + values.array(LAMBDA)[site]);
                yield IntStream.range(0, n)
                        .mapToDouble(j -> (size + j) / (j + 1) * (1 - p))
                        .reduce(Math.pow(p, size), (a, b) -> a * b);
            }
            case SCALE ->
                1.0
                        / Math.max(1, n)
                        / IntStream.rangeClosed(0, bound)
                                .mapToDouble(k -> 1.0 / Math.max(1, k))
                                .sum();
        };
    }

    private double[] move(double[] joint, int site, int interval) {
        double survival = switch (dynamics) {
            case CONSTANT, NOTREND, AUTOREG -> values.array(OMEGA)[interval];
            case TREND, RICKER, GOMPERTZ -> 0;
        };
        double[] next = new double[bound + 1];
        for (int n = 0; n < joint.length; n++) {
            double mean = recruits(site, interval, n);
            double[] recruits = IntStream.rangeClosed(0, bound)
                    .mapToDouble(k -> poisson(k, mean))
                    .toArray();
            for (int survivors = 0; survivors <= n; survivors++) {
                double weight = joint[n] * binomial(survivors, n, survival);
                for (int m = survivors; m <= bound; m++) {
                    next[m] += weight * recruits[m - survivors];
                }
            }
        }
        return next;
    }

    private double recruits(int site, int i, int n) {
        double iota = batch.rates().contains(IOTA) ? values.array(IOTA)[i] : 0;
        return iota
                + switch (dynamics) {
                    case CONSTANT -> values.array(GAMMA)[i];
                    case NOTREND -> (1 - values.array(OMEGA)[i]) * values.array(LAMBDA)[site];
                    case AUTOREG, TREND -> values.array(GAMMA)[i] * n;
                    case RICKER -> n * Math.exp(values.array(GAMMA)[i] * (1 - n / values.array(OMEGA)[i]));
                    case GOMPERTZ ->
                        n
                                * Math.exp(values.array(GAMMA)[i]
                                        * (1 - Math.log(n + 1) / Math.log(values.array(OMEGA)[i] + 1)));
                };
    }
}
