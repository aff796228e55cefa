package org.muster.spark;

import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.muster.data.InputException;
import org.muster.spark.internal.DataFiles;

/** Reads counts for a {@link SparkNMixture}, without losing the files, rows or columns that Spark's defaults would. */
public final class SparkCounts {
    /** Spark calls the row names of R and pandas this, and then refuses the header for not saying so. */
    private static final String NO_HEADING = "_c0";

    private SparkCounts() {}

    /**
     * Reads a CSV file that has a header, or a folder of such files. Each cell is left as text, for Muster to read as it
     * does any file's, and a row with too many or too few fields is an error.
     *
     * @throws InputException if there is no file, or one that Spark would skip
     */
    public static Dataset<Row> csv(SparkSession spark, String path, String separator) {
        DataFiles files = DataFiles.at(spark, path);
        DataFrameReader reader = spark.read()
                .format("csv")
                .option("header", true)
                .option("sep", separator)
                .option("escape", "\"")
                .option("enforceSchema", false)
                .option("mode", "FAILFAST");
        Dataset<Row> table = files.read(reader);
        StructField[] columns = table.schema().fields().clone();
        if (columns.length == 0 || !columns[0].name().equals(NO_HEADING)) {
            return table;
        }
        columns[0] = DataTypes.createStructField("", DataTypes.StringType, true);
        return files.read(reader.schema(new StructType(columns)));
    }

    /**
     * Reads a Parquet file, or a folder of them, with every column that any of them has.
     *
     * @throws InputException if there is no file, one that Spark would skip, or one that is not Parquet
     */
    public static Dataset<Row> parquet(SparkSession spark, String path) {
        return DataFiles.at(spark, path).read(spark.read().format("parquet").option("mergeSchema", true));
    }
}
