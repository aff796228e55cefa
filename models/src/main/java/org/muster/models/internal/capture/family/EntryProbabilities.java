package org.muster.models.internal.capture.family;

import java.util.List;
import org.muster.models.internal.capture.parameters.MatrixFactor;
import org.muster.models.internal.capture.parameters.ParameterSpec;

/** The share of a super-population that enters at each occasion and in each stratum. */
interface EntryProbabilities {
    List<ParameterSpec> parameters();

    MatrixFactor of(int occasion, int stratum);

    /** Shares that are a parameter themselves. */
    record Free(ParameterSpec entry) implements EntryProbabilities {
        @Override
        public List<ParameterSpec> parameters() {
            return List.of(entry);
        }

        @Override
        public MatrixFactor of(int occasion, int stratum) {
            return entry.of(occasion, stratum);
        }
    }
}
