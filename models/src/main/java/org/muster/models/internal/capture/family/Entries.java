package org.muster.models.internal.capture.family;

import java.util.List;
import org.muster.models.internal.capture.MatrixFactor;
import org.muster.models.internal.capture.Slot;

/** The share of a super-population that enters at each occasion and in each stratum. */
interface Entries {
    List<Slot> slots();

    MatrixFactor of(int occasion, int stratum);

    /** Shares that are a parameter themselves. */
    record Free(Slot entry) implements Entries {
        @Override
        public List<Slot> slots() {
            return List.of(entry);
        }

        @Override
        public MatrixFactor of(int occasion, int stratum) {
            return entry.of(occasion, stratum);
        }
    }
}
