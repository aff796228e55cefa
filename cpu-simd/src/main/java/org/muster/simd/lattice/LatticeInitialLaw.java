package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import org.muster.hmm.internal.count.Densities;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;
import org.muster.simd.lattice.table.LaneTable;

/**
 * The first state's distribution: negative binomial, or Poisson, which is also the part of a zero-inflated law that
 * is not the atom. The negative binomial is used once in a chain, so it is written for clarity.
 */
final class LatticeInitialLaw {
    /** The longest stride at which a negative binomial is tabulated state by state. */
    private static final int LONGEST_BY_RATIOS = 16;

    final double[] means = Lanes.rows(1);

    /** 1 / size, or 0. */
    final double[] dispersions = Lanes.rows(1);

    /** The number removed at the first step, and the centre of the state before that. */
    final double[] removed = Lanes.rows(1);

    final double[] centres = Lanes.rows(1);

    private final boolean dispersed;
    private final List<Parameter> parameters;
    private final double[] sizes = Lanes.rows(1);
    private final double[] tiltedMeans = Lanes.rows(1);

    LatticeInitialLaw(InitialLaw law, List<Parameter> parameters) {
        this.parameters = parameters;
        dispersed = law instanceof InitialLaw.NegativeBinomial;
    }

    /** Applies the links, once the block's predictors have been evaluated. */
    void prepare(CountBlock block) {
        System.arraycopy(block.removals, 0, removed, 0, WIDTH);
        VectorMath.exp(1, parameters.getFirst().values, means, 0, 1);
        if (dispersed) {
            VectorMath.exp(1, parameters.get(1).values, sizes, 0, 1);
            VectorMath.exp(-1, parameters.get(1).values, dispersions, 0, 1);
        }
    }

    /** Makes every lane start with no individuals. */
    void empty() {
        Arrays.fill(means, 0);
    }

    /** Returns about the negated second derivative of the log-probability, at a number present. */
    double curvature(int lane, double present) {
        double state = present + removed[lane];
        return (1 - dispersions[lane]) / ((1 + state * dispersions[lane]) * (state + 1));
    }

    /** Writes the tilt that moves the mean to the first of these states. */
    void tilt(double[] present, double[] tilts) {
        DoubleVector one = broadcast(SPECIES, 1.0);
        DoubleVector state = fromArray(SPECIES, present, 0).add(fromArray(SPECIES, removed, 0));
        DoubleVector mean = fromArray(SPECIES, means, 0).add(1e-30);
        DoubleVector dispersion = fromArray(SPECIES, dispersions, 0);
        state.mul(mean.fma(dispersion, one))
                .div(mean.mul(state.fma(dispersion, one)))
                .intoArray(tilts, 0);
    }

    void centre(double[] present, double[] tilts) {
        for (int lane = 0; lane < WIDTH; lane++) {
            centres[lane] = present[lane] + removed[lane];
            tiltedMeans[lane] = means[lane] * tilts[lane];
        }
    }

    /** Writes the centres' log-probabilities, given what those would be under a Poisson law. */
    void logProbabilities(double[] poisson, double[] values) {
        for (int lane = 0; lane < WIDTH; lane++) {
            values[lane] = dispersed ? negativeBinomial(lane, centres[lane]) : poisson[lane];
        }
    }

    /** Tabulates the tilted distribution on the first step's window. */
    void tabulate(Lattice lattice, FactorTables factors, LaneTable table) {
        lattice.present.shape(0, table);
        if (!dispersed) {
            factors.poisson(centres, tiltedMeans, 0, table);
            return;
        }
        table.fill(0);
        for (int lane = 0; lane < WIDTH; lane++) {
            double stride = lattice.strides[lane];
            int below = (int) Math.min(table.below, centres[lane] / stride);
            if (stride <= LONGEST_BY_RATIOS) {
                byRatios(lane, (int) stride, below, table);
            } else {
                byLogarithms(lane, stride, below, table);
            }
        }
    }

