package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.ArrayList;
import java.util.List;
import org.muster.hmm.internal.count.LogSpace;
import org.muster.simd.block.BlockParameters;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.block.BlockRates;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.LaneProbabilities;

/**
 * A zero-inflated start, as a mixture of two chains: one that starts Poisson, and one that starts empty. Their paths
 * can lie far apart, so each is summed on its own lattice.
 */
final class ZeroInflation {
    private final Parameter logMean;
    private final Parameter logitZero;
    private final BlockRates rates;
    private final LaneProbabilities zero = new LaneProbabilities(1);

    /** The parameters whose derivatives both chains write, and the Poisson chain's derivatives. */
    private final Parameter[] shared;

    private final double[][] kept;

    ZeroInflation(BlockParameters parameters, BlockRates rates) {
        this.rates = rates;
        logMean = parameters.initial.get(0);
        logitZero = parameters.initial.get(1);
        List<Parameter> all = new ArrayList<>(parameters.transition);
        all.add(rates.logitDetection());
        all.add(logMean);
        shared = all.toArray(Parameter[]::new);
        kept = all.stream().map(parameter -> parameter.derivatives.clone()).toArray(double[][]::new);
    }

    /** Weights the Poisson chain's results, as if the empty start were impossible. */
    void weigh(double[] values) {
        zero.setLogits(logitZero.values, 1);
        for (int lane = 0; lane < WIDTH; lane++) {
            values[lane] += LogSpace.ofLogit(-logitZero.values[lane]);
            logitZero.derivatives[lane] = -zero.success[lane];
        }
    }

    /** Tells whether a lane may start empty, which it cannot if something is seen before anything can arrive. */
    boolean mayStartEmpty(CountBlock block, int lane) {
        for (int i = lane; i < block.steps * WIDTH; i += WIDTH) {
            if (block.largestCounts[i] + block.removals[i] > 0) {
                return false;
            }
            if (i < (block.steps - 1) * WIDTH && rates.logArrivals().values[i] > Double.NEGATIVE_INFINITY) {
                break;
            }
        }
        return logitZero.values[lane] > Double.NEGATIVE_INFINITY;
    }

    /** Keeps the Poisson chain's derivatives, before the empty one overwrites them. */
    void keep(CountBlock block) {
        for (int k = 0; k < shared.length; k++) {
            System.arraycopy(shared[k].derivatives, 0, kept[k], 0, length(block, shared[k]));
        }
    }

    /** Adds the empty chain of a lane, whose log-likelihood may be −∞, to the weighted Poisson one's {@code value}. */
    double mix(CountBlock block, int lane, double value, double ifEmpty) {
        double empty = ifEmpty + LogSpace.ofLogit(logitZero.values[lane]);
        double share = Math.exp(LogSpace.ofLogit(empty - value));
        double rest = Math.exp(LogSpace.ofLogit(value - empty));
        logitZero.derivatives[lane] += share;
        for (int k = 0; k < shared.length; k++) {
            double[] derivatives = shared[k].derivatives;
            for (int i = lane, end = length(block, shared[k]); i < end; i += WIDTH) {
                derivatives[i] = rest * kept[k][i] + (share > 0 ? share * derivatives[i] : 0);
            }
        }
        return Math.max(value, empty) + Math.log1p(Math.exp(-Math.abs(value - empty)));
    }

    private int length(CountBlock block, Parameter parameter) {
        return WIDTH
                * (parameter == logMean ? 1 : parameter == rates.logitDetection() ? block.visits() : block.steps - 1);
    }
}
