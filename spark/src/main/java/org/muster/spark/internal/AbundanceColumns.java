package org.muster.spark.internal;

import static org.apache.spark.sql.functions.col;
import static org.apache.spark.sql.functions.greatest;
import static org.apache.spark.sql.functions.least;
import static org.apache.spark.sql.functions.lit;

import java.util.List;
import org.apache.spark.sql.Dataset;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.types.DataTypes;
import org.apache.spark.sql.types.StructType;

/** The columns of a table of each site's abundance, whose whole numbers are longs or ints. */
public final class AbundanceColumns {
    public static final StructType SCHEMA = StructType.fromDDL(
            "site STRING, period INT, mean DOUBLE, sd DOUBLE, mode BIGINT, lower BIGINT, upper BIGINT");

    private AbundanceColumns() {}

    /** Turns the longs into ints, of which the largest stands for all above it. */
    public static Dataset<Row> asInts(Dataset<Row> sites) {
        Dataset<Row> narrowed = sites;
        for (String name : List.of("mode", "lower", "upper")) {
            narrowed = narrowed.withColumn(
                    name, least(col(name), lit(Integer.MAX_VALUE)).cast(DataTypes.IntegerType));
        }
        return narrowed;
    }

    /** Turns the longs into ints unless that would change one. It computes the table. */
    public static Dataset<Row> asIntsIfExact(Dataset<Row> sites) {
        return sites.filter(greatest(col("mode"), col("upper")).gt(Integer.MAX_VALUE))
                        .isEmpty()
                ? asInts(sites)
                : sites;
    }
}
