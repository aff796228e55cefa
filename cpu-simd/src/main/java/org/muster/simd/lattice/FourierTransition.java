package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.block.BlockRates;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lattice.table.ComplexTable;
import org.muster.simd.lattice.table.LaneTable;

/**
 * Survival and linear recruitment, through the characteristic function. That is geometric in n, so the next state's is
 * a polynomial whose coefficients are the forward table, and a step costs the window times the number of nodes.
 *
 * <p>A transform's errors are relative to its largest value. That is enough here, because the tilts put the peaks of
 * both the forward and the backward table where the paths are.
 */
final class FourierTransition implements LatticeTransition {
    /** About the rounding error of a transform, over the sum of the moduli of its terms. */
    private static final double ROUNDING = 4e-16;

    private final Lattice lattice;
    private final BlockRates rates;
    private final double[] entryErrors;

    /** By interval: the nodes, and the forward table's polynomial at them. */
    private final FourierNodes[] nodes;

    private final ComplexTable[] transforms;
    private final ComplexTable product = new ComplexTable();
    private final ComplexTable plain = new ComplexTable();
    private final ComplexTable weighted = new ComplexTable();
    private final LaneTable individuals = new LaneTable();
    private final double[] totals = Lanes.rows(1);

    FourierTransition(int steps, Lattice lattice, BlockRates rates, double[] entryErrors) {
        this.lattice = lattice;
        this.rates = rates;
        this.entryErrors = entryErrors;
        nodes = new FourierNodes[steps];
        transforms = new ComplexTable[steps];
        Arrays.setAll(nodes, _ -> new FourierNodes(lattice));
        Arrays.setAll(transforms, _ -> new ComplexTable());
    }

    @Override
    public void forward(CountBlock block, int t, LaneTable from, LaneTable to) {
        FourierNodes at = nodes[t];
        at.tabulate(block, t, product);
        transforms[t].setPolynomial(from, at.sourceRatios);
        product.setProduct(transforms[t], at.terms);
        product.sumSequences(at.targetRatios, to);
        for (int lane = 0; lane < WIDTH; lane++) {
            entryErrors[t * WIDTH + lane] = ROUNDING * at.counts[lane] / at.periods[lane];
        }
    }

    @Override
    public void backward(
            CountBlock block, int t, LaneTable forward, LaneTable ahead, LaneTable backward, boolean differentiates) {
        FourierNodes at = nodes[t];
        product.setPolynomial(ahead, at.targetRatios);
        product.setProduct(product, at.terms);
        product.sumSequences(at.sourceRatios, backward);
        if (differentiates) {
            weighByState(t, forward);
            weighted.setPolynomial(individuals, at.sourceRatios);
            weighted.setProduct(weighted, product);
            plain.setProduct(transforms[t], product);
            Lanes.sum(plain.real.values, LaneTable.TILE, plain.real.end() / WIDTH, totals);
            differentiateRate(t, plain, rates.arrivals, rates.logArrivals());
            if (rates.reproduces) {
                differentiateRate(t, weighted, rates.growth, rates.logGrowth());
            }
            differentiateSurvival(t);
        }
    }

    private void weighByState(int t, LaneTable forward) {
        individuals.resizeLike(forward);
        DoubleVector stride = fromArray(SPECIES, lattice.strides, 0);
        DoubleVector n = fromArray(SPECIES, lattice.present.centres, t * WIDTH).sub(stride.mul(forward.below));
        for (int i = LaneTable.START, end = forward.end(); i < end; i += WIDTH) {
            fromArray(SPECIES, forward.values, i).mul(n).intoArray(individuals.values, i);
            n = n.add(stride);
        }
    }

    /** The logarithm of a Poisson rate multiplies each node's term by rate × (z e^iθ − 1), where z is the tilt. */
    private void differentiateRate(int t, ComplexTable terms, double[] values, Parameter parameter) {
        DoubleVector tilt = fromArray(SPECIES, lattice.saddle.tilts, (t + 1) * WIDTH);
        DoubleVector sum = zero(SPECIES), turned = sum;
        for (int i = LaneTable.START, end = terms.real.end(); i < end; i += WIDTH) {
            DoubleVector real = fromArray(SPECIES, terms.real.values, i);
            sum = sum.add(real);
            turned = real.fma(fromArray(SPECIES, nodes[t].versines.values, i), turned);
            turned = fromArray(SPECIES, terms.imaginary.values, i)
                    .fma(fromArray(SPECIES, nodes[t].sines.values, i), turned);
        }
        sum.mul(tilt.sub(1.0))
                .sub(turned.mul(tilt))
                .mul(fromArray(SPECIES, values, t * WIDTH))
                .div(fromArray(SPECIES, totals, 0))
                .intoArray(parameter.derivatives, t * WIDTH);
    }

    /** The logit of ω multiplies it by n (w e^iθ / (1 − w + w e^iθ) − ω), where w is the tilted ω. */
    private void differentiateSurvival(int t) {
        int at = t * WIDTH;
        DoubleVector lives = fromArray(SPECIES, lattice.tilted.success, at);
        DoubleVector dies = fromArray(SPECIES, lattice.tilted.failure, at);
        DoubleVector variance = lives.mul(dies);
        DoubleVector skew = lives.sub(dies);
        DoubleVector sum = zero(SPECIES), turned = sum;
        for (int i = LaneTable.START, end = weighted.real.end(); i < end; i += WIDTH) {
            DoubleVector versine = fromArray(SPECIES, nodes[t].versines.values, i);
            DoubleVector real = fromArray(SPECIES, weighted.real.values, i);
            sum = sum.add(real);
            turned = turned.add(real.mul(skew.mul(versine))
                    .sub(fromArray(SPECIES, weighted.imaginary.values, i)
                            .mul(fromArray(SPECIES, nodes[t].sines.values, i)))
                    .div(variance.mul(versine).fma(-2.0, 1.0)));
        }
        DoubleVector gain = lives.mul(fromArray(SPECIES, rates.survival.failure, at))
                .sub(dies.mul(fromArray(SPECIES, rates.survival.success, at)));
        sum.fma(gain, turned.mul(variance))
                .div(fromArray(SPECIES, totals, 0))
                .intoArray(rates.logitSurvival().derivatives, at);
    }
}
