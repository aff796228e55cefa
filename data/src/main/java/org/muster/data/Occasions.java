package org.muster.data;

import java.io.InputStream;
import java.nio.file.Path;
import org.muster.data.internal.DataSource;
import org.muster.data.internal.histories.OccasionRows;

/** Covariates of capture occasions, such as effort or weather. Immutable. */
public sealed interface Occasions extends Dataset permits OccasionRows {
    /**
     * Reads a file with a row for each occasion. The rows are in order, with no blank row among them, unless a column
     * {@code occasion} numbers them from 1.
     *
     * @throws InputException if the file cannot be read or has a mistake in it
     */
    static Occasions read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** Reads a file as {@link #read(Path)} does, with options. */
    static Occasions read(Path file, ReadOptions options) {
        return OccasionRows.read(DataSource.of(file, options));
    }

    /** Reads a stream as {@link #read(Path)} does a file, and leaves it open. Messages call it by the name given. */
    static Occasions read(InputStream content, String name, ReadOptions options) {
        return OccasionRows.read(DataSource.of(content, name, options));
    }

    /**
     * Takes arrays that have the columns of a table for {@link #read(Path)}.
     *
     * @throws InputException if they have a mistake in them
     */
    static Occasions of(Columns columns) {
        return OccasionRows.read(DataSource.of(columns));
    }

    /** Returns the number of rows, which is the number of occasions that the file describes. */
    @Override
    int rows();
}
