package org.muster.data.internal;

import java.util.List;
import org.jspecify.annotations.Nullable;

/** A cursor over rows that come from a program rather than a file. It starts before the first. */
public interface RecordCursor {
    /** Returns what messages call them. */
    String source();

    List<String> headings();

    /** Moves to the next row, and returns whether there is one. */
    boolean advance();

    /** Returns the number, from 1, by which messages know this row. */
    int line();

    /** Returns one of this row's cells, which is null or NaN if it is missing. Its {@code toString()} is its text. */
    @Nullable
    Object cell(int column);
}
