package org.muster.models.internal.capture;

import java.util.Map;
import java.util.function.Function;
import org.muster.hmm.internal.dense.CellSource;

/**
 * Values that follow from several parameters together, and so are no product of theirs. A matrix uses one as a factor,
 * as it does a {@link Slot}'s. The engine computes them from {@link Implied} coefficients.
 */
public abstract class Compound {
    /** One of its values at some place. */
    public record Value(Compound compound, int index) implements MatrixFactor {}

    /** The places where one batch uses it, merged into groups that have the same values. */
    interface Groups {
        /** Notes a use, and returns its group. */
        int add(History history, int occasion);

        /** Returns each group's values in turn, once the parameters' designs are known. */
        CellSource source(Map<Slot, SlotRows> rows, Implied.Builder implied);
    }

    Compound() {}

    /** Returns one of its values. */
    public final Value of(int index) {
        return new Value(this, index);
    }

    /** Returns how many values it has at each place. */
    abstract int size();

    /** Starts a batch with no uses. */
    abstract Groups open(Function<Slot, Places> places, Calendar calendar);
}
