package org.muster.data;

import java.io.InputStream;
import java.nio.file.Path;
import org.muster.data.internal.DataSource;
import org.muster.data.internal.counts.CountRows;

/** Repeated counts of animals at sites, with their covariates. Immutable. */
public sealed interface Counts extends Dataset permits CountRows {
    /**
     * Reads a file with a row for each visit, in any order. It needs the columns {@code site}, {@code period} (or
     * {@code year}) and {@code count}, and may have {@code visit} and {@code marked}. For a row for each site, see
     * {@link ReadOptions#withPeriods}.
     *
     * @throws InputException if the file cannot be read or has a mistake in it
     */
    static Counts read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /** Reads a file as {@link #read(Path)} does, with options. */
    static Counts read(Path file, ReadOptions options) {
        return CountRows.read(DataSource.of(file, options));
    }

    /** Reads a stream as {@link #read(Path)} does a file, and leaves it open. Messages call it by the name given. */
    static Counts read(InputStream content, String name, ReadOptions options) {
        return CountRows.read(DataSource.of(content, name, options));
    }

    /**
     * Takes arrays that have the columns of a table for {@link #read(Path)}.
     *
     * @throws InputException if they have a mistake in them
     */
    static Counts of(Columns columns) {
        return CountRows.read(DataSource.of(columns));
    }

    /** Returns the number of distinct sites. */
    int sites();

    /** Returns the number of visits, including those with no count. */
    @Override
    int rows();
}
