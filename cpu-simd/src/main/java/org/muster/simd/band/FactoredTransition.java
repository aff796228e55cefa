package org.muster.simd.band;

import java.util.List;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.count.Transition.Crowding;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.lanes.LaneProbabilities;
import org.muster.simd.lanes.Lanes;

/**
 * Transitions that may differ in every lane and interval, as a {@link DescendantStage} and a convolution. No matrix is
 * held.
 */
final class FactoredTransition implements BlockTransition {
    private final DescendantStage descendantStage;
    private final ArrivalStage arrivals;
    private final ConvolutionFilter filter;
    private final Band adjoint;
    private final double[] descendantMeans;

    FactoredTransition(Transition transition, List<Parameter> parameters, int mostIntervals, StateTables states) {
        Parameter first = parameters.getFirst();
        LaneProbabilities survives = new LaneProbabilities(mostIntervals);
        descendantStage = switch (transition) {
            case Transition.Constant _, Transition.Stationary _ -> new ThinningStage(first, survives, states);
            case Transition.Branching _ -> new BranchingStage(first, parameters.get(1), mostIntervals, states);
            case Transition.Exponential _ -> new GrowthStage(first, null, Crowding.LINEAR, mostIntervals, states);
            case Transition.Regulated regulated ->
                new GrowthStage(first, parameters.get(1), regulated.crowding(), mostIntervals, states);
        };
        arrivals = new ArrivalStage(transition, parameters, survives, mostIntervals, states);
        filter = new ConvolutionFilter(states.count);
        adjoint = new Band(states.count);
        descendantMeans = Lanes.rows(mostIntervals);
    }

    @Override
    public void prepare(int intervals) {
        descendantStage.prepare(intervals);
        arrivals.prepare(intervals);
    }

    @Override
    public void begin(int interval, Band parents, double cut, Band descendants) {
        descendantStage.forward(interval, parents, cut, descendants);
        arrivals.rates.distribution(interval, cut, filter);
    }

    @Override
    public void predict(Band parents, Band descendants, int to, Band next, double[] beyond) {
        filter.convolve(descendants, next, next.to, to);
        next.to = to;
        filter.massBeyond(descendants, to, beyond);
    }

    @Override
    public void backward(
            int interval, Band parents, double cut, Band descendants, Band ahead, double[] means, Band behind) {
        arrivals.rates.distribution(interval, cut, filter);
        filter.correlate(ahead, adjoint, 0, descendants.to);
        descendants.mean(adjoint, descendantMeans, interval);
        descendantStage.backward(interval, parents, cut, adjoint, descendantMeans, behind);
        arrivals.differentiate(interval, interval, means, descendantMeans);
    }
}
