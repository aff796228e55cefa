package org.muster.simd.band;

import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import java.util.List;
import jdk.incubator.vector.DoubleVector;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.count.Transition.Crowding;
import org.muster.simd.block.BlockParameters.Parameter;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.Lanes;
import org.muster.simd.lanes.VectorMath;

/**
 * n individuals are replaced by Poisson(n exp(A − B c(n)) + arrivals), where c is the crowding.
 *
 * <p>Unregulated growth has A = log growth and B = 0. Regulated growth has A = growth and B = growth / c(capacity).
 */
final class BlockGrowth implements BlockTransition {
    private final Parameter growth;
    private final Parameter capacity;
    private final Parameter arrival;

    /** Null if growth is unregulated, and so has no capacity. */
    private final @Nullable Crowding crowding;

    private final double[] crowdings = new double[Band.MOST_STATES];
    private final PoissonMixture mixture = new PoissonMixture();
    private final Band births = new Band();
    private final Band moments = new Band();

    /** By interval. */
    private final double[] a;

    private final double[] b;
    private final double[] capacities;
    private final double[] arrivals;

    /** By interval: the derivatives with respect to A and B. */
    private final double[] byA;

    private final double[] byB;

    BlockGrowth(List<Parameter> parameters, @Nullable Crowding crowding, int mostIntervals) {
        growth = parameters.getFirst();
        capacity = parameters.get(1);
        arrival = parameters.getLast();
        this.crowding = crowding;
        if (crowding != null) {
            Arrays.setAll(crowdings, crowding::of);
        }
        a = crowding == null ? growth.values : Lanes.rows(mostIntervals);
        b = Lanes.rows(mostIntervals);
        capacities = Lanes.rows(mostIntervals);
        arrivals = Lanes.rows(mostIntervals);
        byA = Lanes.rows(mostIntervals);
        byB = Lanes.rows(mostIntervals);
    }

    @Override
    public void prepare(int intervals) {
        VectorMath.exp(1, arrival.values, arrivals, 0, intervals);
        if (crowding != null) {
            VectorMath.exp(1, growth.values, a, 0, intervals);
            VectorMath.exp(1, capacity.values, capacities, 0, intervals);
            for (int i = 0; i < intervals * WIDTH; i++) {
                b[i] = a[i] / crowding.of(capacities[i]);
            }
        }
    }

    private void makeRates(int interval, Band parents) {
        double[] born = births.values;
        DoubleVector intercept = fromArray(SPECIES, a, interval * WIDTH);
        DoubleVector slope = fromArray(SPECIES, b, interval * WIDTH);
        for (int n = parents.from; n < parents.to; n++) {
            intercept.sub(slope.mul(crowdings[n])).intoArray(born, n * WIDTH);
        }
        VectorMath.exp(1, born, born, parents.from, parents.to);
        DoubleVector others = fromArray(SPECIES, arrivals, interval * WIDTH);
        for (int n = parents.from; n < parents.to; n++) {
            DoubleVector young = fromArray(SPECIES, born, n * WIDTH).mul((double) n);
            young.intoArray(born, n * WIDTH);
            young.add(others).intoArray(mixture.rates.means, n * WIDTH);
        }
        mixture.rates.update(parents.from, parents.to);
    }

    @Override
    public void begin(int interval, Band parents, double cut, int states) {
        makeRates(interval, parents);
        mixture.begin(parents);
    }

    @Override
    public void extend(Band predicted, int to, double[] tail) {
        mixture.extend(predicted, to, tail);
    }

    @Override
    public void backward(int interval, Band parents, double cut, Band ahead, Band behind) {
        makeRates(interval, parents);
        mixture.backward(ahead, parents.from, parents.to, behind, moments);
        sumDerivatives(interval * WIDTH, parents, behind);
    }

    /** The derivative of β(n) with respect to its rate μ is Σₘ (m / μ − 1) Δ(n, m) ahead(m). */
    private void sumDerivatives(int at, Band parents, Band beta) {
        DoubleVector sumA = zero(SPECIES), sumB = sumA;
        for (int n = parents.from; n < parents.to; n++) {
            int i = n * WIDTH;
            DoubleVector byRate = fromArray(SPECIES, moments.values, i)
                    .div(fromArray(SPECIES, mixture.rates.means, i).add(Double.MIN_NORMAL))
                    .sub(fromArray(SPECIES, beta.values, i))
                    .mul(fromArray(SPECIES, parents.values, i));
            DoubleVector byLogBirths = byRate.mul(fromArray(SPECIES, births.values, i));
            sumA = sumA.add(byLogBirths);
            sumB = sumB.sub(byLogBirths.mul(crowdings[n]));
        }
        sumA.intoArray(byA, at);
        sumB.intoArray(byB, at);
    }

    @Override
    public void differentiate(CountBlock block, FilterTape tape) {
        for (int i = 0; i < (block.steps - 1) * WIDTH; i++) {
            arrival.derivatives[i] = arrivals[i] * (tape.relativeArrivals[i + WIDTH] - 1);
            if (crowding == null) {
                growth.derivatives[i] = byA[i];
            } else {
                growth.derivatives[i] = a[i] * byA[i] + b[i] * byB[i];
                capacity.derivatives[i] = -b[i] * byB[i] * crowding.elasticity(capacities[i]);
            }
        }
    }
}
