package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import jdk.incubator.vector.VectorMask;
import org.muster.simd.block.BlockRates;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.VectorMath;
import org.muster.simd.lattice.table.LaneTable;

/**
 * How one interval's Poisson recruits depend on n.
 *
 * <p>Let ρ = r(n) / r(centre). Then Poisson(g | r(n)) is Poisson(g | r(centre)) ρᵍ exp(r(centre) − r(n)), so for each n
 * the correction is a geometric sequence along the recruits' window. Its first term here includes the tilt.
 */
final class RateFactors {
    /** By n: the sequence's first term and its ratio. */
    final LaneTable firsts = new LaneTable();

    final LaneTable ratios = new LaneTable();

    private final Lattice lattice;
    private final BlockRates rates;

    /** By n: r(n) without the arrivals, and the crowding. */
    private final LaneTable offspring = new LaneTable();

    private final LaneTable crowded = new LaneTable();

    RateFactors(Lattice lattice, BlockRates rates) {
        this.lattice = lattice;
        this.rates = rates;
    }

    static RateFactors[] array(int length, Lattice lattice, BlockRates rates) {
        RateFactors[] factors = new RateFactors[length];
        Arrays.setAll(factors, _ -> new RateFactors(lattice, rates));
        return factors;
    }

    /** Tabulates an interval, and writes to its row of the errors how much underflow can take from a term. */
    void tabulate(int t, double[] entryErrors) {
        lattice.present.shape(t, firsts);
        ratios.resizeLike(firsts);
        offspring.resizeLike(firsts);
        crowded.resizeLike(firsts);
        tabulateRates(t * WIDTH);
        ratios.log();
        tabulateLogarithms(t, entryErrors);
        firsts.exp();
        ratios.exp();
        VectorMath.exp(1, entryErrors, entryErrors, t, t + 1);
    }

    /** Leaves ρ in both tables. */
    private void tabulateRates(int at) {
        double[] states = firsts.values;
        DoubleVector stride = fromArray(SPECIES, lattice.strides, 0);
        DoubleVector least = fromArray(SPECIES, lattice.least, at);
        DoubleVector n = fromArray(SPECIES, lattice.present.centres, at).sub(stride.mul(firsts.below));
        for (int i = LaneTable.START, end = firsts.end(); i < end; i += WIDTH) {
            n.blend(least, n.lt(least)).intoArray(states, i);
            n = n.add(stride);
        }
        rates.perCapita(states, LaneTable.TILE, firsts.end() / WIDTH, at, 0, crowded.values, offspring.values);
        DoubleVector arrivals = fromArray(SPECIES, rates.arrivals, at);
        DoubleVector inverse = broadcast(SPECIES, 1.0).div(fromArray(SPECIES, rates.recruitment, at));
        for (int i = LaneTable.START, end = firsts.end(); i < end; i += WIDTH) {
            DoubleVector born = fromArray(SPECIES, states, i).mul(fromArray(SPECIES, offspring.values, i));
            born.intoArray(offspring.values, i);
            DoubleVector ratio = born.add(arrivals).mul(inverse);
            ratio.intoArray(firsts.values, i);
            ratio.intoArray(ratios.values, i);
        }
    }

    private void tabulateLogarithms(int t, double[] entryErrors) {
        int at = t * WIDTH;
        DoubleVector stride = fromArray(SPECIES, lattice.strides, 0);
        DoubleVector centre = fromArray(SPECIES, lattice.present.centres, at);
        DoubleVector fewest =
                fromArray(SPECIES, lattice.recruits.centres, at).sub(stride.mul(lattice.recruits.below[t]));
        DoubleVector rate = fromArray(SPECIES, rates.recruitment, at);
        DoubleVector tilt = fromArray(SPECIES, lattice.rateTilts, at);
        DoubleVector least = fromArray(SPECIES, lattice.least, at).sub(centre);
        VectorMask<Double> extinct = fromArray(SPECIES, rates.arrivals, at)
                .add(fromArray(SPECIES, lattice.least, at))
                .eq(0.0);
        least = least.blend(least.add(1.0), extinct);
        DoubleVector greatest = fromArray(SPECIES, lattice.greatest, at).sub(centre);
        DoubleVector distance = stride.mul(-firsts.below);
        DoubleVector extreme = zero(SPECIES);
        for (int i = LaneTable.START, end = firsts.end(); i < end; i += WIDTH) {
            VectorMask<Double> outside = distance.lt(least).or(greatest.lt(distance));
            DoubleVector log = fromArray(SPECIES, ratios.values, i);
            DoubleVector first = fewest.mul(log)
                    .sub(fromArray(SPECIES, firsts.values, i).sub(1.0).mul(rate))
                    .sub(tilt.mul(distance));
            extreme = extreme.max(first.abs().blend(0.0, outside));
            first.blend(Double.NEGATIVE_INFINITY, outside).intoArray(firsts.values, i);
            log.mul(stride).blend(0.0, outside).intoArray(ratios.values, i);
            distance = distance.add(stride);
        }
        extreme.add(Math.log(Double.MIN_NORMAL) + 1).intoArray(entryErrors, at);
    }

