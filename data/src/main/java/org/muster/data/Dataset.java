package org.muster.data;

import java.util.List;

/**
 * The content of a file or of some {@link Columns}, checked. Immutable.
 *
 * <p>A file is delimited text or an {@code .xlsx} workbook, and may be compressed with gzip. Its format, encoding,
 * separator, decimal mark and header are told from its content, and {@link ReadOptions} settle what that leaves in
 * doubt. Standard columns match in any case, and all others are covariates. A cell that is blank or {@code NA} is
 * missing.
 */
public sealed interface Dataset permits Counts, Fates, Histories, Occasions, Sheet {
    /** Returns the number of rows. */
    int rows();

    /** Returns the names of the columns that formulas can use, in the file's order. */
    List<String> columns();

    /** Returns messages about what was assumed, and about what is allowed but may be a mistake. */
    List<String> warnings();
}
