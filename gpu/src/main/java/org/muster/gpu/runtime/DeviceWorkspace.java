package org.muster.gpu.runtime;

import java.lang.foreign.MemorySegment;
import java.util.List;
import java.util.function.Consumer;
import java.util.function.ToLongFunction;
import org.jspecify.annotations.Nullable;
import org.muster.gpu.driver.Buffer;
import org.muster.gpu.driver.CleanupStack;
import org.muster.gpu.driver.Context;
import org.muster.gpu.driver.Launch;
import org.muster.gpu.layout.WorkHeader;
import org.muster.gpu.runtime.BatchStorage.Resident;
import org.muster.gpu.runtime.BatchStorage.Streamed;
import org.muster.hmm.DeviceException;

/** An evaluator's share of a device: its queue and its work buffer. Places in that are counted in doubles. */
public final class DeviceWorkspace implements AutoCloseable {
    private final CleanupStack cleanup;
    private final BatchStorage storage;
    private final WorkHeader header;
    private final TransferQueue transfers;
    private final Buffer work;

    /** Where a piece that does not stay on the device goes for its turn. */
    private final Resident streamBuffers;

    private final double[] outgoing;
    private final double[] incoming;
    private Resident current;
    private boolean closed;

    /** Makes one with a work buffer of so many doubles, and fills in what will last. Nothing is held if that fails. */
    public static DeviceWorkspace open(BatchStorage storage, long size, Consumer<DeviceWorkspace> filling) {
        if (size > Integer.MAX_VALUE) {
            throw new DeviceException("One chain needs " + ((size * Double.BYTES) >> 30)
                    + " GB on the device, and the kernels can address 16. Use a smaller K, or the simd back end.");
        }
        CleanupStack cleanup = new CleanupStack();
        return cleanup.orRelease(() -> {
            DeviceWorkspace workspace = new DeviceWorkspace(storage, size, cleanup);
            filling.accept(workspace);
            return workspace;
        });
    }

    private DeviceWorkspace(BatchStorage storage, long size, CleanupStack cleanup) {
        this.cleanup = cleanup;
        this.storage = storage;
        header = storage.header();
        outgoing = new double[header.values()];
        incoming = new double[header.values() - header.logLikelihood()];
        Context context = storage.use(cleanup);
        work = cleanup.hold(context.allocate(size * Double.BYTES));
        streamBuffers = new Resident(
                cleanup.hold(context.allocate(mostStreamed(piece -> piece.ints().byteSize()))),
                cleanup.hold(
                        context.allocate(mostStreamed(piece -> piece.reals().byteSize()))));
        current = streamBuffers;
        // Last, so that it is closed first, and no buffer is freed under a kernel.
        transfers = new TransferQueue(context, cleanup);
    }

    private long mostStreamed(ToLongFunction<Streamed> bytes) {
        return storage.pieces().stream()
                .mapToLong(data -> data instanceof Streamed piece ? bytes.applyAsLong(piece) : 0)
                .reduce(Double.BYTES, Math::max);
    }

    /**
     * Starts an evaluation: one transfer sends the coefficients, and the zeros that the pieces add their results to.
     */
    public void begin(double[] coefficients) {
        if (coefficients.length != header.coefficients()) {
            throw new IllegalArgumentException(
                    "expected " + header.coefficients() + " coefficients but got " + coefficients.length);
        }
        System.arraycopy(coefficients, 0, outgoing, 0, coefficients.length);
        write(0, outgoing, 0, outgoing.length);
    }

    /** Makes a piece the one that kernels are launched on. */
    public void selectPiece(int piece) {
        current = switch (storage.pieces().get(piece)) {
            case Resident resident -> resident;
            case Streamed(MemorySegment ints, MemorySegment reals) -> {
                transfers.write(streamBuffers.ints(), 0, ints);
                transfers.write(streamBuffers.reals(), 0, reals);
                yield streamBuffers;
            }
        };
    }

    public void launch(Launch launch) {
        transfers.queue.launch(launch, current.ints(), current.reals(), work);
    }

    public void launch(List<Launch> launches) {
        launches.forEach(this::launch);
    }

    /** Ends an evaluation with one transfer. Returns the log-likelihood, and adds the gradient if it is wanted. */
    public double end(double @Nullable [] gradient) {
        int first = header.gradient() - header.logLikelihood();
        read(header.logLikelihood(), incoming, 0, gradient == null ? first : incoming.length);
        for (int i = 0; gradient != null && i < header.coefficients(); i++) {
            gradient[i] += incoming[first + i];
        }
        return incoming[0];
    }

    /** Returns whether the evaluation that has just ended left any chain in doubt. */
    public boolean hasDoubts() {
        return incoming[header.doubts() - header.logLikelihood()] > 0;
    }

    public void write(int place, double[] values, int from, int count) {
        transfers().write(work, (long) place * Double.BYTES, part(values, from, count));
    }

    public void read(int place, double[] values, int from, int count) {
        transfers().read(work, (long) place * Double.BYTES, part(values, from, count));
    }

    /** Returns a copy of part of the work buffer. */
    public double[] read(int place, int count) {
        double[] values = new double[count];
        read(place, values, 0, count);
        return values;
    }

    private static MemorySegment part(double[] values, int from, int count) {
        return MemorySegment.ofArray(values).asSlice((long) from * Double.BYTES, (long) count * Double.BYTES);
    }

    private TransferQueue transfers() {
        if (closed) {
            throw new IllegalStateException("this evaluator is closed");
        }
        return transfers;
    }

    @Override
    public void close() {
        closed = true;
        cleanup.release();
    }
}