    private void byRatios(int lane, int stride, int below, LaneTable table) {
        double size = sizes[lane];
        double share = tiltedMeans[lane] / (means[lane] + size);
        double value = 1;
        double k = centres[lane];
        table.values[table.at(0) + lane] = 1;
        for (int point = 1; point <= table.above; point++) {
            for (int state = 0; state < stride; state++, k++) {
                value *= share * (size + k) / (k + 1);
            }
            table.values[table.at(point) + lane] = value;
        }
        value = 1;
        k = centres[lane] - 1;
        for (int point = -1; point >= -below; point--) {
            for (int state = 0; state < stride; state++, k--) {
                value *= (k + 1) / (share * (size + k));
            }
            table.values[table.at(point) + lane] = value;
        }
    }

    private void byLogarithms(int lane, double stride, int below, LaneTable table) {
        double central = negativeBinomial(lane, centres[lane]);
        double slope = stride * Math.log(tiltedMeans[lane] / means[lane]);
        for (int point = -below; point <= table.above; point++) {
            double log = negativeBinomial(lane, centres[lane] + point * stride);
            table.values[table.at(point) + lane] = Math.exp(log - central + point * slope);
        }
    }

    /**
     * Returns how much more than a log-concave tail there may be below a lane's window. A size below 1 puts a spike at
     * 0, unless a count or a removal rules that out.
     */
    double lowTailFactor(CountBlock block, int lane) {
        boolean spiked = dispersions[lane] > 1 && block.largestCounts[lane] + removed[lane] == 0;
        return spiked ? (1 + centres[lane]) * dispersions[lane] : 1;
    }

    /** Writes the derivatives, given the first step's forward and backward tables. */
    void differentiate(Lattice lattice, LaneTable forward, LaneTable backward) {
        for (int lane = 0; lane < WIDTH; lane++) {
            double surplus = centres[lane] - means[lane] + lattice.present.offsets[lane] * lattice.strides[lane];
            double byMean = surplus / (1 + means[lane] * dispersions[lane]);
            parameters.getFirst().derivatives[lane] = byMean;
            if (dispersed) {
                double sum = sumDigammas(lane, lattice.strides[lane], forward, backward);
                parameters.get(1).derivatives[lane] = sum / lattice.present.totals[lane] - byMean;
            }
        }
    }

    private double sumDigammas(int lane, double stride, LaneTable forward, LaneTable backward) {
        double sum = 0;
        double term = Double.NaN;
        for (int point = -forward.below; point <= forward.above; point++) {
            double k = centres[lane] + point * stride;
            double weight = forward.values[forward.at(point) + lane] * backward.values[forward.at(point) + lane];
            if (!(weight > 0)) {
                term = Double.NaN;
                continue;
            }
            if (Double.isNaN(term) || stride > LONGEST_BY_RATIOS) {
                term = digammas(lane, k);
            } else {
                for (int back = 1; back <= stride; back++) {
                    term += sizes[lane] / (sizes[lane] + (k - back));
                }
            }
            sum += weight * term;
        }
        return sum;
    }

    /** Returns size × (ψ(size + k) − ψ(size) − log(1 + mean / size)), the part of the score that is not linear in k. */
    private double digammas(int lane, double k) {
        double size = sizes[lane];
        double ratio = (k - means[lane]) / (size + means[lane]);
        double log = ratio > -0.5 ? Densities.log1p(ratio) : Math.log((size + k) / (size + means[lane]));
        return size * (log + Densities.stirlingErrorSlope(size + k) - Densities.stirlingErrorSlope(size))
                + k / (2 * (size + k));
    }

    private double negativeBinomial(int lane, double k) {
        double size = sizes[lane];
        double total = size + means[lane];
        return k == 0
                ? -size * Math.log1p(means[lane] / size)
                : Densities.logBinomial(k, size, means[lane] / total, size / total) - Densities.log1p(k / size);
    }
}
