package org.muster.data.internal.raw;

import org.jspecify.annotations.Nullable;

/** A file's remaining rows, in blocks that several threads can parse at once. */
@FunctionalInterface
public interface RowBlocks {
    /** Returns a cursor for one thread. */
    Cursor cursor();

    /** One thread's access to the blocks. */
    @FunctionalInterface
    interface Cursor {
        /**
         * Takes the first block that no cursor has had, or returns null at the end. Only one cursor at a time may do
         * so. The rows are valid until this cursor takes another block, and throw any fault that is among them.
         */
        @Nullable
        RawRows take();
    }
}
