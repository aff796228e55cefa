package org.muster.gpu.dense;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.function.Consumer;
import org.muster.gpu.layout.MemoryImage;
import org.muster.gpu.layout.SumPlan;
import org.muster.gpu.layout.WorkHeader;
import org.muster.gpu.runtime.BatchStorage;
import org.muster.gpu.runtime.DeviceLimits;
import org.muster.gpu.runtime.SharedDevice;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.dense.Slice;
import org.muster.hmm.internal.evaluation.ParallelRanges;

/** A batch of dense chains, with like chains side by side, cut into pieces for a device. */
public final class DeviceDenseChains implements LoadedDenseChains {
    /** About what an entry of a matrix takes, with its cells, their rows of predictors, and the sums for those. */
    private static final int BYTES_FOR_ENTRY = 100;

    /** About what a link takes, beside its two vectors. */
    private static final int BYTES_FOR_LINK = 20;

    /** An entry's partial derivatives over one run of its matrix's uses, and their places in the sums. */
    private static final int BYTES_FOR_SHARE = 24;

    final DenseChains batch;
    final List<DensePiece> pieces = new ArrayList<>();
    final BatchStorage storage;
    private final DeviceLimits limits;
    private final int[] places;

    public DeviceDenseChains(DenseChains batch, SharedDevice device, DeviceLimits limits) {
        this.batch = batch;
        this.limits = limits;
        places = new int[batch.chains()];
        WorkHeader header = new WorkHeader(batch.coefficients(), batch.chains());
        storage = new BatchStorage(device, limits, header, images -> layOut(header, images));
    }

    private void layOut(WorkHeader header, Consumer<MemoryImage> images) {
        int place = 0;
        for (Slice slice : Slice.cut(batch, this::endOfPiece, ParallelRanges.SERIAL)) {
            MemoryImage image = new MemoryImage(header);
            pieces.add(new DensePiece(slice, place, image, limits));
            images.accept(image);
            for (int chain = 0; chain < slice.batch().chains(); chain++) {
                places[slice.wholeChain(chain)] = place++;
            }
        }
    }

    private int endOfPiece(int[] sorted, int first) {
        BitSet held = new BitSet();
        int end = first;
        for (long bytes = 0; end < sorted.length && (end == first || bytes < limits.piece()); end++) {
            int chain = sorted[end];
            bytes += (batch.length(chain) + 1L) * (2L * Double.BYTES * batch.states() + BYTES_FOR_LINK);
            for (int link = 0; link < batch.length(chain); link++) {
                int matrix = batch.matrix(chain, link);
                long entries = batch.matrices().pattern(matrix).size();
                bytes += entries * BYTES_FOR_SHARE / SumPlan.RUN + (held.get(matrix) ? 0 : entries * BYTES_FOR_ENTRY);
                held.set(matrix);
            }
        }
        return end;
    }

    /** Returns a chain's place in the device's order. */
    int place(int chain) {
        return places[chain];
    }

    @Override
    public DenseEvaluator evaluator(int threads) {
        return new DeviceDenseEvaluator(this, threads);
    }

    @Override
    public void close() {
        storage.close();
    }
}
