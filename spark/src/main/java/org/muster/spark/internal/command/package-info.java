/** The program that {@code spark-submit} starts. Not for callers. */
@NullMarked
package org.muster.spark.internal.command;

import org.jspecify.annotations.NullMarked;
