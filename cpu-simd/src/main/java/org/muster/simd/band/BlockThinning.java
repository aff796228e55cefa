package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.LaneProbabilities;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/**
 * n individuals become Binomial(n, ω) + Poisson(γ). Both halves are products with a {@link PascalMatrix}:
 *
 * <pre>
 * survivors   b(s) = ωˢ Σₙ (n choose s) (1 − ω)ⁿ⁻ˢ a(n)
 * arrivals    c(m) F(m) = exp(−γ) Σₛ (m choose s) (γ / u)ᵐ⁻ˢ b(s) F(s),   where F(n) = n! / uⁿ
 * </pre>
 *
 * With u = 128, F lies between 10⁻⁵⁵ and 10⁹⁰ over all the states of a band. The first sum is below 2⁵¹², and the
 * second below F exp(γ), so nothing overflows.
 */
final class BlockThinning implements BlockTransition {
    private static final double UNIT = 128;

    /** Above this rate, exp(−γ) / F is too near underflow. Few of its arrivals would fit in a band. */
    private static final double LARGEST_RATE = 450;

    /** More than rounding adds to the total of a prediction, for each state that it is made from or has. */
    private static final double ROUNDING = 1e-15;

    /** 1 / F. */
    private static final double[] INVERSE_SCALES = new double[Band.MOST_STATES + Band.TILE];

    static {
        Arrays.setAll(INVERSE_SCALES, n -> n == 0 ? 1 : INVERSE_SCALES[n - 1] * UNIT / n);
    }

    private final Parameter survival;
    private final Parameter arrival;

    /** Whether arrivals only make up for deaths. */
    private final boolean stationary;

    private final LaneProbabilities survives;
    private final PoissonRates arrivals;

    /** By interval: γ / u. */
    private final double[] scaledRates;

    private final PascalMatrix pascal = new PascalMatrix();

    /** b(s) / ωˢ. */
    private final Band sums = new Band();

    /** ωˢ F(s), and the ω that they are for. */
    private final Band weights = new Band();

    private final double[] weighted = Lanes.rows(1);
    private final Band survivors = new Band();
    private final ConvolutionFilter filter = new ConvolutionFilter();

    /** The total of the prediction so far. */
    private final double[] total = Lanes.rows(1);

    private int interval;
    private double cut;

    BlockThinning(List<Parameter> parameters, boolean stationary, int mostIntervals) {
        survival = parameters.getFirst();
        arrival = parameters.getLast();
        this.stationary = stationary;
        survives = new LaneProbabilities(mostIntervals);
        arrivals = new PoissonRates(mostIntervals, LARGEST_RATE);
        scaledRates = Lanes.rows(mostIntervals);
        weights.fill(0, 1, 1);
    }

    @Override
    public void prepare(int intervals) {
        survives.setLogits(survival.values, intervals);
        VectorMath.exp(1, arrival.values, arrivals.means, 0, intervals);
        for (int i = 0; i < intervals * WIDTH; i += WIDTH) {
            DoubleVector rate = fromArray(SPECIES, arrivals.means, i);
            if (stationary) {
                rate.mul(fromArray(SPECIES, survives.failure, i)).intoArray(arrivals.means, i);
            }
            fromArray(SPECIES, arrivals.means, i).mul(1 / UNIT).intoArray(scaledRates, i);
        }
        arrivals.update(0, intervals);
    }

    @Override
    public void begin(int interval, Band parents, double cut, int states) {
        this.interval = interval;
        this.cut = cut;
        PascalMatrix.multiplyTransposed(parents, survives.failure, interval, sums);
        zero(SPECIES).intoArray(total, 0);
    }

    /** The tail is what the band lacks of 1. */
    @Override
    public void extend(Band predicted, int to, double[] tail) {
        int from = predicted.to;
        pascal.multiply(sums, weights(interval, to + Band.TILE - 1), scaledRates, interval, predicted, to);
        unscale(interval, predicted.values, from, predicted.to);
        broadcast(SPECIES, 1.0)
                .sub(fromArray(SPECIES, total, 0))
                .add(ROUNDING * (sums.to + predicted.to))
                .intoArray(tail, 0);
    }

    /** Returns ωˢ F(s) for so many states. Survival seldom changes between intervals, so the last ones are kept. */
    private double[] weights(int interval, int to) {
        DoubleVector lives = fromArray(SPECIES, survives.success, interval * WIDTH);
        if (!lives.eq(fromArray(SPECIES, weighted, 0)).allTrue()) {
            lives.intoArray(weighted, 0);
            weights.fill(0, 1, 1);
        }
        if (weights.to < to) {
            extendWeights(to);
        }
        return weights.values;
    }

