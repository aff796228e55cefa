package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.lanes.LaneProbabilities;
import org.muster.simd.lanes.Lanes;

/**
 * Each individual survives with probability ω and has Poisson(γ) young, so it leaves h = Bernoulli(ω) + Poisson(γ).
 *
 * <p>n individuals leave the n-fold convolution of h, and Horner's scheme sums those without making them:
 * b = a(0) + h ∗ (a(1) + h ∗ (a(2) + …)). All its values are probabilities. h is short, so this costs about 20 K².
 */
final class BranchingStage implements DescendantStage {
    private final Parameter survival;
    private final Parameter fecundity;
    private final StateTables states;
    private final LaneProbabilities survives;
    private final PoissonRates births;
    private final ConvolutionFilter young;
    private final ConvolutionFilter offspringLaw;
    private final Band spare;
    private final double[] survivors = Lanes.rows(1);
    private final double[] parentMean = Lanes.rows(1);

    BranchingStage(Parameter survival, Parameter fecundity, int mostIntervals, StateTables states) {
        this.survival = survival;
        this.fecundity = fecundity;
        this.states = states;
        survives = new LaneProbabilities(mostIntervals);
        births = new PoissonRates(mostIntervals, states);
        young = new ConvolutionFilter(states.count);
        offspringLaw = new ConvolutionFilter(states.count);
        spare = new Band(states.count);
    }

    @Override
    public void prepare(int intervals) {
        survives.setLogits(survival.values, intervals);
        births.setLogs(fecundity.values, intervals);
    }

    /** Makes h. Each generation of the scheme may lose twice {@code share}: here, and when it is trimmed. */
    private void makeOffspringLaw(int interval, double share) {
        births.distribution(interval, share, young);
        DoubleVector lives = fromArray(SPECIES, survives.success, interval * WIDTH);
        DoubleVector dies = fromArray(SPECIES, survives.failure, interval * WIDTH);
        int length = young.length() + 1;
        for (int i = ConvolutionFilter.FIRST * WIDTH; i < (ConvolutionFilter.FIRST + length) * WIDTH; i += WIDTH) {
            fromArray(SPECIES, young.values, i)
                    .fma(dies, fromArray(SPECIES, young.values, i - WIDTH).mul(lives))
                    .intoArray(offspringLaw.values, i);
        }
        offspringLaw.end(length);
    }

    @Override
    public void forward(int interval, Band parents, double cut, Band descendants) {
        double share = cut / (2 * parents.to);
        makeOffspringLaw(interval, share);
        // The two bands take turns, in the order that leaves the answer in the right one.
        Band sum = parents.to % 2 == 0 ? descendants : spare;
        sum.fill(0, 1, 0);
        for (int n = parents.to - 1; n >= 0; n--) {
            Band next = n % 2 == 0 ? descendants : spare;
            next.from = 0;
            next.to = Math.min(states.count, sum.to + offspringLaw.length() - 1);
            offspringLaw.convolve(sum, next, 0, next.to);
            if (n >= parents.from) {
                addToFirst(parents, n, next);
            }
            next.trim(share);
            if (next.to == states.count && !states.reachBound) {
                descendants.fill(0, 1, Double.NaN);
                return;
            }
            sum = next;
        }
    }

    private static void addToFirst(Band parents, int n, Band sum) {
        fromArray(SPECIES, parents.values, n * WIDTH)
                .add(fromArray(SPECIES, sum.values, 0))
                .intoArray(sum.values, 0);
    }

    @Override
    public void backward(int interval, Band parents, double cut, Band ahead, double[] means, Band behind) {
        makeOffspringLaw(interval, cut / (2 * parents.to));
        Arrays.fill(survivors, 0);
        // After n turns, g(j) is the adjoint given j descendants and those of n more parents.
        Band g = ahead;
        for (int n = 0; n < parents.to; n++) {
            System.arraycopy(g.values, 0, behind.values, n * WIDTH, WIDTH);
            if (n + 1 < parents.to) {
                if (n + 1 >= parents.from) {
                    addSurvivors(parents, n + 1, g);
                }
                Band next = n % 2 == 0 ? spare : ahead;
                offspringLaw.correlate(g, next, 0, g.to);
                g = next;
            }
        }
        behind.from = 0;
        behind.to = parents.to;
        parents.mean(behind, parentMean, 0);
        differentiate(interval * WIDTH, means);
    }

    /** Adds, but for a factor of ω, the expected survivors among n parents: n Pr(the last is one). */
    private void addSurvivors(Band parents, int n, Band g) {
        DoubleVector sum = zero(SPECIES);
        for (int i = 0, end = Math.min(young.length(), g.to - 1) * WIDTH; i < end; i += WIDTH) {
            sum = fromArray(SPECIES, young.values, ConvolutionFilter.FIRST * WIDTH + i)
                    .fma(fromArray(SPECIES, g.values, i + WIDTH), sum);
        }
        sum.mul((double) n)
                .fma(fromArray(SPECIES, parents.values, n * WIDTH), fromArray(SPECIES, survivors, 0))
                .intoArray(survivors, 0);
    }

    private void differentiate(int at, double[] means) {
        DoubleVector lives = fromArray(SPECIES, survives.success, at);
        DoubleVector survived = fromArray(SPECIES, survivors, 0).mul(lives);
        DoubleVector n = fromArray(SPECIES, parentMean, 0);
        survived.sub(lives.mul(n)).intoArray(survival.derivatives, at);
        fromArray(SPECIES, means, at)
                .sub(survived)
                .sub(fromArray(SPECIES, births.means, at).mul(n))
                .intoArray(fecundity.derivatives, at);
    }
}