    /** Tells whether a lane's windows hold a step from no individuals to none, which is certain if none arrive. */
    boolean staysEmpty(CountBlock block, int t, int lane) {
        int i = t * WIDTH + lane;
        return lattice.live[lane]
                && rates.arrivals[i] + lattice.least[i] + lattice.least[i + WIDTH] + block.removals[i + WIDTH] == 0;
    }

    /** Returns where a lane's entry for no individuals is, in a table of step t. */
    int empty(int t, int lane, LaneTable table) {
        return table.at((int) -(lattice.present.centres[t * WIDTH + lane] / lattice.strides[lane])) + lane;
    }

    /** Returns the correction for staying empty. It has no geometric sequence, so the tables leave it out. */
    double emptyFactor(int t, int lane) {
        int i = t * WIDTH + lane;
        return Math.exp(rates.recruitment[i] + lattice.rateTilts[i] * lattice.present.centres[i]);
    }

    /**
     * Writes the derivatives of r's parameters, each the expectation of (g / r − 1) ∂r.
     *
     * @param moments the backward table, with each term weighted by its recruits' strides above their lowest point
     */
    void differentiate(int t, LaneTable forward, LaneTable backward, LaneTable moments) {
        int at = t * WIDTH;
        DoubleVector stride = fromArray(SPECIES, lattice.strides, 0);
        DoubleVector fewest =
                fromArray(SPECIES, lattice.recruits.centres, at).sub(stride.mul(lattice.recruits.below[t]));
        DoubleVector arrivals = fromArray(SPECIES, rates.arrivals, at);
        DoubleVector total = zero(SPECIES), byRate = total, byOffspring = total, byCrowding = total;
        for (int i = LaneTable.START, end = firsts.end(); i < end; i += WIDTH) {
            DoubleVector before = fromArray(SPECIES, forward.values, i);
            DoubleVector weight = before.mul(fromArray(SPECIES, backward.values, i));
            DoubleVector born = fromArray(SPECIES, offspring.values, i);
            DoubleVector rate = born.add(arrivals);
            DoubleVector score = fewest.sub(rate)
                    .fma(
                            weight,
                            before.mul(fromArray(SPECIES, moments.values, i)).mul(stride))
                    .div(rate)
                    .blend(0.0, weight.eq(0.0).or(rate.eq(0.0)));
            total = total.add(weight);
            byRate = byRate.add(score);
            byOffspring = score.fma(born, byOffspring);
            byCrowding = score.mul(born).fma(fromArray(SPECIES, crowded.values, i), byCrowding);
        }
        byRate.mul(arrivals).div(total).intoArray(rates.logArrivals().derivatives, at);
        byOffspring.div(total).intoArray(rates.logGrowth().derivatives, at);
        if (rates.crowding != null) {
            byCrowding
                    .mul(fromArray(SPECIES, rates.competition, at))
                    .div(total)
                    .intoArray(rates.logCapacity().derivatives, at);
            regulate(at);
        }
    }

    /** Turns the expectations of score × offspring, and of that × competition × c(n), into the two derivatives. */
    private void regulate(int at) {
        double[] byGrowth = rates.logGrowth().derivatives;
        double[] byCapacity = rates.logCapacity().derivatives;
        for (int i = at; i < at + WIDTH; i++) {
            byGrowth[i] = byGrowth[i] * rates.growth[i] - byCapacity[i];
            byCapacity[i] *= rates.elasticities[i];
        }
    }
}
