package org.muster.analysis.internal.estimate;

import java.util.function.Supplier;
import org.jspecify.annotations.Nullable;
import org.muster.inference.Summary;

/** A summary that is worked out when it is first needed. Each takes several sorts, and the text leaves many out. */
public final class LazySummary {
    private final Supplier<double[][]> chains;
    private @Nullable Summary summary;

    LazySummary(Supplier<double[][]> chains) {
        this.chains = chains;
    }

    public Summary get() {
        if (summary == null) {
            summary = Summary.of(chains.get());
        }
        return summary;
    }
}
