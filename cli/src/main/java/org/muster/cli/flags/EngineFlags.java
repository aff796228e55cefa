package org.muster.cli.flags;

import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.spi.Backend;
import picocli.CommandLine.Option;

/** The flags that say where to compute. */
public final class EngineFlags {
    private static final String FASTEST = "auto";

    @Option(
            names = "--backend",
            paramLabel = "NAME",
            description = "auto (default: the fastest), simd, scalar, cuda, opencl, or a device such as opencl:1.")
    private String backend = FASTEST;

    @Option(names = "--threads", paramLabel = "N", description = "Use at most N threads (default: all cores).")
    private @Nullable Integer threads;

    private static Engine engine(String name) {
        return name.equals(FASTEST) ? Engine.fastest() : Engine.named(name);
    }

    /** Returns the back end that a value of {@code --backend} means when the job is as large as can be. */
    public static Backend forLargeJobs(String name) {
        return Backend.named(engine(name).forWork(Double.POSITIVE_INFINITY).backend())
                .orElseThrow();
    }

    public Engine engine() {
        Engine engine = engine(backend);
        return threads == null ? engine : engine.withThreads(requireThreads(threads));
    }

    /** Refuses a value of {@code --threads} that is not positive. */
    public static int requireThreads(int threads) {
        if (threads < 1) {
            throw new InputException("--threads cannot be " + threads + ". Give 1 or more, or leave it out.");
        }
        return threads;
    }
}
