package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.broadcast;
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
import org.muster.simd.lanes.VectorMath;

/**
 * n individuals become Binomial(n, ω) + Poisson(γ). Both halves are products with a {@link PascalMatrix}:
 *
 * <pre>
 * survivors   b(s) = ωˢ Σₙ (n choose s) (1 − ω)ⁿ⁻ˢ a(n)
 * arrivals    c(m) F(m) = exp(−γ) Σₛ (m choose s) (γ / u)ᵐ⁻ˢ b(s) F(s),   where F(n) = n! / uⁿ
 * </pre>
 *
 * With u = 128, F lies between 10⁻⁵⁵ and 10⁹⁰ over all the states of a band. The first sum is below 2⁵¹², and the second
 * below F exp(γ), so nothing overflows.
 *
 * <p>If any one of n parents dies, the rest is a transition from n − 1. So the expected number of deaths given the
 * data is Σ φ(n) n (1 − ω) β(n − 1), and both derivatives follow from that and the expected states.
 */
final class ThinningTransition implements BlockTransition {
    private static final double UNIT = 128;

    /** Above this rate, exp(−γ) / F is too near underflow. Few of its arrivals would fit in a band. */
    private static final double LARGEST_RATE = 450;

    /** More than rounding adds to the total of a prediction, for each state that it is made from or has. */
    private static final double ROUNDING = 1e-15;

    private static final double[] SCALES = new double[Band.MOST_STATES];
    private static final double[] INVERSE_SCALES = new double[Band.MOST_STATES];

    static {
        Arrays.setAll(SCALES, n -> n == 0 ? 1 : SCALES[n - 1] * (n / UNIT));
        Arrays.setAll(INVERSE_SCALES, n -> 1 / SCALES[n]);
    }

    private final Parameter survival;
    private final Parameter arrival;

    /** Whether arrivals only make up for deaths. */
    private final boolean stationary;

    private final LaneProbabilities survives;
    private final PoissonRates arrivals;

    /** By interval: γ / u. */
    private final double[] scaledRates;

    /** By interval: the expected deaths, but for a factor of 1 − ω. */
    private final double[] deaths;

    private final PascalMatrix pascal = new PascalMatrix();

    /** b(s) / ωˢ. */
    private final Band sums = new Band();

    private final Band survivors = new Band();
    private final ConvolutionFilter filter = new ConvolutionFilter();

    /** The total of the prediction so far. */
    private final double[] total = Lanes.rows(1);

    private int interval;
    private double cut;

    ThinningTransition(List<Parameter> parameters, boolean stationary, int mostIntervals) {
        survival = parameters.getFirst();
        arrival = parameters.getLast();
        this.stationary = stationary;
        survives = new LaneProbabilities(mostIntervals);
        arrivals = new PoissonRates(mostIntervals, LARGEST_RATE);
        scaledRates = Lanes.rows(mostIntervals);
        deaths = Lanes.rows(mostIntervals);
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

    @Override
    public void extend(Band predicted, int to) {
        int from = predicted.to;
        pascal.multiply(sums, survives.success, SCALES, scaledRates, interval, predicted, to);
        unscale(interval, predicted.values, from, to);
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

    /** The tail is what the band lacks of 1. It is summed only where rounding leaves in doubt whether that is allowed. */
    @Override
    public void boundTail(Band predicted, double[] allowed, double[] tail) {
        double rounding = ROUNDING * (sums.to + predicted.to);
        DoubleVector rest = broadcast(SPECIES, 1.0).sub(fromArray(SPECIES, total, 0));
        rest.add(rounding).intoArray(tail, 0);
        if (rest.sub(fromArray(SPECIES, allowed, 0)).abs().lt(rounding).anyTrue()) {
            sumTail(predicted.to, allowed, tail);
        }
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
        pascal.multiply(
                ahead, survives.success, SCALES, survives.failure, interval, behind, Band.endOfTile(parents.to));
        sumDeaths(interval, parents, behind.values);
    }

    private void sumDeaths(int interval, Band parents, double[] beta) {
        int first = Math.max(1, parents.from);
        double[] phi = parents.values;
        DoubleVector sum = zero(SPECIES), one = broadcast(SPECIES, 1.0), n = broadcast(SPECIES, (double) first);
        for (int i = first * WIDTH, end = parents.to * WIDTH; i < end; i += WIDTH) {
            sum = sum.add(fromArray(SPECIES, phi, i).mul(n).mul(fromArray(SPECIES, beta, i - WIDTH)));
            n = n.add(one);
        }
        sum.intoArray(deaths, interval * WIDTH);
    }

    @Override
    public void differentiate(CountBlock block, double[] means) {
        for (int i = 0; i < (block.steps - 1) * WIDTH; i += WIDTH) {
            DoubleVector parents = fromArray(SPECIES, means, i).sub(fromArray(SPECIES, block.removals, i));
            DoubleVector dies = fromArray(SPECIES, survives.failure, i);
            DoubleVector died = fromArray(SPECIES, deaths, i).mul(dies);
            DoubleVector surplus = fromArray(SPECIES, means, i + WIDTH)
                    .sub(parents.sub(died))
                    .sub(fromArray(SPECIES, arrivals.means, i));
            surplus.intoArray(arrival.derivatives, i);
            parents.mul(dies)
                    .sub(died)
                    .sub(surplus.mul(fromArray(SPECIES, survives.success, i)).mul(stationary ? 1.0 : 0.0))
                    .intoArray(survival.derivatives, i);
        }
    }
}
