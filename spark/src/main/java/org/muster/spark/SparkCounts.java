package org.muster.spark;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;

/** Reads counts for a {@link SparkNMixture}. */
public final class SparkCounts {
    private SparkCounts() {}

    /**
     * Reads a CSV file that has a header, or a folder of such files. Each cell is left as text, for Muster to read as it
     * does any file's, and a row with too many or too few fields is an error. Parquet needs no such care: use Spark's own reader.
     */
    public static Dataset<Row> csv(SparkSession spark, String path, String separator) {
        return spark.read()
                .option("header", true)
                .option("sep", separator)
                .option("escape", "\"")
                .option("enforceSchema", false)
                .option("mode", "FAILFAST")
                .csv(path);
    }
}
