package org.muster.hmm.internal.bench;

import org.muster.hmm.internal.bench.Sweep.Case;
import org.muster.hmm.internal.bench.WarmTimer.Timing;

/**
 * The time of one evaluation.
 *
 * @param timed the batch that was timed: the case's own, or a sample of it
 */
public record Measurement(Case of, TimedBackend backend, EvaluationKind work, BatchShape timed, Timing timing) {
    public boolean isOfSample() {
        return !timed.equals(of.shape());
    }

    public double stepsPerSecond() {
        return timed.steps() / timing.median();
    }

    /** Returns the time of the case's whole batch, which for a sample is scaled up. */
    public double wholeSeconds() {
        return of.shape().steps() / stepsPerSecond();
    }

    /** Returns NaN for a batch whose states have no bound. */
    public double shareOfPeak() {
        return stepsPerSecond() * work.products() * timed.nominalMultiplyAdds() / backend.peak();
    }
}
