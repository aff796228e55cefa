package org.muster.gpu.runtime;

import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.List;
import java.util.function.Consumer;
import org.muster.gpu.driver.Buffer;
import org.muster.gpu.driver.CleanupStack;
import org.muster.gpu.driver.Context;
import org.muster.gpu.layout.MemoryImage;
import org.muster.gpu.layout.WorkHeader;

/**
 * The constant data of a batch's pieces. As many as fit stay on the device. The rest stay on the host, and each
 * evaluator sends them in turn through buffers of its own.
 */
public final class BatchStorage implements AutoCloseable {
    sealed interface Data {}

    record Resident(Buffer ints, Buffer reals) implements Data {}

    record Streamed(MemorySegment ints, MemorySegment reals) implements Data {}

    private final CleanupStack cleanup = new CleanupStack();
    private final List<Data> pieces = new ArrayList<>();
    private final Context context;
    private final WorkHeader header;
    private long room;
    private int workEnd;
    private int workspaces;
    private boolean closed;

    /** Opens a device, and stores the pieces that a layout hands over. Each is garbage before the next is made. */
    public BatchStorage(
            SharedDevice device, DeviceLimits limits, WorkHeader header, Consumer<Consumer<MemoryImage>> layout) {
        this.header = header;
        room = limits.resident();
        workEnd = header.end();
        context = device.open(cleanup);
        CleanupStack loading = new CleanupStack();
        cleanup.add(loading::release);
        cleanup.orRelease(() -> {
            TransferQueue transfers = new TransferQueue(context, loading);
            layout.accept(image -> add(image, transfers));
            transfers.queue.finish();
            loading.release();
            return pieces;
        });
    }

    private void add(MemoryImage image, TransferQueue transfers) {
        MemorySegment ints = MemorySegment.ofArray(image.allInts());
        MemorySegment reals = MemorySegment.ofArray(image.allReals());
        workEnd = Math.max(workEnd, image.workEnd());
        room -= ints.byteSize() + reals.byteSize();
        pieces.add(
                room < 0 ? new Streamed(ints, reals) : new Resident(upload(ints, transfers), upload(reals, transfers)));
    }

    private Buffer upload(MemorySegment array, TransferQueue transfers) {
        Buffer buffer = cleanup.hold(context.allocate(Math.max(Double.BYTES, array.byteSize())));
        transfers.write(buffer, 0, array);
        return buffer;
    }

    public WorkHeader header() {
        return header;
    }

    /** Returns where the work of every piece has ended, and an evaluator's own may start. */
    public int workEnd() {
        return workEnd;
    }

    List<Data> pieces() {
        return pieces;
    }

    /** Returns the context, and keeps the data there until this stack is released. */
    synchronized Context use(CleanupStack user) {
        if (closed) {
            throw new IllegalStateException("this batch is closed");
        }
        workspaces++;
        user.add(this::leave);
        return context;
    }

    private synchronized void leave() {
        if (--workspaces == 0 && closed) {
            cleanup.release();
        }
    }

    /** Frees the data, as soon as no evaluator is using it. */
    @Override
    public synchronized void close() {
        closed = true;
        if (workspaces == 0) {
            cleanup.release();
        }
    }
}
