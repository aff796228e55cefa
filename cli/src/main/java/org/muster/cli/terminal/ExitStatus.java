package org.muster.cli.terminal;

/** How a command ended, as scripts see it. */
public enum ExitStatus {
    DONE(0),
    FAILED(1),
    /** Wrong arguments, or bad input. */
    REFUSED(2),
    /** The results were printed all the same. */
    NOT_CONVERGED(3);

    private final int code;

    ExitStatus(int code) {
        this.code = code;
    }

    public int code() {
        return code;
    }
}
