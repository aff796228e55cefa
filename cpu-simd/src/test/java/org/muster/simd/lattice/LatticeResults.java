package org.muster.simd.lattice;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountKernel;
import org.muster.hmm.internal.evaluation.ParallelRanges;
import org.muster.simd.block.BlockParameters;
import org.muster.simd.block.CountBlock;
import org.muster.simd.block.CountBlocks;

/** Runs the lattice alone on a batch, and compares the chains that it accepts with another kernel's. */
final class LatticeResults {
    /** By chain, and NaN where the lattice declined. */
    final double[] values;

    /** Of the accepted chains. */
    final double[] gradient;

    private final CountBlocks layout;
    private final BlockParameters parameters;
    private final LatticeKernel kernel;
    private double[] coefficients = {};

    LatticeResults(CountChains batch) {
        layout = new CountBlocks(batch, ParallelRanges.SERIAL);
        parameters = new BlockParameters(batch, layout.mostSteps, layout.mostVisits);
        kernel = new LatticeKernel(layout, parameters);
        values = new double[batch.observations().chains()];
        gradient = new double[batch.coefficients()];
    }

    LatticeResults evaluate(double[] coefficients, int bound) {
        this.coefficients = coefficients;
        double[] lanes = new double[WIDTH];
        boolean[] accepted = new boolean[WIDTH];
        Arrays.fill(gradient, 0);
        for (CountBlock block : layout.blocks) {
            parameters.evaluate(block, coefficients);
            kernel.solve(block, bound, true, lanes, accepted);
            Arrays.fill(accepted, block.chains.length, WIDTH, false);
            parameters.pullBack(block, accepted, gradient);
            for (int lane = 0; lane < block.chains.length; lane++) {
                values[block.chains[lane]] = accepted[lane] ? lanes[lane] : Double.NaN;
            }
        }
        return this;
    }

    int accepted() {
        return (int) Arrays.stream(values).filter(value -> !Double.isNaN(value)).count();
    }

    /** Returns the largest errors in a value and in a derivative, each over the larger of 1 and a hundredth of it. */
    Errors errors(CountKernel reference) {
        double[] expected = new double[gradient.length];
        double ofValues = 0;
        for (int chain = 0; chain < values.length; chain++) {
            if (!Double.isNaN(values[chain])) {
                double value =
                        reference.evaluate(chain, new CountKernel.Query(coefficients, null, null, null), expected);
                ofValues = Math.max(ofValues, error(values[chain], value));
            }
        }
        double ofDerivatives = 0;
        for (int k = 0; k < gradient.length; k++) {
            ofDerivatives = Math.max(ofDerivatives, error(gradient[k], expected[k]));
        }
        return new Errors(ofValues, ofDerivatives);
    }

    private static double error(double actual, double expected) {
        return Math.abs(actual - expected) / Math.max(1, Math.abs(actual) / 100);
    }

    record Errors(double value, double derivative) {}
}
