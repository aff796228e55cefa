package org.muster.spark.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.input_file_block_start;
import static org.apache.spark.sql.functions.input_file_name;
import static org.apache.spark.sql.functions.monotonically_increasing_id;

import java.net.URI;
import java.util.Objects;
import java.util.Optional;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.muster.data.InputException;

/**
 * Finds the files of the lines that an error names. Lines run on through all a table's files, in an order that only
 * Spark knows. Finding one reads the table again, which costs less than carrying each row's file through every shuffle.
 */
public record ErrorLocator(Dataset<Row> table, ShuffledCounts.Layout layout) {
    private static final Pattern LINES =
            Pattern.compile(ShuffledCounts.SEVERAL_FILES + " lines? (\\d+)(?: and (\\d+))?");

    /** Returns the error with a sentence on where each of its lines is, or as it was if they are in no file. */
    public InputException withFiles(InputException error) {
        Matcher lines = LINES.matcher(String.valueOf(error.getMessage()));
        if (table.inputFiles().length < 2 || !lines.find()) {
            return error;
        }
        try {
            String places = Stream.of(lines.group(1), lines.group(2))
                    .filter(Objects::nonNull)
                    .flatMap(line ->
                            place(Integer.parseInt(line)).map(at -> " Line " + line + " is " + at + ".").stream())
                    .collect(Collectors.joining());
            return new InputException(error.getMessage() + places, error);
        } catch (Exception e) { // Spark gives no file for a row of a join.
            error.addSuppressed(e);
            return error;
        }
    }

    private Optional<String> place(int line) {
        Dataset<Row> rows = table.select(
                input_file_name().as("file"),
                input_file_block_start().as("block"),
                monotonically_increasing_id().as("id"));
        return rows.where(col("id").equalTo(layout.id(line))).collectAsList().stream()
                .filter(row -> !row.getString(0).isEmpty())
                .findAny()
                .map(row -> {
                    Column inEarlierBlock = col("block").lt(row.getLong(1));
                    Column earlierInBlock =
                            col("block").equalTo(row.getLong(1)).and(col("id").lt(row.getLong(2)));
                    long before = rows.where(
                                    col("file").equalTo(row.getString(0)).and(inEarlierBlock.or(earlierInBlock)))
                            .count();
                    String file = URI.create(row.getString(0)).getPath();
                    return (file.endsWith(".parquet") ? "row " + (before + 1) : "line " + (before + 2)) + " of " + file;
                });
    }
}
