package org.muster.simd.dense;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import java.util.List;
import org.muster.hmm.internal.dense.CellSource;
import org.muster.hmm.internal.dense.Cells;
import org.muster.hmm.internal.dense.Slice;
import org.muster.simd.lanes.LaneProbabilities;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/** One thread's values of a slice's {@link Cells}, and their adjoints. Here the lanes are consecutive rows. */
final class LaneCells {
    final double[] values;
    private final double[] adjoints;
    private final double[][] etas;
    private final double[] derivatives;
    private final LaneProbabilities probabilities;
    private final double[] exponentials;
    private final double[] scratch = Lanes.rows(1);

    LaneCells(List<Slice> slices) {
        int rows = Math.ceilDiv(Slice.most(slices, batch -> batch.cells().mostRows()), WIDTH);
        values = new double[Slice.most(slices, batch -> batch.cells().size())];
        adjoints = new double[values.length];
        etas = new double[Slice.most(slices, batch -> batch.cells().sources().size())][rows * WIDTH];
        derivatives = Lanes.rows(rows);
        probabilities = new LaneProbabilities(rows);
        exponentials = Lanes.rows(rows);
    }

    void evaluate(SliceLayout layout, double[] coefficients) {
        Cells cells = layout.batch.cells();
        for (int s = 0; s < cells.sources().size(); s++) {
            CellSource source = cells.sources().get(s);
            layout.predictors.get(s).evaluate(coefficients, etas[s]);
            int rows = source.predictor().rows();
            if (source instanceof CellSource.Logistic) {
                logistic(etas[s], rows, cells.first(s));
            } else if (source instanceof CellSource.Exponential) {
                exponential(etas[s], rows, cells.first(s));
            } else {
                source.link(etas[s], values, cells.first(s));
            }
        }
        cells.complete(values);
    }

    private void logistic(double[] logits, int rows, int first) {
        probabilities.setLogits(logits, Math.ceilDiv(rows, WIDTH));
        for (int row = 0; row < rows; row++) {
            values[first + 2 * row] = probabilities.success[row];
            values[first + 2 * row + 1] = probabilities.failure[row];
        }
    }

    /** Goes by way of whole vectors, which would run over into the next source's cells. */
    private void exponential(double[] logs, int rows, int first) {
        VectorMath.exp(1, logs, exponentials, 0, Math.ceilDiv(rows, WIDTH));
        System.arraycopy(exponentials, 0, values, first, rows);
    }

    /** Adds the gradient that follows from the operands' adjoints. */
    void pullBack(SliceLayout layout, double[] operandAdjoints, double[] gradient) {
        Cells cells = layout.batch.cells();
        Arrays.fill(adjoints, 0, cells.size(), 0);
        layout.collect(operandAdjoints, adjoints);
        cells.pullBackProducts(values, adjoints);
        for (int s = 0; s < cells.sources().size(); s++) {
            CellSource source = cells.sources().get(s);
            int rows = source.predictor().rows();
            source.pullBack(etas[s], values, adjoints, cells.first(s), derivatives);
            Arrays.fill(derivatives, rows, Math.ceilDiv(rows, WIDTH) * WIDTH, 0);
            layout.predictors.get(s).pullBack(derivatives, scratch, gradient);
        }
    }
}
