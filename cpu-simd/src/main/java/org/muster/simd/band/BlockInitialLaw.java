package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.InitialLaw.NegativeBinomial;
import org.muster.hmm.internal.count.InitialLaw.One;
import org.muster.hmm.internal.count.InitialLaw.Reciprocal;
import org.muster.hmm.internal.count.InitialLaw.ZeroInflated;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.lanes.LaneProbabilities;
import org.muster.simd.lanes.Lanes;

/**
 * The initial distribution and its derivatives.
 *
 * <p>The Poisson and the negative binomial both have η(n + 1) / η(n) = (a + b n) / (n + 1), which moves steadily
 * towards b. So their tails are at most geometric series.
 */
final class BlockInitialLaw implements PredictedStates {
    /** A first term below this has lost, or may have lost, digits that later terms need. */
    private static final double TINY = 1e-300;

    private final InitialLaw law;
    private final List<Parameter> parameters;
    private final double reciprocalTotal;
    private final PoissonRates rates = new PoissonRates(1, PoissonRates.LARGEST);
    private final LaneProbabilities extraZero = new LaneProbabilities(1);
    private final double[] sizes = Lanes.rows(1);
    private final double[] logFirsts = Lanes.rows(1);
    private final double[] zeroProbabilities = Lanes.rows(1);
    private final double[] a = Lanes.rows(1);
    private final double[] b = Lanes.rows(1);

    /** The recurrence's first term, and its term at the end of the band. */
    private final double[] firsts = Lanes.rows(1);

    private final double[] next = Lanes.rows(1);

    BlockInitialLaw(InitialLaw law, List<Parameter> parameters, int bound) {
        this.law = law;
        this.parameters = parameters;
        reciprocalTotal = law instanceof Reciprocal ? Reciprocal.total(bound) : 1;
    }

    /** Applies the links, once the block's predictors have been evaluated. */
    void prepare() {
        if (parameters.isEmpty()) {
            return;
        }
        rates.setLogs(parameters.getFirst().values, 1);
        System.arraycopy(rates.means, 0, a, 0, WIDTH);
        System.arraycopy(rates.zeroProbabilities, 0, firsts, 0, WIDTH);
        if (law instanceof ZeroInflated) {
            extraZero.setLogits(parameters.getLast().values, 1);
            for (int lane = 0; lane < WIDTH; lane++) {
                firsts[lane] *= extraZero.failure[lane];
                zeroProbabilities[lane] = firsts[lane] + extraZero.success[lane];
            }
        } else if (law instanceof NegativeBinomial) {
            for (int lane = 0; lane < WIDTH; lane++) {
                sizes[lane] = Math.exp(parameters.getLast().values[lane]);
                logFirsts[lane] = -sizes[lane] * Math.log1p(rates.means[lane] / sizes[lane]);
                double first = Math.exp(logFirsts[lane]);
                firsts[lane] = first < TINY ? Double.NaN : first;
                b[lane] = rates.means[lane] / (rates.means[lane] + sizes[lane]);
                a[lane] = sizes[lane] * b[lane];
            }
        }
    }

    @Override
    public void extend(Band eta, int least, double[] tail) {
        int to = Band.endOfTile(least);
        if (parameters.isEmpty()) {
            for (int n = eta.to; n < to; n++) {
                double probability = law instanceof One ? (n == 1 ? 1 : 0) : 1 / (Math.max(n, 1) * reciprocalTotal);
                Arrays.fill(eta.values, n * WIDTH, (n + 1) * WIDTH, probability);
            }
        } else {
            recur(eta.values, eta.to, to);
            if (law instanceof ZeroInflated) {
                System.arraycopy(zeroProbabilities, 0, eta.values, 0, WIDTH);
            }
        }
        eta.to = to;
        boundTail(to, tail);
    }

    private void recur(double[] eta, int from, int to) {
        DoubleVector term = fromArray(SPECIES, from == 0 ? firsts : next, 0);
        DoubleVector intercept = fromArray(SPECIES, a, 0), slope = fromArray(SPECIES, b, 0);
        for (int n = from; n < to; n++) {
            term.intoArray(eta, n * WIDTH);
            term = term.mul(slope.mul((double) n).add(intercept).mul(PoissonRates.RECIPROCALS[n + 1]));
        }
        term.intoArray(next, 0);
    }

    private void boundTail(int from, double[] tail) {
        if (parameters.isEmpty()) {
            Arrays.fill(tail, law instanceof One ? 0 : 1);
            return;
        }
        for (int lane = 0; lane < WIDTH; lane++) {
            double ratio = Math.max(b[lane], (a[lane] + b[lane] * from) * PoissonRates.RECIPROCALS[from + 1]);
            tail[lane] = next[lane] < 1 - ratio ? next[lane] / (1 - ratio) : 1;
        }
    }

    /** Writes the expected derivatives of log η(N), given the distribution of N and its mean. */
    void differentiate(Band posterior, double[] means) {
        if (parameters.isEmpty()) {
            return;
        }
        double[] byMean = parameters.getFirst().derivatives;
        double[] byOther = parameters.getLast().derivatives;
        for (int lane = 0; lane < WIDTH; lane++) {
            double mean = rates.means[lane];
            byMean[lane] = means[lane] - mean;
            if (law instanceof ZeroInflated) {
                double empty = posterior.from == 0 ? posterior.values[lane] : 0;
                double extra = empty > 0 ? empty * extraZero.success[lane] / zeroProbabilities[lane] : 0;
                byMean[lane] += extra * mean;
                byOther[lane] = extra - extraZero.success[lane];
            } else if (law instanceof NegativeBinomial) {
                byMean[lane] *= sizes[lane] / (sizes[lane] + mean);
                byOther[lane] = logFirsts[lane] - byMean[lane];
            }
        }
        if (law instanceof NegativeBinomial) {
            addDigammas(posterior, byOther);
        }
    }

    /** Adds the expectation of size × (ψ(size + N) − ψ(size)). */
    private void addDigammas(Band posterior, double[] sums) {
        DoubleVector size = fromArray(SPECIES, sizes, 0);
        DoubleVector sum = fromArray(SPECIES, sums, 0);
        DoubleVector digammas = zero(SPECIES);
        for (int n = 1; n < posterior.to; n++) {
            digammas = digammas.add(size.div(size.add(n - 1.0)));
            if (n >= posterior.from) {
                sum = digammas.fma(fromArray(SPECIES, posterior.values, n * WIDTH), sum);
            }
        }
        sum.intoArray(sums, 0);
    }
}
