package org.muster.hmm.internal.evaluation;

import java.util.function.DoubleSupplier;

/** Random numbers for drawing paths. Each chain has its own stream, so no draw depends on which thread makes it. */
@FunctionalInterface
public interface UniformStreams {
    /** Returns the start of a chain's stream of numbers that are uniform on [0, 1). Any thread may ask. */
    DoubleSupplier forChain(int chain);
}
