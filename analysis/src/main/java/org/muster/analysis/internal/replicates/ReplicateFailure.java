package org.muster.analysis.internal.replicates;

import java.util.Locale;

/** Why a replicate has no result. */
public record ReplicateFailure(Cause cause, String message) {
    /** The kinds of failure that are counted apart. */
    public enum Cause {
        NOT_CONVERGED("did not converge"),
        DRIFTED("drifted towards infinite abundance"),
        REFUSED("had data that could not be used"),
        FAULT("failed through a fault in Muster");

        private final String phrase;

        Cause(String phrase) {
            this.phrase = phrase;
        }

        /** Returns its name in JSON and CSV. */
        public String key() {
            return name().toLowerCase(Locale.ROOT);
        }

        /** Returns the words that follow a number of replicates. */
        String phrase() {
            return phrase;
        }
    }
}
