/** How counts reach the executors and stay there. Not for callers. */
@NullMarked
package org.muster.spark.internal;

import org.jspecify.annotations.NullMarked;
