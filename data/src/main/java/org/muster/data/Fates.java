package org.muster.data;

import java.io.InputStream;
import java.nio.file.Path;
import org.muster.data.internal.DataSource;
import org.muster.data.internal.counts.FateRows;

/** Whether marked animals were alive in each period, with their covariates. Immutable. */
public sealed interface Fates extends Dataset permits FateRows {
    /**
     * Reads a file with a row for each animal and period, in any order. It needs the columns {@code id}, {@code period}
     * (or {@code year}) and {@code alive}, which is 1, 0 or missing.
     *
     * @throws InputException if the file cannot be read or has a mistake in it
     */
    static Fates read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** Reads a file as {@link #read(Path)} does, with options. */
    static Fates read(Path file, ReadOptions options) {
        return FateRows.read(DataSource.of(file, options));
    }

    /** Reads a stream as {@link #read(Path)} does a file, and leaves it open. Messages call it by the name given. */
    static Fates read(InputStream content, String name, ReadOptions options) {
        return FateRows.read(DataSource.of(content, name, options));
    }

    /**
     * Takes arrays that have the columns of a table for {@link #read(Path)}.
     *
     * @throws InputException if they have a mistake in them
     */
    static Fates of(Columns columns) {
        return FateRows.read(DataSource.of(columns));
    }

    /** Returns the number of distinct animals. */
    int animals();

    /** Returns the number of rows, including those whose fate is unknown. */
    @Override
    int rows();
}
