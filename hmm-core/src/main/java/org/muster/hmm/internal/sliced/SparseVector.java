package org.muster.hmm.internal.sliced;

/** A vector that is 0 except in some places. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record SparseVector(int[] places, double[] values) {
    /** Adds a multiple of this vector to another. */
    void addTo(double[] sum, double factor) {
        for (int i = 0; i < places.length; i++) {
            sum[places[i]] += factor * values[i];
        }
    }
}
