package org.muster.gpu.layout;

/** What a pass over chains is for. The codes are those of team.h. */
public enum PassKind {
    VALUE(0),
    GRADIENT(1),
    SMOOTHING(2),
    DRAWING(3);

    private final int code;

    PassKind(int code) {
        this.code = code;
    }

    /** Returns its number in the kernels. */
    public int code() {
        return code;
    }
}
