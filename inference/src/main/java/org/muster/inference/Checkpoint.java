package org.muster.inference;

import java.util.List;

/**
 * All that a chain needs to {@linkplain Sampler#resume go on} after its warm-up. Its numbers are finite. Store them
 * exactly.
 *
 * @param chain which chain, from 0
 * @param draws how many draws it had kept
 * @param bound the objective's {@linkplain org.muster.hmm.Truncation bound}, or 0 if it has none, or only a nominal one
 * @param restarts how often the run had started over at a higher bound
 * @param loss the most that the bound had cost at one of this chain's draws
 * @param stepSize the step size that warm-up chose
 * @param metric the metric that warm-up chose, in the sampler's own form
 * @param position where the chain stood, in the sampler's own coordinates
 */
public record Checkpoint(
        int chain,
        int draws,
        int bound,
        int restarts,
        double loss,
        double stepSize,
        List<Double> metric,
        List<Double> position) {
    /** Copies the lists. */
    public Checkpoint {
        metric = List.copyOf(metric);
        position = List.copyOf(position);
    }
}
