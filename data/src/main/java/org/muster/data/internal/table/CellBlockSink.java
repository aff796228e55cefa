package org.muster.data.internal.table;

import java.util.function.BiConsumer;
import java.util.function.Consumer;
import org.muster.data.internal.raw.RawRow;
import org.muster.data.internal.raw.RowSink;

/** Converts one thread's rows into its own block, which the destination empties. */
record CellBlockSink(CellBlock block, BiConsumer<RawRow, CellBlock> conversion, Consumer<CellBlock> destination)
        implements RowSink {
    @Override
    public void add(RawRow row) {
        conversion.accept(row, block);
    }

    @Override
    public boolean isFull() {
        return block.isFull();
    }

    @Override
    public void flush() {
        destination.accept(block);
    }
}