    private void extendWeights(int to) {
        DoubleVector lives = fromArray(SPECIES, weighted, 0).mul(1 / UNIT), one = broadcast(SPECIES, 1.0);
        double[] values = weights.values;
        DoubleVector term = fromArray(SPECIES, values, (weights.to - 1) * WIDTH);
        DoubleVector s = broadcast(SPECIES, (double) weights.to);
        for (int i = weights.to * WIDTH; i < to * WIDTH; i += WIDTH) {
            term = term.mul(lives.mul(s));
            term.intoArray(values, i);
            s = s.add(one);
        }
        weights.to = to;
    }

    /** Multiplies some states, to a multiple of four, by exp(−γ) / F, and adds them to the total. */
    private void unscale(int interval, double[] values, int from, int to) {
        DoubleVector none = fromArray(SPECIES, arrivals.zeroProbabilities, interval * WIDTH);
        DoubleVector sum = fromArray(SPECIES, total, 0);
        for (int n = from; n < to; n += 4) {
            int i = n * WIDTH;
            DoubleVector a = fromArray(SPECIES, values, i).mul(none.mul(INVERSE_SCALES[n]));
            DoubleVector b = fromArray(SPECIES, values, i + WIDTH).mul(none.mul(INVERSE_SCALES[n + 1]));
            DoubleVector c = fromArray(SPECIES, values, i + 2 * WIDTH).mul(none.mul(INVERSE_SCALES[n + 2]));
            DoubleVector d = fromArray(SPECIES, values, i + 3 * WIDTH).mul(none.mul(INVERSE_SCALES[n + 3]));
            a.intoArray(values, i);
            b.intoArray(values, i + WIDTH);
            c.intoArray(values, i + 2 * WIDTH);
            d.intoArray(values, i + 3 * WIDTH);
            sum = sum.add(a.add(b).add(c.add(d)));
        }
        sum.intoArray(total, 0);
    }

    /** Sums the tail, if rounding leaves in doubt whether it is allowed. */
    @Override
    public boolean sharpen(Band predicted, double[] allowed, double[] tail) {
        DoubleVector excess = fromArray(SPECIES, tail, 0).sub(fromArray(SPECIES, allowed, 0));
        double doubt = 2 * ROUNDING * (sums.to + predicted.to);
        if (!excess.lt(doubt).and(excess.compare(GT, 0.0)).anyTrue()) {
            return false;
        }
        sumTail(predicted.to, allowed, tail);
        return true;
    }

    private void sumTail(int from, double[] allowed, double[] tail) {
        DoubleVector lives = fromArray(SPECIES, survives.success, interval * WIDTH);
        DoubleVector power = broadcast(SPECIES, 1.0);
        for (int i = 0; i < sums.to * WIDTH; i += WIDTH) {
            fromArray(SPECIES, sums.values, i).mul(power).intoArray(survivors.values, i);
            power = power.mul(lives);
        }
        survivors.to = sums.to;
        double least = cut;
        for (double each : allowed) {
            least = each < least ? each : least;
        }
        double unsummed = Math.max(least / 8, ErrorBound.UNDERFLOW / 8);
        arrivals.distribution(interval, unsummed, filter);
        Arrays.fill(tail, unsummed);
        filter.addMassBeyond(survivors, from, tail);
    }

    @Override
    public void backward(int interval, Band parents, double cut, Band ahead, Band behind) {
        unscale(interval, ahead.values, ahead.from, ahead.to);
        PascalMatrix.multiplyTransposed(ahead, scaledRates, interval, ahead);
        behind.from = behind.to = 0;
        pascal.multiply(ahead, weights(interval, parents.to + 3), survives.failure, interval, behind, parents.to);
    }

    @Override
    public void differentiate(CountBlock block, FilterTape tape) {
        for (int i = 0; i < (block.steps - 1) * WIDTH; i += WIDTH) {
            DoubleVector rate = fromArray(SPECIES, arrivals.means, i), lives = fromArray(SPECIES, survives.success, i);
            DoubleVector arrived =
                    fromArray(SPECIES, tape.relativeArrivals, i + WIDTH).mul(rate);
            DoubleVector surplus = arrived.sub(rate);
            surplus.intoArray(arrival.derivatives, i);
            DoubleVector parents = fromArray(SPECIES, tape.means, i).sub(fromArray(SPECIES, block.removals, i));
            fromArray(SPECIES, tape.means, i + WIDTH)
                    .sub(arrived)
                    .sub(parents.add(surplus.mul(stationary ? 1.0 : 0.0)).mul(lives))
                    .intoArray(survival.derivatives, i);
        }
    }
}
