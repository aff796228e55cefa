package org.muster.analysis.internal.output;

import java.util.function.Supplier;

/** Hears what a long task is doing. Calls may come from any thread. */
@FunctionalInterface
public interface ProgressListener {
    ProgressListener NONE = _ -> {};

    /** Says what is being done from now on. The words may be asked for at any later time, on another thread. */
    void show(Supplier<String> activity);

    /** Called after each replicate of a simulation, whose model is then garbage. */
    default void replicateEnded() {}
}
