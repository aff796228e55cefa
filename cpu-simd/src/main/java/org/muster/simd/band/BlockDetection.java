package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import jdk.incubator.vector.VectorOperators;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.LaneProbabilities;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/** Each visit's probability of seeing an individual, and each step's emission at its largest count. */
final class BlockDetection {
    /** Stands for an infinite logit, so that a count of zero times it is zero. */
    private static final double HUGE = 1e200;

    /** By visit, and then for a spare visit that sees nothing. */
    final LaneProbabilities seen;

    /** By step: the probability of its counts, if there were no more individuals than the largest of them. */
    final double[] firsts;

    final double[] logFirsts;

    /** By step: the probability that all its visits miss an individual. */
    final double[] missed;

    private final Parameter detection;

    BlockDetection(Parameter detection, int mostSteps, int mostVisits) {
        this.detection = detection;
        seen = new LaneProbabilities(mostVisits + 1);
        missed = Lanes.rows(mostSteps);
        firsts = Lanes.rows(mostSteps);
        logFirsts = Lanes.rows(mostSteps);
    }

    /** Applies the link, once the block's predictors have been evaluated. */
    void prepare(CountBlock block) {
        seen.setLogits(detection.values, block.visits());
        broadcast(SPECIES, 1.0).intoArray(seen.failure, block.visits() * WIDTH);
        for (int t = 0; t < block.steps; t++) {
            sumOverVisits(block, t);
        }
        VectorMath.log(firsts, 0, block.steps);
        for (int i = 0; i < block.steps * WIDTH; i += WIDTH) {
            fromArray(SPECIES, firsts, i)
                    .fma(fromArray(SPECIES, block.largestCounts, i), fromArray(SPECIES, logFirsts, i))
                    .intoArray(logFirsts, i);
        }
        VectorMath.exp(1, logFirsts, firsts, 0, block.steps);
    }

    /** Uses log p = min(logit, 0) + log max(p, 1 − p), so that a step takes one logarithm however many its visits. */
    private void sumOverVisits(CountBlock block, int t) {
        DoubleVector largest = fromArray(SPECIES, block.largestCounts, t * WIDTH);
        DoubleVector log = fromArray(SPECIES, block.logCombinations, t * WIDTH);
        DoubleVector likelier = broadcast(SPECIES, 1.0), allMiss = likelier;
        for (int i = block.firstVisits[t] * WIDTH, end = block.firstVisits[t + 1] * WIDTH; i < end; i += WIDTH) {
            DoubleVector logit = fromArray(SPECIES, detection.values, i);
            DoubleVector count = fromArray(SPECIES, block.counts, i);
            DoubleVector miss = fromArray(SPECIES, seen.failure, i);
            VectorMask<Double> unlikely = logit.lt(0.0);
            DoubleVector size = logit.abs();
            log = log.sub(largest.sub(count)
                    .blend(count, unlikely)
                    .mul(size.blend(HUGE, size.compare(VectorOperators.GT, HUGE))));
            likelier = likelier.mul(fromArray(SPECIES, seen.success, i).blend(miss, unlikely));
            allMiss = allMiss.mul(miss);
        }
        log.intoArray(logFirsts, t * WIDTH);
        allMiss.intoArray(missed, t * WIDTH);
        likelier.intoArray(firsts, t * WIDTH);
    }

    /** Writes the derivatives of a step's visits, y − p n, from the step's expected state. */
    void differentiate(CountBlock block, int t, double[] means) {
        DoubleVector present = fromArray(SPECIES, means, t * WIDTH).sub(fromArray(SPECIES, block.removals, t * WIDTH));
        for (int i = block.firstVisits[t] * WIDTH, end = block.firstVisits[t + 1] * WIDTH; i < end; i += WIDTH) {
            fromArray(SPECIES, block.counts, i)
                    .sub(fromArray(SPECIES, seen.success, i).mul(present))
                    .intoArray(detection.derivatives, i);
        }
    }
}
