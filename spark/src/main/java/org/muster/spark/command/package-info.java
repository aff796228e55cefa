/** The program that {@code spark-submit} starts. Not for callers. */
@NullMarked
package org.muster.spark.command;

import org.jspecify.annotations.NullMarked;
