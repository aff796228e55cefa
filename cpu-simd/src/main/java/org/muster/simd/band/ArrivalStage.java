package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.Transition;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.lanes.LaneProbabilities;
import org.muster.simd.lanes.VectorMath;

/** The second half of a transition: a Poisson number of individuals that does not depend on the state. */
final class ArrivalStage {
    final PoissonRates rates;
    private final Parameter arrivals;

    /** Survival, if arrivals only make up for deaths. */
    private final @Nullable Parameter balanced;

    private final LaneProbabilities survives;

    ArrivalStage(
            Transition transition,
            List<Parameter> parameters,
            LaneProbabilities survives,
            int rows,
            StateTables states) {
        this.survives = survives;
        rates = new PoissonRates(rows, states);
        arrivals = parameters.getLast();
        balanced = transition instanceof Transition.Stationary ? parameters.getFirst() : null;
    }

    /** Finds the rates of the first intervals, once their probabilities of survival are known. */
    void prepare(int rows) {
        VectorMath.exp(1, arrivals.values, rates.means, 0, rows);
        if (balanced != null) {
            for (int i = 0; i < rows * WIDTH; i++) {
                rates.means[i] *= survives.failure[i];
            }
        }
        rates.update(0, rows);
    }

    /**
     * Writes an interval's derivative, after survival's own.
     *
     * @param row the row of the rates and probabilities that holds for this interval
     * @param means the expected state given the data, by step
     * @param descendantMeans the expected number of descendants given the data, by interval
     */
    void differentiate(int interval, int row, double[] means, double[] descendantMeans) {
        int at = interval * WIDTH;
        DoubleVector surplus = fromArray(SPECIES, means, at + WIDTH)
                .sub(fromArray(SPECIES, descendantMeans, at))
                .sub(fromArray(SPECIES, rates.means, row * WIDTH));
        surplus.intoArray(arrivals.derivatives, at);
        if (balanced != null) {
            fromArray(SPECIES, balanced.derivatives, at)
                    .sub(surplus.mul(fromArray(SPECIES, survives.success, row * WIDTH)))
                    .intoArray(balanced.derivatives, at);
        }
    }
}
