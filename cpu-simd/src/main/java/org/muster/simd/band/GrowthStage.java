package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorOperators;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.Transition.Crowding;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/**
 * n individuals are replaced by Poisson(n exp(A − B c(n))), where c is the crowding. Each row of the matrix is made,
 * used and forgotten.
 *
 * <p>Unregulated growth has A = log growth and B = 0. Regulated growth has A = growth and B = growth / c(capacity).
 */
final class GrowthStage implements DescendantStage {
    private final Parameter growth;
    private final @Nullable Parameter capacity;
    private final Crowding crowding;
    private final double[] crowdings;
    private final double[] a;
    private final double[] b;
    private final PoissonRates rates;
    private final ConvolutionFilter row;
    private final double[] byA = Lanes.rows(1);
    private final double[] byB = Lanes.rows(1);

    GrowthStage(
            Parameter growth, @Nullable Parameter capacity, Crowding crowding, int mostIntervals, StateTables states) {
        this.growth = growth;
        this.capacity = capacity;
        this.crowding = crowding;
        crowdings = new double[states.count];
        Arrays.setAll(crowdings, crowding::of);
        a = capacity == null ? growth.values : Lanes.rows(mostIntervals);
        b = Lanes.rows(mostIntervals);
        rates = new PoissonRates(states.count, states);
        row = new ConvolutionFilter(states.count);
    }

    @Override
    public void prepare(int intervals) {
        if (capacity != null) {
            for (int i = 0; i < intervals * WIDTH; i++) {
                a[i] = Math.exp(growth.values[i]);
                b[i] = a[i] / crowding.of(Math.exp(capacity.values[i]));
            }
        }
    }

    private void makeRates(int interval, Band parents) {
        double[] means = rates.means;
        DoubleVector intercept = fromArray(SPECIES, a, interval * WIDTH);
        DoubleVector slope = fromArray(SPECIES, b, interval * WIDTH);
        for (int n = parents.from; n < parents.to; n++) {
            intercept.sub(slope.mul(crowdings[n])).intoArray(means, n * WIDTH);
        }
        VectorMath.exp(1, means, means, parents.from, parents.to);
        for (int n = parents.from; n < parents.to; n++) {
            fromArray(SPECIES, means, n * WIDTH).mul((double) n).intoArray(means, n * WIDTH);
        }
        rates.update(parents.from, parents.to);
    }

    /** Makes row n, the shorter the less likely n is, so that all the rows together lose at most {@code cut}. */
    private void makeRow(Band parents, int n, double cut) {
        double weight = fromArray(SPECIES, parents.values, n * WIDTH).reduceLanes(VectorOperators.MAX);
        rates.distribution(n, cut == 0 ? 0 : cut / (parents.to * Math.max(weight, cut)), row);
    }

    @Override
    public void forward(int interval, Band parents, double cut, Band descendants) {
        makeRates(interval, parents);
        descendants.fill(0, 1, 0);
        for (int n = parents.from; n < parents.to; n++) {
            makeRow(parents, n, cut);
            descendants.cover(0, row.length());
            addRow(parents, n, descendants.values);
        }
    }

    private void addRow(Band parents, int n, double[] sums) {
        DoubleVector weight = fromArray(SPECIES, parents.values, n * WIDTH);
        for (int i = 0, end = row.length() * WIDTH; i < end; i += WIDTH) {
            fromArray(SPECIES, row.values, ConvolutionFilter.FIRST * WIDTH + i)
                    .fma(weight, fromArray(SPECIES, sums, i))
                    .intoArray(sums, i);
        }
    }

    @Override
    public void backward(int interval, Band parents, double cut, Band ahead, double[] means, Band behind) {
        makeRates(interval, parents);
        Arrays.fill(byA, 0);
        Arrays.fill(byB, 0);
        for (int n = parents.from; n < parents.to; n++) {
            makeRow(parents, n, cut);
            takeRowBack(parents, n, ahead, behind);
        }
        behind.from = parents.from;
        behind.to = parents.to;
        for (int lane = 0, i = interval * WIDTH; lane < WIDTH; lane++, i++) {
            if (capacity == null) {
                growth.derivatives[i] = byA[lane];
            } else {
                growth.derivatives[i] = a[i] * byA[lane] + b[i] * byB[lane];
                capacity.derivatives[i] = -b[i] * byB[lane] * crowding.elasticity(Math.exp(capacity.values[i]));
            }
        }
    }

    private void takeRowBack(Band parents, int n, Band ahead, Band behind) {
        DoubleVector sum = zero(SPECIES);
        DoubleVector byLogRate = zero(SPECIES);
        DoubleVector excess = fromArray(SPECIES, rates.means, n * WIDTH).neg();
        for (int m = 0, end = Math.min(row.length(), ahead.to); m < end; m++) {
            DoubleVector term = fromArray(SPECIES, row.values, (ConvolutionFilter.FIRST + m) * WIDTH)
                    .mul(fromArray(SPECIES, ahead.values, m * WIDTH));
            sum = sum.add(term);
            byLogRate = term.fma(excess.add((double) m), byLogRate);
        }
        sum.intoArray(behind.values, n * WIDTH);
        byLogRate = byLogRate.mul(fromArray(SPECIES, parents.values, n * WIDTH));
        fromArray(SPECIES, byA, 0).add(byLogRate).intoArray(byA, 0);
        fromArray(SPECIES, byB, 0).sub(byLogRate.mul(crowdings[n])).intoArray(byB, 0);
    }
}
