package org.muster.analysis.internal.replicates;

/** Ends a job whose fit did not reach a maximum. */
final class FailedFitException extends RuntimeException {
    private static final long serialVersionUID = 1;

    private final ReplicateFailure.Cause kind;

    FailedFitException(ReplicateFailure.Cause kind, String message) {
        super(message);
        this.kind = kind;
    }

    ReplicateFailure failure() {
        return new ReplicateFailure(kind, String.valueOf(getMessage()));
    }
}
