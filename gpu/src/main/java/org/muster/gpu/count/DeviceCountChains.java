package org.muster.gpu.count;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.IntPredicate;
import java.util.stream.IntStream;
import org.muster.gpu.count.CountLayout.Piece;
import org.muster.gpu.layout.CountingSort;
import org.muster.gpu.layout.MemoryImage;
import org.muster.gpu.layout.WorkHeader;
import org.muster.gpu.runtime.BatchStorage;
import org.muster.gpu.runtime.DeviceLimits;
import org.muster.gpu.runtime.SharedDevice;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountEvaluator;
import org.muster.hmm.internal.count.CountKernel;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.HeapEstimate;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.count.ThreadedEvaluator;
import org.muster.hmm.internal.count.WorkPartition;
import org.muster.hmm.internal.scalar.FallbackKernel;
import org.muster.hmm.internal.summation.ArrayMath;

/** A batch of count chains, sorted longest first and cut into pieces for a device. */
public final class DeviceCountChains implements LoadedCountChains {
    /**
     * The largest bound that a device is given. A step costs it the square of the bound, which beyond this would keep a
     * launch going for minutes, while the host's cost does not depend on the bound.
     */
    static final int LARGEST_BOUND = 2_500;

    final CountChains batch;
    final DeviceLimits limits;
    final List<Piece> pieces = new ArrayList<>();
    final BatchStorage storage;
    private final int[] order;

    public DeviceCountChains(CountChains batch, SharedDevice device, DeviceLimits limits) {
        this.batch = batch;
        this.limits = limits;
        CountObservations data = batch.observations();
        int longest = IntStream.range(0, data.chains()).map(data::length).max().orElse(0);
        CountingSort byLength = new CountingSort(data.chains(), longest, chain -> longest - data.length(chain));
        order = IntStream.range(0, data.chains()).map(byLength::member).toArray();
        WorkHeader header = new WorkHeader(batch.coefficients(), order.length);
        storage = new BatchStorage(device, limits, header, images -> layOut(header, images));
    }

    private void layOut(WorkHeader header, Consumer<MemoryImage> images) {
        for (int first = 0, end = 0; first < order.length; first = end) {
            for (long bytes = 0; end < order.length && (end == first || bytes < limits.piece()); end++) {
                bytes += CountLayout.bytes(batch, order[end]);
            }
            MemoryImage image = new MemoryImage(header);
            pieces.add(new CountLayout(batch, Arrays.copyOfRange(order, first, end), image).write(first));
            images.accept(image);
        }
    }

    /** Returns the chain at a place in the device's order. */
    int chain(int place) {
        return order[place];
    }

    @Override
    public CountEvaluator evaluator(int bound, int threads) {
        return bound > LARGEST_BOUND
                ? hostEvaluator(bound, threads, _ -> true)
                : new DeviceCountEvaluator(this, bound, threads);
    }

    /** Returns an evaluator on the host, in which the chains that are not wanted at the time count for nothing. */
    CountEvaluator hostEvaluator(int bound, int threads, IntPredicate wanted) {
        var chains = new WorkPartition(batch, order.length, chain -> new int[] {chain});
        return new ThreadedEvaluator(chains, bound, threads, HeapEstimate.NONE, () -> {
            CountKernel kernel = hostKernel(bound);
            return (chain, query, gradient) -> wanted.test(chain) ? kernel.evaluate(chain, query, gradient) : 0;
        });
    }

    CountKernel hostKernel(int bound) {
        return FallbackKernel.of(batch, bound, new ArrayMath());
    }

    @Override
    public void close() {
        storage.close();
    }
}
