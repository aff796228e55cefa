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

    private final CleanupStack holdings = new CleanupStack();
    private final List<Data> pieces = new ArrayList<>();
    private final Context context;
    private final WorkHeader head;
    private long room;
    private int workEnd;
    private int workspaces;
    private boolean closed;

    /** Opens a device, and stores the pieces that a layout hands over. Each is garbage before the next is made. */
    public BatchStorage(
            SharedDevice device, DeviceLimits limits, WorkHeader head, Consumer<Consumer<MemoryImage>> layout) {
        this.head = head;
        room = limits.resident();
        workEnd = head.end();
        context = device.open(holdings);
        CleanupStack passing = new CleanupStack();
        holdings.add(passing::release);
        holdings.orRelease(() -> {
            TransferQueue channel = new TransferQueue(context, passing);
            layout.accept(image -> add(image, channel));
            channel.queue.finish();
            passing.release();
            return pieces;
        });
    }

    private void add(MemoryImage image, TransferQueue channel) {
        MemorySegment ints = MemorySegment.ofArray(image.allInts());
        MemorySegment reals = MemorySegment.ofArray(image.allReals());
        workEnd = Math.max(workEnd, image.workEnd());
        room -= ints.byteSize() + reals.byteSize();
        pieces.add(room < 0 ? new Streamed(ints, reals) : new Resident(upload(ints, channel), upload(reals, channel)));
    }

    private Buffer upload(MemorySegment array, TransferQueue channel) {
        Buffer buffer = holdings.hold(context.allocate(Math.max(Double.BYTES, array.byteSize())));
        channel.write(buffer, 0, array);
        return buffer;
    }

    public WorkHeader head() {
        return head;
    }

    /** Returns where the work of every piece has ended, and an evaluator's own may start. */
    public int workEnd() {
        return workEnd;
    }

    List<Data> pieces() {
        return pieces;
    }

    /** Returns the context, and keeps the data there until these holdings are released. */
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
            holdings.release();
        }
    }

    /** Frees the data, as soon as no evaluator is using it. */
    @Override
    public synchronized void close() {
        closed = true;
        if (workspaces == 0) {
            holdings.release();
        }
    }
}
