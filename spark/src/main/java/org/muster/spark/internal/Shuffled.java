package org.muster.spark.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.monotonically_increasing_id;
import static org.apache.spark.sql.functions.regexp_replace;
import static org.apache.spark.sql.functions.translate;

import java.io.Serializable;
import java.util.ArrayList;
import java.util.Iterator;
import java.util.List;
import java.util.Locale;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.data.internal.Records;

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
     * @param firstLines for each partition of the original table, the line of its first row
     */
    public record Layout(String source, List<String> headings, List<Long> firstLines) implements Serializable {
        Records records(Iterator<Row> rows) {
            return new Cursor(this, rows);
        }
    }

    /**
     * Shuffles a table, which is read once to number its rows and once more to move them.
     *
     * @param partitions how many to make, or 0 for one to each core, and more if those would be huge
     * @throws InputException if it has no column of sites, or cannot be read
     */
    public static Shuffled of(Dataset<Row> table, int partitions) {
        String[] files = table.inputFiles();
        String source = files.length == 1 ? files[0].substring(files[0].lastIndexOf('/') + 1) : "the counts";
        List<String> headings = List.of(table.columns());
        String site = headings.stream()
                .filter(heading -> heading.strip().equalsIgnoreCase("site"))
                .findFirst()
                .orElseThrow(() -> new InputException(
                        source + ": there is no column named site. The columns found are " + String.join(", ", headings)
                                + ". Rename one, or if they have run together, give the separator."));
        return ReadFailures.guard(() -> {
            List<Long> firstLines = firstLines(table, files.length == 1 && !source.endsWith(".parquet"));
            int cores = table.sparkSession().sparkContext().defaultParallelism();
            int usual = cores * Math.toIntExact(Math.ceilDiv(firstLines.getLast(), cores * USUAL_MOST_ROWS));
            // Names that differ only in case, padding or punctuation meet, so that Muster's own rules decide between
            // them.
            var key = translate(
                    regexp_replace(col("`" + site + "`").cast("string"), "[^\\p{L}\\p{N}]", ""),
                    CAPITALS,
                    CAPITALS.toLowerCase(Locale.ROOT));
            return new Shuffled(
                    table.withColumn(ID, monotonically_increasing_id())
                            .repartition(partitions == 0 ? usual : partitions, key)
                            .sortWithinPartitions(ID)
                            .javaRDD(),
                    new Layout(source, headings, firstLines));
        });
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

    private static final class Cursor implements Records {
        private final Layout layout;
        private final Iterator<Row> rows;
        private Row row = RowFactory.create();

        Cursor(Layout layout, Iterator<Row> rows) {
            this.layout = layout;
            this.rows = rows;
        }

        @Override
        public String source() {
            return layout.source;
        }

        @Override
        public List<String> headings() {
            return layout.headings;
        }

        @Override
        public boolean advance() {
            boolean hasNext = rows.hasNext();
            if (hasNext) {
                row = rows.next();
            }
            return hasNext;
        }

        /** It serves only messages, so it need not be right if Spark partitions the table differently the second time. */
        @Override
        public int line() {
            long id = row.getLong(layout.headings.size());
            long first = layout.firstLines.get(Math.min((int) (id >>> ROW_BITS), layout.firstLines.size() - 1));
            return (int) Math.min(first + id % (1L << ROW_BITS), Integer.MAX_VALUE);
        }

        @Override
        public @Nullable Object cell(int column) {
            return row.get(column);
        }
    }
}
