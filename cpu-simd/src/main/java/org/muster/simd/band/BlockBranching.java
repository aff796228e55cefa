package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.LaneProbabilities;
import org.muster.simd.lanes.Lanes;

/**
 * Each individual survives with probability ω and has Poisson(γ) young, so it leaves h = Bernoulli(ω) + Poisson(γ).
 * A Poisson number of others arrive.
 *
 * <p>n individuals leave the n-fold convolution of h, and Horner's scheme sums those without making them:
 * b = a(0) + h ∗ (a(1) + h ∗ (a(2) + …)). All its values are probabilities. h is short, so this costs about 15 k² for k
 * states.
 */
final class BlockBranching implements BlockTransition {
    private final Parameter survival;
    private final Parameter fecundity;
    private final Parameter arrival;
    private final LaneProbabilities survives;
    private final PoissonRates births;
    private final PoissonRates arrivals;
    private final ConvolutionFilter offspring = new ConvolutionFilter();
    private final ConvolutionFilter poisson = new ConvolutionFilter();
    private final Band descendants = new Band();
    private final Band spare = new Band();

    /** The probability of more descendants than there are states. */
    private final double[] excess = Lanes.rows(1);

    /** By interval, given the data: the expected births over γ. */
    private final double[] relativeBirths;

    /** The most states of the prediction in hand. */
    private int states;

    BlockBranching(List<Parameter> parameters, int mostIntervals) {
        survival = parameters.getFirst();
        fecundity = parameters.get(1);
        arrival = parameters.getLast();
        survives = new LaneProbabilities(mostIntervals);
        births = new PoissonRates(mostIntervals, PoissonRates.LARGEST);
        arrivals = new PoissonRates(mostIntervals, PoissonRates.LARGEST);
        relativeBirths = Lanes.rows(mostIntervals);
    }

    @Override
    public void prepare(int intervals) {
        survives.setLogits(survival.values, intervals);
        births.setLogs(fecundity.values, intervals);
        arrivals.setLogs(arrival.values, intervals);
    }

    @Override
    public double loss(double cut) {
        return 2 * cut;
    }

    /** Makes h and the law of arrivals. Returns what a turn of the scheme may lose, both in h and when trimmed. */
    private double makeFilters(int interval, Band parents, double cut) {
        double share = cut / (2 * parents.to);
        births.distribution(interval, share, poisson);
        DoubleVector lives = fromArray(SPECIES, survives.success, interval * WIDTH);
        DoubleVector dies = fromArray(SPECIES, survives.failure, interval * WIDTH);
        int length = poisson.length() + 1;
        for (int i = ConvolutionFilter.FIRST * WIDTH; i < (ConvolutionFilter.FIRST + length) * WIDTH; i += WIDTH) {
            fromArray(SPECIES, poisson.values, i)
                    .fma(dies, fromArray(SPECIES, poisson.values, i - WIDTH).mul(lives))
                    .intoArray(offspring.values, i);
        }
        offspring.end(length);
        arrivals.distribution(interval, cut, poisson);
        return share;
    }

    @Override
    public void begin(int interval, Band parents, double cut, int states) {
        this.states = states;
        double share = makeFilters(interval, parents, cut);
        Arrays.fill(excess, 0);
        // The two bands take turns, in the order that leaves the answer in the right one.
        Band sum = parents.to % 2 == 0 ? descendants : spare;
        sum.fill(0, 1, 0);
        for (int n = parents.to - 1; n >= 0; n--) {
            Band next = n % 2 == 0 ? descendants : spare;
            next.from = 0;
            next.to = Math.min(states, sum.to + offspring.length() - 1);
            offspring.convolve(sum, next, 0, next.to);
            if (next.to == states) {
                offspring.addMassBeyond(sum, states, excess);
            }
            if (n >= parents.from) {
                addToFirst(parents, n, next);
            }
            next.trim(share);
            sum = next;
        }
    }

    private static void addToFirst(Band parents, int n, Band sum) {
        fromArray(SPECIES, parents.values, n * WIDTH)
                .add(fromArray(SPECIES, sum.values, 0))
                .intoArray(sum.values, 0);
    }

    @Override
    public void extend(Band predicted, int to, double[] tail) {
        poisson.convolve(descendants, predicted, predicted.to, to);
        predicted.to = Math.min(Band.endOfTile(to), states);
        System.arraycopy(excess, 0, tail, 0, WIDTH);
        poisson.addMassBeyond(descendants, predicted.to, tail);
    }

    @Override
    public void backward(int interval, Band parents, double cut, Band ahead, Band behind) {
        makeFilters(interval, parents, cut);
        zero(SPECIES).intoArray(relativeBirths, interval * WIDTH);
        // After n turns, g(j) is the adjoint given j individuals besides the arrivals and the offspring of n parents.
        Band g = spare;
        poisson.correlate(ahead, g, 0, ahead.to);
        for (int n = 0; n < parents.to; n++) {
            if (n > 0) {
                Band next = n % 2 == 0 ? spare : ahead;
                offspring.correlate(g, next, 0, g.to);
                g = next;
            }
            System.arraycopy(g.values, 0, behind.values, n * WIDTH, WIDTH);
            if (n >= parents.from && g.to > 1) {
                addBirths(interval * WIDTH, parents, n, g);
            }
        }
        behind.from = 0;
        behind.to = parents.to;
    }

    /** Given the data, a Poisson number averages its rate times the adjoint of one more individual. */
    private void addBirths(int at, Band parents, int n, Band g) {
        DoubleVector oneMore = fromArray(SPECIES, parents.values, n * WIDTH).mul(fromArray(SPECIES, g.values, WIDTH));
        oneMore.mul((double) n).add(fromArray(SPECIES, relativeBirths, at)).intoArray(relativeBirths, at);
    }

    @Override
    public void differentiate(CountBlock block, FilterTape tape) {
        for (int i = 0; i < (block.steps - 1) * WIDTH; i++) {
            double parents = tape.means[i] - block.removals[i];
            double born = births.means[i] * relativeBirths[i];
            double arrived = arrivals.means[i] * tape.relativeArrivals[i + WIDTH];
            survival.derivatives[i] = tape.means[i + WIDTH] - born - arrived - survives.success[i] * parents;
            fecundity.derivatives[i] = born - births.means[i] * parents;
            arrival.derivatives[i] = arrived - arrivals.means[i];
        }
    }
}
