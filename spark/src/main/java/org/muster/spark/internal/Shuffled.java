package org.muster.spark.internal;

import static org.apache.spark.sql.functions.coalesce;
import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.regexp_replace;
import static org.apache.spark.sql.functions.translate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.List;
import java.util.Locale;
import java.util.Set;
import java.util.stream.IntStream;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Column;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.muster.data.InputException;

/**
 * A table of counts, with each site's rows together in one partition, and in the table's order.
 *
 * @param rows the table's columns, and then each row's id
 */
public record Shuffled(JavaRDD<Row> rows, Layout layout) {
    private static final String ID = "muster_row_id";

    /** Spark's own {@code lower} takes many seconds to start. */
    private static final String CAPITALS = "ABCDEFGHIJKLMNOPQRSTUVWXYZ";

    /** Spark's increasing ids have the partition above this bit, and the row within it below. */
    private static final int ROW_BITS = 33;

    /** More than this in one partition would take several gigabytes to load. */
    private static final long USUAL_MOST_ROWS = 30_000_000;

    /**
     * What it takes to read a partition.
     *
     * @param used the columns whose text matters to the model
     * @param firstLines for each partition of the original table, the line of its first row
     */
    public record Layout(String source, List<String> headings, List<Integer> used, List<Long> firstLines)
            implements Serializable {
        /**
         * It serves only messages, so it need not be right if Spark partitions the table differently the second time.
         */
        int line(long id) {
            long first = firstLines.get(Math.min((int) (id >>> ROW_BITS), firstLines.size() - 1));
            return (int) Math.min(first + id % (1L << ROW_BITS), Integer.MAX_VALUE);
        }
    }

    /**
     * Shuffles a table, which is read once to number its rows and once more to move them.
     *
     * @param variables the names that the model reads
     * @param partitions how many to make, or 0 for one to each core, and more if those would be huge
     * @throws InputException if it has no column of sites, or cannot be read
     */
    public static Shuffled of(Dataset<Row> table, Set<String> variables, int partitions) {
        String[] files = table.inputFiles();
        String source = files.length == 1 ? files[0].substring(files[0].lastIndexOf('/') + 1) : "the counts";
        List<String> headings = List.of(table.columns());
        String site = headings.stream()
                .filter(heading -> heading.strip().equalsIgnoreCase("site"))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        source + ": there is no column named site. The columns found are " + String.join(", ", headings)
                                + ". Rename one, or if they have run together, give the separator."));
        List<Integer> used = IntStream.range(0, headings.size())
                .filter(i -> headings.get(i).equals(site)
                        || variables.contains(headings.get(i).strip()))
                .boxed()
                .toList();
        return ReadFailures.guard(() -> {
            List<Long> firstLines = firstLines(table, files.length == 1 && !source.endsWith(".parquet"));
            int cores = table.sparkSession().sparkContext().defaultParallelism();
            int usual = cores * Math.toIntExact(Math.ceilDiv(firstLines.getLast(), cores * USUAL_MOST_ROWS));
            return new Shuffled(
                    table.withColumn(ID, monotonically_increasing_id())
                            .repartition(partitions == 0 ? usual : partitions, key(site))
                            .sortWithinPartitions(ID)
                            .javaRDD(),
                    new Layout(source, headings, used, firstLines));
        });
    }

    /**
     * Names that are one number, or differ only in case, padding or punctuation, meet, so that Muster's own rules
     * decide between them.
     */
    private static Column key(String site) {
        Column name = col("`" + site + "`").cast("string");
        return coalesce(
                name.try_cast("double").cast("string"),
                translate(regexp_replace(name, "[^\\p{L}\\p{N}]", ""), CAPITALS, CAPITALS.toLowerCase(Locale.ROOT)));
    }

    private static List<Long> firstLines(Dataset<Row> table, boolean hasHeader) {
        List<Long> lines = new ArrayList<>(List.of(hasHeader ? 2L : 1L));
        table.select()
                .javaRDD()
                .mapPartitions(rows -> {
                    long size = 0;
                    for (; rows.hasNext(); rows.next()) {
                        size++;
                    }
                    return List.of(size).iterator();
                })
                .collect()
                .forEach(size -> lines.add(lines.getLast() + size));
        return List.copyOf(lines);
    }
}
