package org.muster.simd.band;

import java.util.List;
import org.muster.hmm.internal.count.Transition;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.block.CountBlock;

/** A block's transitions, which may differ in every lane and interval. No matrix is held. */
interface BlockTransition extends PredictedStates {
    /** Returns the transitions of a batch, whose predictors will be in these buffers. */
    static BlockTransition of(Transition transition, List<Parameter> parameters, int mostIntervals) {
        return switch (transition) {
            case Transition.Constant _ -> new BlockThinning(parameters, false, mostIntervals);
            case Transition.Stationary _ -> new BlockThinning(parameters, true, mostIntervals);
            case Transition.Branching _ -> new BlockBranching(parameters, mostIntervals);
            case Transition.Exponential _ -> new BlockGrowth(parameters, null, mostIntervals);
            case Transition.Regulated it -> new BlockGrowth(parameters, it.crowding(), mostIntervals);
        };
    }

    /** Applies the links, once the block's predictors have been evaluated. */
    void prepare(int intervals);

    /** Returns the most probability that a transition with this cut leaves out, below the end of its band. */
    default double loss(double cut) {
        return 0;
    }

    /** Becomes the prediction that follows from some parents, of which at most so many states will be asked. */
    void begin(int interval, Band parents, double cut, int states);

    /**
     * Sets {@code behind} to Δ {@code ahead} over at least the parents' states, and keeps what the interval's
     * derivatives need. It may overwrite {@code ahead}.
     */
    void backward(int interval, Band parents, double cut, Band ahead, Band behind);

    /** Writes the derivatives of the parameters, after a backward pass. */
    void differentiate(CountBlock block, FilterTape tape);
}
