package org.muster.data;

import java.io.InputStream;
import java.nio.file.Path;
import org.muster.data.internal.DataSource;
import org.muster.data.internal.SheetRows;

/** Any table of covariates that has a header, such as the values at which to predict. Immutable. */
public sealed interface Sheet extends Dataset permits SheetRows {
    /**
     * Reads a file. No column is required, but {@code site}, {@code period} and {@code visit} are found as in counts.
     *
     * @throws InputException if the file cannot be read or has a mistake in it
     */
    static Sheet read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** Reads a file as {@link #read(Path)} does, with options. */
    static Sheet read(Path file, ReadOptions options) {
        return SheetRows.read(DataSource.of(file, options));
    }

    /** Reads a stream as {@link #read(Path)} does a file, and leaves it open. Messages call it by the name given. */
    static Sheet read(InputStream content, String name, ReadOptions options) {
        return SheetRows.read(DataSource.of(content, name, options));
    }

    /**
     * Takes arrays that have the columns of a table for {@link #read(Path)}.
     *
     * @throws InputException if they have a mistake in them
     */
    static Sheet of(Columns columns) {
        return SheetRows.read(DataSource.of(columns));
    }
}
