package org.muster.models.internal.capture.parameters;

import java.util.Arrays;
import org.muster.models.internal.KeyIndex;

/**
 * Numbers a covariate's distinct values from 0, in order of arrival. A history asks for the same few places again and
 * again, its own row or the occasions, so the latest are remembered.
 */
final class CovariateCodes {
    private static final int REMEMBERED = 256;
    private static final int NO_INDEX = Integer.MIN_VALUE;

    private final Covariate covariate;
    private final KeyIndex values = new KeyIndex();
    private final int[] indices = new int[REMEMBERED];
    private final int[] codes = new int[REMEMBERED];

    CovariateCodes(Covariate covariate) {
        this.covariate = covariate;
        Arrays.fill(indices, NO_INDEX);
    }

    /** Returns the number of the value for an animal in a state at an occasion. */
    int add(int row, int first, int occasion, int state) {
        int index = covariate.index().of(row, first, occasion, state);
        int slot = index & (REMEMBERED - 1);
        if (indices[slot] != index) {
            codes[slot] = values.add(covariate.identity(index));
            indices[slot] = index;
        }
        return codes[slot];
    }
}
