package org.muster.models.internal.capture.compile;

import java.util.List;

/**
 * The populations of a model that also counts the animals that were never caught.
 *
 * @param neverCaught those animals of each group, if their number is a parameter
 * @param isClosed whether no animal enters or leaves
 * @param isConditional whether each history is divided by its animal's chance of any capture
 */
@SuppressWarnings("ArrayRecordComponent")
public record Populations(
        List<String> names,
        List<HomogeneousGroup> groups,
        int[] groupOfRow,
        List<NeverCaught> neverCaught,
        boolean isSizeSummedOut,
        boolean isClosed,
        boolean isConditional) {
    /** Those of a model that conditions on first capture. */
    static final Populations NONE = new Populations(List.of(), List.of(), new int[0], List.of(), false, false, false);

    public boolean exist() {
        return !groups.isEmpty();
    }

    public HomogeneousGroup group(int row) {
        return groups.get(groupOfRow[row]);
    }

    /** Returns the position of a row's population, or 0 if the model has none. */
    public int indexOf(int row) {
        return exist() ? group(row).population() : 0;
    }
}
