package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.List;
import jdk.incubator.vector.DoubleVector;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.lanes.LaneProbabilities;
import org.muster.simd.lanes.Lanes;

/**
 * Survival and arrivals that are the same in every interval of a batch, so that one {@link SharedMatrix} serves all.
 *
 * <p>The derivatives need no other matrix. If any one of n parents dies, the rest is a transition from n − 1. So the
 * expected number of deaths given the data is Σ φ(n) n (1 − ω) β(n − 1).
 */
final class SharedTransition implements BlockTransition {
    private final Parameter survival;
    private final Parameter arrival;
    private final LaneProbabilities survives = new LaneProbabilities(1);
    private final ArrivalStage arrivals;
    private final ConvolutionFilter filter;
    private final SharedMatrix matrix;
    private final double[] survivorMeans;

    /** The predictors that the matrix was made from. */
    private double logitSurvival = Double.NaN;

    private double logArrivals = Double.NaN;

    SharedTransition(Transition transition, List<Parameter> parameters, int mostIntervals, StateTables states) {
        survival = parameters.getFirst();
        arrival = parameters.getLast();
        arrivals = new ArrivalStage(transition, parameters, survives, 1, states);
        filter = new ConvolutionFilter(states.count);
        matrix = new SharedMatrix(states.count, filter);
        survivorMeans = Lanes.rows(mostIntervals);
    }

    /** Returns whether every interval has the same survival and arrivals, and nothing else happens in it. */
    static boolean describes(Transition transition) {
        return (transition instanceof Transition.Constant || transition instanceof Transition.Stationary)
                && transition.predictors().stream().allMatch(Predictor::isUniform);
    }

    @Override
    public void prepare(int intervals) {
        if (intervals > 0 && (survival.values[0] != logitSurvival || arrival.values[0] != logArrivals)) {
            logitSurvival = survival.values[0];
            logArrivals = arrival.values[0];
            survives.setLogits(survival.values, 1);
            arrivals.prepare(1);
            arrivals.rates.distribution(0, 0, filter);
            matrix.reset(survives.success[0], survives.failure[0]);
        }
    }

    @Override
    public void begin(int interval, Band parents, double cut, Band descendants) {}

    @Override
    public void predict(Band parents, Band descendants, int to, Band next, double[] beyond) {
        matrix.forward(parents, to, next, beyond);
    }

    @Override
    public void backward(
            int interval, Band parents, double cut, Band descendants, Band ahead, double[] means, Band behind) {
        int first = Math.max(1, parents.from);
        matrix.backward(ahead, first - 1, parents.to, behind);
        DoubleVector all = zero(SPECIES), deaths = all;
        for (int n = first; n < parents.to; n++) {
            DoubleVector weight = fromArray(SPECIES, parents.values, n * WIDTH).mul((double) n);
            all = weight.fma(fromArray(SPECIES, behind.values, n * WIDTH), all);
            deaths = weight.fma(fromArray(SPECIES, behind.values, (n - 1) * WIDTH), deaths);
        }
        DoubleVector dies = fromArray(SPECIES, survives.failure, 0);
        all.sub(deaths).mul(dies).intoArray(survival.derivatives, interval * WIDTH);
        all.sub(deaths.mul(dies)).intoArray(survivorMeans, interval * WIDTH);
        arrivals.differentiate(interval, 0, means, survivorMeans);
    }
}
