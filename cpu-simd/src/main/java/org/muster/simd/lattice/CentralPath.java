package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.muster.hmm.internal.count.Densities;
import org.muster.simd.block.BlockRates;
import org.muster.simd.block.CountBlock;
import org.muster.simd.block.CountBlocks;
import org.muster.simd.lanes.LaneProbabilities;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;
import org.muster.simd.lattice.table.Stirling;

/**
 * The log-probability of the central path and the data, to which all the tables are relative.
 *
 * <p>It is a sum of Poisson terms, since Binomial(k | n, p) = Poisson(k | n p) Poisson(n − k | n (1 − p)) / Poisson(n |
 * n). Each is computed from the ratio of k to its mean (Loader 2000), so none is much larger than the result.
 */
final class CentralPath {
    /** Below this a mean counts as 0, and a lane that needs it to be more is lost. */
    private static final double LEAST_MEAN = 1e-290;

    /** By step: the emission's part. */
    final double[] emissions;

    private final Lattice lattice;
    private final BlockRates rates;
    private final LatticeInitialLaw initial;
    private final double[] numbers;
    private final double[] means;
    private final double[] terms;
    private final double[] logs;

    CentralPath(CountBlocks layout, Lattice lattice, BlockRates rates, LatticeInitialLaw initial) {
        this.lattice = lattice;
        this.rates = rates;
        this.initial = initial;
        int rows = 2 * layout.mostVisits + 4 * layout.mostSteps;
        emissions = Lanes.rows(layout.mostSteps);
        numbers = Lanes.rows(rows);
        means = Lanes.rows(rows);
        terms = Lanes.rows(rows);
        logs = Lanes.rows(rows);
    }

    /** Writes each lane's value. The rates must have been linearised at the centres. */
    void evaluate(CountBlock block, double[] values) {
        int end = put(0, initial.centres, initial.means, 0);
        for (int t = 0; t < block.steps; t++) {
            end = putStep(block, t, end);
        }
        logPoisson(end);
        initial.logProbabilities(terms, values);
        DoubleVector sum = fromArray(SPECIES, values, 0);
        for (int t = 0, i = WIDTH; t < block.steps; t++) {
            int visits = block.firstVisits[t + 1] - block.firstVisits[t];
            DoubleVector whole = fromArray(SPECIES, terms, i);
            DoubleVector emission = whole.mul(-visits);
            i += WIDTH;
            for (int stop = i + 2 * visits * WIDTH; i < stop; i += WIDTH) {
                emission = emission.add(fromArray(SPECIES, terms, i));
            }
            emission.intoArray(emissions, t * WIDTH);
            int parts = t == block.steps - 1 || lattice.method == Lattice.Method.FOURIER
                    ? 0
                    : lattice.hasSurvivors() ? 3 : 1;
            DoubleVector transition = whole.mul(parts == 3 ? -1.0 : 0.0);
            for (int stop = i + parts * WIDTH; i < stop; i += WIDTH) {
                transition = transition.add(fromArray(SPECIES, terms, i));
            }
            sum = sum.add(emission.add(transition));
        }
        sum.intoArray(values, 0);
        for (int i = 0; lattice.method == Lattice.Method.FOURIER && i < (block.steps - 1) * WIDTH; i++) {
            values[i % WIDTH] += untilt(block, i);
        }
    }

    /** A transform gives the tilted transition's own probability. This returns the log of the true one over that. */
    private double untilt(CountBlock block, int i) {
        double tilt = lattice.saddle.tilts[i + WIDTH];
        double change = rates.survival.success[i] * (tilt - 1);
        double log = change > -0.5
                ? Densities.log1p(change)
                : Math.log(rates.survival.failure[i] + rates.survival.success[i] * tilt);
        double next = lattice.present.centres[i + WIDTH] + block.removals[i + WIDTH];
        return lattice.present.centres[i] * log + rates.recruitment[i] * (tilt - 1) - next * Math.log(tilt);
    }

    private int putStep(CountBlock block, int t, int end) {
        int at = t * WIDTH;
        end = put(end, lattice.present.centres, lattice.present.centres, at);
        for (int i = block.firstVisits[t] * WIDTH; i < block.firstVisits[t + 1] * WIDTH; i += WIDTH) {
            end = putBinomial(end, at, block.counts, rates.detection, i);
        }
        if (t == block.steps - 1 || lattice.method == Lattice.Method.FOURIER) {
            return end;
        }
        if (lattice.hasSurvivors()) {
            end = putBinomial(end, at, lattice.survivors.centres, rates.survival, at);
        }
        return put(end, lattice.recruits.centres, rates.recruitment, at);
    }

    private int put(int end, double[] number, double[] mean, int at) {
        fromArray(SPECIES, number, at).intoArray(numbers, end);
        fromArray(SPECIES, mean, at).intoArray(means, end);
        return end + WIDTH;
    }

    private int putBinomial(int end, int step, double[] successes, LaneProbabilities chances, int at) {
        DoubleVector n = fromArray(SPECIES, lattice.present.centres, step);
        DoubleVector k = fromArray(SPECIES, successes, at);
        k.intoArray(numbers, end);
        n.mul(fromArray(SPECIES, chances.success, at)).intoArray(means, end);
        n.sub(k).intoArray(numbers, end + WIDTH);
        n.mul(fromArray(SPECIES, chances.failure, at)).intoArray(means, end + WIDTH);
        return end + 2 * WIDTH;
    }

    /** With x = k + ½, −log Poisson(k | mean) = k log(x / mean) − (x − mean) + ½ log 2πx + the remainder. */
    private void logPoisson(int end) {
        for (int i = 0; i < end; i += WIDTH) {
            DoubleVector k = fromArray(SPECIES, numbers, i);
            DoubleVector given = fromArray(SPECIES, means, i);
            VectorMask<Double> tiny = given.lt(LEAST_MEAN);
            DoubleVector mean = given.blend(LEAST_MEAN, tiny);
            DoubleVector x = k.add(0.5);
            DoubleVector ratio = x.div(mean);
            ratio.intoArray(terms, i);
            x.intoArray(logs, i);
            ratio.sub(1.0)
                    .mul(mean)
                    .blend(Double.NaN, tiny.and(k.compare(GT, 0.0)))
                    .intoArray(means, i);
        }
        Stirling.addSeries(-1, logs, means, 0, end);
        VectorMath.log(terms, 0, end / WIDTH);
        VectorMath.log(logs, 0, end / WIDTH);
        for (int i = 0; i < end; i += WIDTH) {
            fromArray(SPECIES, means, i)
                    .sub(fromArray(SPECIES, numbers, i).mul(fromArray(SPECIES, terms, i)))
                    .sub(fromArray(SPECIES, logs, i).fma(0.5, Stirling.HALF_LOG_TWO_PI))
                    .intoArray(terms, i);
        }
        for (int i = 0; i < end; i++) {
            if (numbers[i] < Stirling.LARGE && numbers[i] >= 0) {
                terms[i] -= Stirling.correction(numbers[i]);
            }
        }
    }
}
