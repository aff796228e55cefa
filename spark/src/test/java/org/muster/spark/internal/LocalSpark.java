package org.muster.spark.internal;

import org.apache.spark.sql.SparkSession;

/** Spark in this JVM, on loopback. */
public final class LocalSpark {
    private LocalSpark() {}

    public static SparkSession start(int cores) {
        return SparkSession.builder()
                .master("local[" + cores + "]")
                .config("spark.driver.host", "127.0.0.1")
                .config("spark.ui.enabled", false)
                .getOrCreate();
    }
}
