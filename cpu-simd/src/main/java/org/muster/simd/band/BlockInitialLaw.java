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
import org.muster.hmm.internal.count.InitialLaw.Poisson;
import org.muster.hmm.internal.count.InitialLaw.Reciprocal;
import org.muster.hmm.internal.count.InitialLaw.ZeroInflated;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.lanes.LaneProbabilities;
import org.muster.simd.lanes.Lanes;

/** The initial distribution and its derivatives. It is used once in a chain, so it is written for clarity. */
final class BlockInitialLaw {
    private final InitialLaw law;
    private final List<Parameter> parameters;
    private final StateTables states;
    private final double reciprocalTotal;
    private final PoissonRates rates;
    private final ConvolutionFilter poisson;
    private final LaneProbabilities extraZero = new LaneProbabilities(1);
    private final double[] sizes = Lanes.rows(1);
    private final double[] firsts = Lanes.rows(1);
    private final double[] logFirsts = Lanes.rows(1);

    BlockInitialLaw(InitialLaw law, List<Parameter> parameters, StateTables states) {
        this.law = law;
        this.parameters = parameters;
        this.states = states;
        reciprocalTotal = law instanceof Reciprocal ? Reciprocal.total(states.bound) : 1;
        rates = new PoissonRates(1, states);
        poisson = new ConvolutionFilter(states.count);
    }

    /** Writes the distribution from state 0, losing at most {@code cut} of it. */
    void fill(double cut, Band eta) {
        eta.from = 0;
        eta.to = states.count;
        if (!parameters.isEmpty()) {
            rates.setLogs(parameters.getFirst().values, 1);
        }
        switch (law) {
            case Poisson _ -> poisson(cut, eta);
            case ZeroInflated _ -> {
                poisson(cut, eta);
                inflate(eta);
            }
            case NegativeBinomial _ -> {
                negativeBinomial(eta);
                eta.trim(cut);
            }
            case Reciprocal _ -> {
                for (int n = 0; n < eta.to; n++) {
                    Arrays.fill(eta.values, n * WIDTH, (n + 1) * WIDTH, 1 / (Math.max(n, 1) * reciprocalTotal));
                }
            }
            case One _ -> {
                eta.fill(0, Math.min(2, states.count), 1);
                Arrays.fill(eta.values, 0, WIDTH, 0);
            }
        }
    }

    private void poisson(double cut, Band eta) {
        rates.distribution(0, cut, poisson);
        eta.to = poisson.length();
        System.arraycopy(poisson.values, ConvolutionFilter.FIRST * WIDTH, eta.values, 0, eta.to * WIDTH);
    }

    private void inflate(Band eta) {
        extraZero.setLogits(parameters.get(1).values, 1);
        DoubleVector rest = fromArray(SPECIES, extraZero.failure, 0);
        for (int i = 0; i < eta.to * WIDTH; i += WIDTH) {
            fromArray(SPECIES, eta.values, i).mul(rest).intoArray(eta.values, i);
        }
        fromArray(SPECIES, eta.values, 0)
                .add(fromArray(SPECIES, extraZero.success, 0))
                .intoArray(firsts, 0);
        System.arraycopy(firsts, 0, eta.values, 0, WIDTH);
    }

    private void negativeBinomial(Band eta) {
        for (int lane = 0; lane < WIDTH; lane++) {
            sizes[lane] = Math.exp(parameters.get(1).values[lane]);
            logFirsts[lane] = -sizes[lane] * Math.log1p(rates.means[lane] / sizes[lane]);
            firsts[lane] = Math.exp(logFirsts[lane]);
            eta.values[lane] = 1;
        }
        DoubleVector size = fromArray(SPECIES, sizes, 0);
        DoubleVector mean = fromArray(SPECIES, rates.means, 0);
        DoubleVector share = mean.div(mean.add(size));
        for (int n = 1; n < eta.to; n++) {
            size.add(n - 1.0).mul(share).mul(states.reciprocals[n]).intoArray(eta.values, n * WIDTH);
        }
        RatioRecurrence.run(eta, firsts, logFirsts, 0);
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
                double extra = empty > 0 ? empty * extraZero.success[lane] / firsts[lane] : 0;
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
