package org.muster.analysis.internal.simulate;

import org.muster.analysis.internal.estimate.IntervalEstimate;

/** One fit's estimate of one coefficient, beside the truth. */
record ReplicateEstimate(double truth, IntervalEstimate estimate) {
    boolean hasInterval() {
        return estimate.standardError().isPresent();
    }

    double error() {
        return estimate.value() - truth;
    }

    boolean covers() {
        return holds(truth);
    }

    /** Returns whether the fit would find the coefficient to differ from 0. */
    boolean detects() {
        return hasInterval() && !holds(0);
    }

    private boolean holds(double value) {
        return estimate.lower().orElse(Double.NaN) <= value
                && value <= estimate.upper().orElse(Double.NaN);
    }
}
