package org.muster.spark;

import java.util.stream.IntStream;
import org.apache.spark.sql.DataFrameReader;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.SparkSession;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructField;
import org.apache.spark.sql.types.StructType;
import org.muster.data.InputException;
import org.muster.spark.internal.DataFiles;
import org.muster.spark.internal.ReadFailures;

/** Reads counts for a {@link SparkNMixture}, without losing the files, rows or columns that Spark's defaults would. */
public final class SparkCounts {
    private SparkCounts() {}

    /**
     * Reads a CSV file that has a header, or a folder of such files. Each cell is left as text, for Muster to read as it
     * does any file's, and a row with too many or too few fields is an error.
     *
     * @throws InputException if there is no file, one that Spark would skip, or more than one column with no heading
     */
    public static Dataset<Row> csv(SparkSession spark, String path, String separator) {
        DataFiles files = DataFiles.at(spark, path);
        Dataset<Row> table = files.read(csvReader(spark, separator).option("header", true));
        StructField[] columns = table.schema().fields().clone();

        // Spark makes up a name for a column with no heading, and then refuses the header for not having it.
        int[] madeUp = IntStream.range(0, columns.length)
                .filter(column -> columns[column].name().equals("_c" + column))
                .toArray();
        if (madeUp.length == 0) {
            return table;
        }
        Row header = ReadFailures.guard(files.read(csvReader(spark, separator))::first);
        int[] blank = IntStream.of(madeUp).filter(header::isNullAt).toArray();
        if (blank.length > 1) {
            throw new InputException(path + " line 1: columns " + (blank[0] + 1) + " and " + (blank[1] + 1)
                    + " have no heading. Name or delete such columns, and delete any title above the header.");
        }
        for (int column : blank) {
            columns[column] = DataTypes.createStructField("", DataTypes.StringType, true);
        }
        return files.read(csvReader(spark, separator).option("header", true).schema(new StructType(columns)));
    }

    private static DataFrameReader csvReader(SparkSession spark, String separator) {
        return spark.read()
                .format("csv")
                .option("sep", separator)
                .option("escape", "\"")
                .option("enforceSchema", false)
                .option("mode", "FAILFAST");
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
