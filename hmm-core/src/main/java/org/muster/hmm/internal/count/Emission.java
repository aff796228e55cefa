package org.muster.hmm.internal.count;

import java.util.List;
import org.muster.hmm.internal.predictor.Predictor;

/**
 * The distribution of a step's counts, given the number present after its removals. Each predictor has one row for each
 * visit.
 */
public sealed interface Emission {
    /** Returns the predictors that this emission uses. */
    List<Predictor> predictors();

    /** Returns a new table of these data, for one thread. */
    EmissionTable table(CountObservations observations);

    /** Independent counts, each Binomial(present, p). Back ends have kernels of their own for it. */
    record Binomial(Predictor logitDetection) implements Emission {
        @Override
        public List<Predictor> predictors() {
            return List.of(logitDetection);
        }

        @Override
        public EmissionTable table(CountObservations observations) {
            return new BinomialTable(observations, logitDetection);
        }
    }

    /**
     * Any distribution. A back end asks a table for its probabilities at the states that it visits.
     *
     * @param predictors all that the tables read of the coefficients
     */
    record Tabulated(List<Predictor> predictors, EmissionTable.Factory tables) implements Emission {
        public Tabulated {
            predictors = List.copyOf(predictors);
        }

        @Override
        public EmissionTable table(CountObservations observations) {
            return tables.create(observations, predictors);
        }
    }
}
