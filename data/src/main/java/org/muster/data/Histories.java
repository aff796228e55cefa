package org.muster.data;

import java.io.InputStream;
import java.nio.file.Path;
import org.muster.data.internal.DataSource;
import org.muster.data.internal.histories.HistoryRows;

/** Capture histories of marked animals, with their frequencies and covariates. Immutable. */
public sealed interface Histories extends Dataset permits HistoryRows {
    /**
     * Reads a table, or a MARK file that has one frequency and no covariates.
     *
     * <p>A file is MARK's if its name ends in {@code .inp}, or if it has records that end in {@code ;} and no
     * {@code ch} header. A table needs the column {@code ch}, or a numbered column for each occasion, and may have
     * {@code freq}, which is otherwise 1.
     *
     * <p>A recovery matrix is read as the live-and-dead histories that it sums up. It is a table with {@code released},
     * {@code cohort} or {@code year}, and a numbered column for each period, or MARK's {@code recovery matrix}.
     *
     * <p>Histories are all of one length, and are made of digits, letters and {@code .}. A frequency may be fractional,
     * and is negative for animals that were lost at their last capture.
     *
     * @throws InputException if the file cannot be read or has a mistake in it
     */
    static Histories read(Path file) {
        return read(file, ReadOptions.defaults());
    }

    /**
     * Reads a file as {@link #read(Path)} does, with names for the values that follow each history in a MARK file.
     * There, a covariate that is {@code .} or {@code NA} is missing.
     *
     * @throws InputException if the file cannot be read, has a mistake in it, or is a table and names are given
     */
    static Histories read(Path file, InpColumns columns) {
        return read(file, ReadOptions.defaults().withInpColumns(columns));
    }

    /** Reads a file as {@link #read(Path)} does, with options. */
    static Histories read(Path file, ReadOptions options) {
        return HistoryRows.read(DataSource.of(file, options));
    }

    /** Reads a stream as {@link #read(Path)} does a file, and leaves it open. Messages call it by the name given. */
    static Histories read(InputStream content, String name, ReadOptions options) {
        return HistoryRows.read(DataSource.of(content, name, options));
    }

    /**
     * Takes arrays that have the columns of a table for {@link #read(Path)}.
     *
     * @throws InputException if they have a mistake in them
     */
    static Histories of(Columns columns) {
        return HistoryRows.read(DataSource.of(columns));
    }

    /** Returns the number of a table's rows, or of pairs of a MARK record and a group, whose frequency is not zero. */
    @Override
    int rows();

    /** Returns the number of animals, which is the sum of the frequencies without their signs. */
    double animals();
}
