package org.muster.benchmarks;

import static jdk.incubator.vector.VectorOperators.EXP;
import static jdk.incubator.vector.VectorOperators.LOG;

import java.util.Arrays;
import java.util.stream.IntStream;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import jdk.incubator.vector.VectorSpecies;
import org.apache.commons.numbers.combinatorics.LogBinomialCoefficient;
import org.muster.benchmarks.simulation.CountGrid;

/**
 * The forward pass that one would write with a BLAS, for a {@link CountGrid} whose sites share one transition: build
 * the matrix once, and take a few hundred sites through each step with {@code dgemm}. To be a fair comparison, all else
 * is vectorised over sites too, and works in cache.
 */
final class DgemmForward {
    private static final VectorSpecies<Double> VECTOR = DoubleVector.SPECIES_PREFERRED;

    /** The sites in one product. */
    static final int SITES = 80;

    private final OpenBlas blas;
    private final int states;
    private final CountGrid.Visits data;
    private final double[][] largest = new double[CountGrid.PERIODS][];
    private final double[][] logCombinations = new double[CountGrid.PERIODS][];
    private final double[] transposed;
    private final double[] phi;
    private final double[] predicted;
    private final double[] firsts = new double[SITES];
    private final double[] missed = new double[SITES];
    private final double[] totals = new double[SITES];

    DgemmForward(OpenBlas blas, CountGrid.Visits data, int bound) {
        this.blas = blas;
        this.data = data;
        states = bound + 1;
        transposed = new double[states * states];
        phi = new double[states * SITES];
        predicted = new double[states * SITES];
        for (int t = 0; t < CountGrid.PERIODS; t++) {
            double[][] counts = data.counts()[t];
            double[] most = IntStream.range(0, data.sites())
                    .mapToDouble(i -> Math.max(counts[0][i], Math.max(counts[1][i], counts[2][i])))
                    .toArray();
            largest[t] = most;
            logCombinations[t] = IntStream.range(0, data.sites())
                    .mapToDouble(i -> Arrays.stream(counts)
                            .mapToDouble(y -> LogBinomialCoefficient.value((int) most[i], (int) y[i]))
                            .sum())
                    .toArray();
        }
    }

    /** Returns the log-likelihood for log λ, log γ, logit ω, and the intercept and slope of logit p. */
    double value(double[] beta) throws Throwable {
        double[] initial = poisson(Math.exp(beta[0]));
        buildTransition(poisson(Math.exp(beta[1])), 1 / (1 + Math.exp(-beta[2])));
        double sum = 0;
        for (int first = 0; first < data.sites(); first += SITES) {
            for (int n = 0; n < states; n++) {
                Arrays.fill(predicted, n * SITES, (n + 1) * SITES, initial[n]);
            }
            for (int t = 0; t < CountGrid.PERIODS; t++) {
                if (t > 0) {
                    blas.multiply(states, SITES, transposed, phi, predicted);
                }
                startEmissions(t, first, beta[3], beta[4]);
                emit(t, first);
                sum += normalise();
            }
        }
        return sum;
    }

    private double[] poisson(double mean) {
        double[] mass = new double[states];
        mass[0] = Math.exp(-mean);
        for (int n = 1; n < states; n++) {
            mass[n] = mass[n - 1] * mean / n;
        }
        return mass;
    }

    /** One more animal either survives, which shifts the row before, or does not. */
    private void buildTransition(double[] recruits, double survival) {
        for (int m = 0; m < states; m++) {
            transposed[m * states] = recruits[m];
            for (int n = 1; n < states; n++) {
                double shifted = m == 0 ? 0 : transposed[(m - 1) * states + n - 1];
                transposed[m * states + n] = (1 - survival) * transposed[m * states + n - 1] + survival * shifted;
            }
        }
    }

    /** Finds each site's emission at its largest count, and its chance of being missed on every visit. */
    private void startEmissions(int t, int first, double intercept, double slope) {
        for (int i = 0; i < SITES; i += VECTOR.length()) {
            DoubleVector log = DoubleVector.fromArray(VECTOR, logCombinations[t], first + i);
            DoubleVector odds = DoubleVector.broadcast(VECTOR, 1.0);
            for (int visit = 0; visit < CountGrid.VISITS; visit++) {
                DoubleVector logit = DoubleVector.fromArray(VECTOR, data.winds()[t][visit], first + i)
                        .fma(slope, intercept);
                log = logit.fma(DoubleVector.fromArray(VECTOR, data.counts()[t][visit], first + i), log);
                odds = odds.mul(logit.lanewise(EXP).add(1.0));
            }
            log.sub(odds.lanewise(LOG).mul(DoubleVector.fromArray(VECTOR, largest[t], first + i)))
                    .lanewise(EXP)
                    .intoArray(firsts, i);
            DoubleVector.broadcast(VECTOR, 1.0).div(odds).intoArray(missed, i);
        }
    }

    private void emit(int t, int first) {
        for (int i = 0; i < SITES; i += VECTOR.length()) {
            DoubleVector y0 = DoubleVector.fromArray(VECTOR, data.counts()[t][0], first + i);
            DoubleVector y1 = DoubleVector.fromArray(VECTOR, data.counts()[t][1], first + i);
            DoubleVector y2 = DoubleVector.fromArray(VECTOR, data.counts()[t][2], first + i);
            DoubleVector floor = DoubleVector.fromArray(VECTOR, largest[t], first + i);
            DoubleVector start = DoubleVector.fromArray(VECTOR, firsts, i);
            DoubleVector q = DoubleVector.fromArray(VECTOR, missed, i);
            DoubleVector n = DoubleVector.zero(VECTOR), e = n, total = n;
            for (int at = i; at < states * SITES; at += SITES) {
                DoubleVector ratio =
                        q.mul(n).mul(n.mul(n)).div(n.sub(y0).mul(n.sub(y1)).mul(n.sub(y2)));
                e = e.mul(ratio.blend(0.0, n.compare(VectorOperators.LE, floor)))
                        .blend(start, n.eq(floor));
                DoubleVector joint = e.mul(DoubleVector.fromArray(VECTOR, predicted, at));
                joint.intoArray(phi, at);
                total = total.add(joint);
                n = n.add(1.0);
            }
            total.intoArray(totals, i);
        }
    }

    private double normalise() {
        DoubleVector sum = DoubleVector.zero(VECTOR);
        for (int i = 0; i < SITES; i += VECTOR.length()) {
            DoubleVector total = DoubleVector.fromArray(VECTOR, totals, i);
            DoubleVector scale = DoubleVector.broadcast(VECTOR, 1.0).div(total);
            for (int at = i; at < states * SITES; at += SITES) {
                DoubleVector.fromArray(VECTOR, phi, at).mul(scale).intoArray(phi, at);
            }
            sum = sum.add(total.lanewise(LOG));
        }
        return sum.reduceLanes(VectorOperators.ADD);
    }
}
