package org.muster.gpu.runtime;

import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import org.muster.gpu.driver.Buffer;
import org.muster.gpu.driver.CleanupStack;
import org.muster.gpu.driver.Context;
import org.muster.gpu.driver.Queue;

/** A queue, and native memory through which arrays go to and from it, since the collector may move those. */
final class TransferQueue {
    private static final long STAGING_BYTES = 1 << 20;

    final Queue queue;
    private final MemorySegment staging;

    TransferQueue(Context context, CleanupStack cleanup) {
        Arena arena = Arena.ofShared();
        cleanup.add(arena::close);
        staging = arena.allocate(STAGING_BYTES, JAVA_DOUBLE.byteAlignment());
        queue = context.queue();
        cleanup.add(queue::close);
    }

    void write(Buffer buffer, long byteOffset, MemorySegment array) {
        for (long done = 0; done < array.byteSize(); done += STAGING_BYTES) {
            long bytes = Math.min(STAGING_BYTES, array.byteSize() - done);
            MemorySegment.copy(array, done, staging, 0, bytes);
            queue.write(buffer, byteOffset + done, staging.asSlice(0, bytes));
        }
    }

    void read(Buffer buffer, long byteOffset, MemorySegment array) {
        for (long done = 0; done < array.byteSize(); done += STAGING_BYTES) {
            long bytes = Math.min(STAGING_BYTES, array.byteSize() - done);
            queue.read(buffer, byteOffset + done, staging.asSlice(0, bytes));
            MemorySegment.copy(staging, 0, array, done, bytes);
        }
    }
}
