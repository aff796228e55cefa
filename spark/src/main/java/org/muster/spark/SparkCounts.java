package org.muster.spark;

import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.muster.data.InputException;
import org.muster.spark.internal.SparkInputFiles;

/** Reads counts for a {@link SparkNMixture}, without losing the files, rows or columns that Spark's defaults would. */
public final class SparkCounts {
    private SparkCounts() {}

    /**
     * Reads a CSV file that has a header, or a folder of such files. Each cell is left as text, for Muster to read as
     * it does any file's, and a row with too many or too few fields is an error.
     *
     * @throws InputException if there is no file, one that Spark would skip, or more than one column with no heading
     */
    public static Dataset<Row> csv(SparkSession spark, String path, String separator) {
        return SparkInputFiles.at(spark, path).asCsv(separator);
    }

    /**
     * Reads a Parquet file, or a folder of them, with every column that any of them has.
     *
     * @throws InputException if there is no file, one that Spark would skip, or one that is not Parquet
     */
    public static Dataset<Row> parquet(SparkSession spark, String path) {
        return SparkInputFiles.at(spark, path).asParquet();
    }
}
