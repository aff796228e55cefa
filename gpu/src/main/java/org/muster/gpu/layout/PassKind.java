package org.muster.gpu.layout;

/** What a pass over chains is for. The order is that of the codes in team.h. */
public enum PassKind {
    VALUE,
    GRADIENT,
    SMOOTHING,
    DRAWING;

    /** Returns its number in the kernels. */
    @SuppressWarnings("EnumOrdinal")
    public int code() {
        return ordinal();
    }
}
