package org.muster.models.internal.capture.parameters;

import java.util.Map;
import java.util.function.Function;
import org.muster.hmm.internal.dense.CellSource;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.OccasionTimes;

/**
 * Values that follow from several parameters together, and so are no product of theirs. A matrix uses one as a factor,
 * as it does a {@link ParameterSpec}'s. The engine computes them from {@link ImpliedCoefficients} coefficients.
 */
public interface JointFactor {
    /** One of its values for some animal and occasion. */
    record Value(JointFactor owner, int index) implements MatrixFactor {}

    /** Its uses in one batch, merged into groups that have the same values. */
    interface Uses {
        /** Notes a use, and returns its group. */
        int add(History history, int occasion);

        /** Returns each group's values in turn, once the parameters' designs are known. */
        CellSource source(Map<ParameterSpec, ParameterRows> rows, ImpliedCoefficients implied);
    }

    /** Returns one of its values. */
    default Value of(int index) {
        return new Value(this, index);
    }

    /** Returns how many values it has in each use. */
    int size();

    /** Starts a batch with no uses. */
    Uses open(Function<ParameterSpec, CovariatePatterns> patterns, OccasionTimes times);
}
