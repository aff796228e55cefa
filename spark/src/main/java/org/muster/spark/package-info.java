/**
 * N-mixture models of counts that are partitioned over Apache Spark. Start from {@link org.muster.spark.SparkNMixture}.
 */
@NullMarked
package org.muster.spark;

import org.jspecify.annotations.NullMarked;
