package org.muster.simd.dense;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import java.util.List;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.Slice;
import org.muster.hmm.internal.evaluation.Marginals;
import org.muster.hmm.internal.sliced.SliceKernel;
import org.muster.simd.lanes.Lanes;

/** Evaluates a slice: its cells, then its operands, then each block, and for a gradient the same in reverse. */
final class DenseSliceKernel implements SliceKernel {
    /** A step whose entries are in this range cannot take a state from {@link #LEAST_STATE} to an underflow. */
    private static final double LEAST_ENTRY = 0x1p-150;

    private static final double MOST_ENTRY = 0x1p100;
    private static final double LEAST_STATE = 0x1p-500;

    private final boolean checked;
    private final List<SliceLayout> layouts;
    private final LaneCells cells;
    private final double[] operands;
    private final double[] adjoints;
    private final DenseForwardBackward passes;
    private final double[] lanes = Lanes.rows(1);

    DenseSliceKernel(List<Slice> slices, List<SliceLayout> layouts, boolean checked) {
        this.checked = checked;
        this.layouts = layouts;
        cells = new LaneCells(slices);
        operands = new double
                [layouts.stream().mapToInt(layout -> layout.size).max().orElse(0)];
        adjoints = new double[operands.length];
        passes = new DenseForwardBackward(
                Slice.most(slices, DenseChains::states),
                Slice.most(slices, DenseChains::mostLinks),
                operands,
                adjoints);
    }

    @Override
    public void evaluate(int slice, double[] coefficients, double[] logLikelihoods) {
        SliceLayout layout = prepare(slice, coefficients);
        boolean extreme = checked && areExtreme(coefficients);
        for (int b = 0; b < layout.blocks.size(); b++) {
            DenseBlock block = layout.blocks.get(b);
            forward(block, extreme);
            System.arraycopy(lanes, 0, logLikelihoods, block.firstChain(), block.chains());
        }
    }

    @Override
    public void differentiate(
            int slice, double[] coefficients, double[] weights, double[] logLikelihoods, double[] gradient) {
        SliceLayout layout = prepare(slice, coefficients);
        Arrays.fill(adjoints, 0, layout.size, 0);
        boolean extreme = checked && areExtreme(coefficients);
        for (int b = 0; b < layout.blocks.size(); b++) {
            DenseBlock block = layout.blocks.get(b);
            forward(block, extreme);
            System.arraycopy(lanes, 0, logLikelihoods, block.firstChain(), block.chains());
            for (int lane = 0; lane < WIDTH; lane++) {
                lanes[lane] = counts(block, lane) ? weights[block.firstChain() + lane] : 0;
            }
            passes.backward(block, lanes, null);
        }
        cells.pullBack(layout, adjoints, gradient);
    }

    private static boolean areExtreme(double[] entries) {
        for (double entry : entries) {
            if (entry > MOST_ENTRY || (entry < LEAST_ENTRY && entry > 0)) {
                return true;
            }
        }
        return false;
    }

    private void forward(DenseBlock block, boolean extreme) {
        passes.forward(block, lanes);
        if (extreme || (checked && passes.hasStateBelow(block, LEAST_STATE))) {
            Arrays.fill(lanes, Double.NaN);
        }
    }

    @Override
    public void smooth(int slice, double[] coefficients, Marginals marginals) {
        SliceLayout layout = prepare(slice, coefficients);
        DenseChains batch = layout.batch;
        double[] probabilities = new double[batch.states()];
        for (DenseBlock block : layout.blocks) {
            passes.forward(block, lanes);
            Arrays.setAll(lanes, lane -> counts(block, lane) ? 1 : 0);
            passes.backward(block, lanes, (stepsLeft, phi, beta) -> {
                for (int lane = 0; lane < WIDTH; lane++) {
                    if (lanes[lane] > 0) {
                        for (int state = 0; state < probabilities.length; state++) {
                            probabilities[state] = phi[state * WIDTH + lane] * beta[state * WIDTH + lane];
                        }
                        marginals.accept(
                                batch.firstStep(block.firstChain() + lane + 1) - 1 - stepsLeft,
                                probabilities,
                                probabilities.length);
                    }
                }
            });
        }
    }

    /** Returns whether a lane has a chain of its own that the forward pass found possible. */
    private boolean counts(DenseBlock block, int lane) {
        return lane < block.chains() && lanes[lane] > Double.NEGATIVE_INFINITY;
    }

    private SliceLayout prepare(int slice, double[] coefficients) {
        SliceLayout layout = layouts.get(slice);
        cells.evaluate(layout, coefficients);
        layout.spread(cells.values, operands);
        return layout;
    }
}
