package org.muster.data.internal.raw;

/** Where one thread puts rows. It converts them while others do theirs, and hands them on when its turn comes. */
public interface RowSink {
    /** Takes a row, which is valid only during the call. It must touch nothing that another sink does. */
    void add(RawRow row);

    /** Returns whether it holds enough to be worth handing on. */
    boolean isFull();

    /** Hands on its rows, after all the file's earlier ones and before any later, and forgets them. */
    void flush();
}
