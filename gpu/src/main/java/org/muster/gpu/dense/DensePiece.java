package org.muster.gpu.dense;

import java.util.ArrayList;
import java.util.List;
import java.util.function.IntUnaryOperator;
import org.muster.gpu.driver.Launch;
import org.muster.gpu.layout.CountingSort;
import org.muster.gpu.layout.MemoryImage;
import org.muster.gpu.layout.PassKind;
import org.muster.gpu.layout.PredictorLayout;
import org.muster.gpu.layout.StepMajorOrder;
import org.muster.gpu.layout.SumPlan;
import org.muster.gpu.layout.WorkHeader;
import org.muster.gpu.runtime.DeviceLimits;
import org.muster.gpu.runtime.DeviceWorkspace;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.DenseChains.Matrices;
import org.muster.hmm.internal.dense.Slice;
import org.muster.hmm.internal.dense.SparsityPattern;
import org.muster.hmm.internal.evaluation.Marginals;

/** A slice that has been written as the {@code Dense} of dense.h, and how to run it. */
final class DensePiece {
    private final Slice slice;
    private final DenseChains batch;
    private final StepMajorOrder order;
    private final int teams;

    /** Places on the device. */
    private final int values;

    private final int phi;
    private final int plan;

    private final List<Launch> link;
    private final List<Launch> value;
    private final List<Launch> gradient = new ArrayList<>();

    /** Writes a slice whose first chain has this place in the batch's order on the device. */
    DensePiece(Slice slice, int first, MemoryImage image, DeviceLimits limits) {
        this.slice = slice;
        batch = slice.batch();
        order = new StepMajorOrder(batch.chains(), chain -> batch.length(chain) + 1);
        teams = Launch.GROUP / limits.teamWidth(batch.chains(), batch.states());
        WorkHeader header = image.header();
        Matrices matrices = batch.matrices();
        SumPlan ofGradient = new SumPlan(image);
        CellLayout cells =
                new CellLayout(batch, image, new PredictorLayout(image, ofGradient, slice::wholeCoefficient));
        int[] patterns = matrices.patterns().stream()
                .mapToInt(pattern -> write(pattern, image))
                .toArray();
        int[] matrixAt = order.map((chain, l) -> l < batch.length(chain) ? batch.matrix(chain, l) : MemoryImage.NONE);
        int terms = image.reserve(batch.chains());
        values = header.values() + first;
        phi = image.reserve((long) batch.states() * order.size());
        plan = image.ints(
                batch.chains(),
                batch.states(),
                order.size(),
                order.write(image),
                image.ints(batch.chains(), batch::length),
                byPosition(matrixAt, matrix -> patterns[matrices.kinds()[matrix]], image),
                byPosition(matrixAt, matrix -> matrices.firstEntries()[matrix], image),
                cells.products,
                phi,
                image.reserve((long) batch.states() * order.size()),
                image.reserve(order.size()),
                values,
                header.marks() + first,
                terms);
        link = cells.link();
        value = withTotal(new SumPlan(image), header, terms);
        gradient.addAll(new AdjointPlan(matrices, matrixAt, cells, image).plan(plan, patterns));
        gradient.add(cells.unlink());
        gradient.addAll(withTotal(ofGradient, header, terms));
    }

    private static int byPosition(int[] matrixAt, IntUnaryOperator ofMatrix, MemoryImage image) {
        return image.ints(
                matrixAt.length, at -> matrixAt[at] < 0 ? MemoryImage.NONE : ofMatrix.applyAsInt(matrixAt[at]));
    }

    private List<Launch> withTotal(SumPlan sums, WorkHeader header, int terms) {
        sums.add(header.logLikelihood(), sums.series(terms), 0, batch.chains());
        return sums.plan();
    }

    private int write(SparsityPattern pattern, MemoryImage image) {
        int[] rows = lines(pattern, pattern::row, pattern::column, image);
        int[] columns = lines(pattern, pattern::column, pattern::row, image);
        int[] rest = {image.ints(pattern.size(), pattern::row), pattern.endsStep() ? 1 : 0};
        int place = image.ints(rows);
        image.ints(columns);
        image.ints(rest);
        return place;
    }

    private int[] lines(SparsityPattern pattern, IntUnaryOperator line, IntUnaryOperator other, MemoryImage image) {
        CountingSort entries = new CountingSort(pattern.size(), batch.states(), line);
        return new int[] {
            image.ints(batch.states() + 1, entries::first),
            image.ints(entries.size(), entries::member),
            image.ints(entries.size(), i -> other.applyAsInt(entries.member(i)))
        };
    }

    void run(DeviceWorkspace workspace, PassKind kind) {
        int groups = Math.ceilDiv(batch.chains(), teams);
        int sharedBytes = Launch.GROUP * Double.BYTES;
        workspace.launch(link);
        workspace.launch(new Launch("dense_passes", "run_dense", groups, sharedBytes, plan, teams, kind.code()));
        workspace.launch(kind == PassKind.GRADIENT ? gradient : value);
    }

    /** Reports the distributions that a run for smoothing has just left. */
    void report(DeviceWorkspace workspace, DenseChains whole, Marginals marginals) {
        double[] each = workspace.read(values, batch.chains());
        double[] smoothed = workspace.read(phi, batch.states() * order.size());
        double[] probabilities = new double[batch.states()];
        for (int chain = 0; chain < batch.chains(); chain++) {
            int step = whole.firstStep(slice.wholeChain(chain));
            for (int l = 0; l < batch.length(chain) && each[chain] > Double.NEGATIVE_INFINITY; l++) {
                if (batch.matrices().pattern(batch.matrix(chain, l)).endsStep()) {
                    for (int state = 0; state < probabilities.length; state++) {
                        probabilities[state] = smoothed[state * order.size() + order.of(chain, l + 1)];
                    }
                    marginals.accept(step++, probabilities, probabilities.length);
                }
            }
        }
    }
}
