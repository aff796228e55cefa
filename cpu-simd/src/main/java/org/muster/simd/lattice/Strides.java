package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.VectorOperators.GT;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import jdk.incubator.vector.DoubleVector;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.Lanes;

/**
 * Chooses each lane's stride.
 *
 * <p>By Poisson's summation formula, summing every h-th state errs by the path's characteristic function at multiples
 * of 2π / h. That is limited by the least variance v of a variable given the data and the variables before it. For a
 * variable whose distribution is a product of ν like Poisson factors, it is exp(−ν² v (1 − cos(2π / νh))). One factor
 * is the worst case, and many give the normal distribution's exp(−2π² v / h²).
 */
final class Strides {
    /** The share of the likelihood that one variable may lose to aliasing is about exp(−this). */
    private static final double ALIASING = 28.5;

    /** More factors gain little, and are not relied on. */
    private static final double MOST_FACTORS = 2;

    /** A removal cuts the distribution sharply, which needs every state unless it is this many deviations away. */
    private static final double CLEARANCE = 9;

    private final Lattice lattice;
    private final LatticeInitialLaw initial;
    private final double[] zeros;

    /** By lane: the least v and ν, and the greatest squared coefficient of variation of v. */
    private final double[] variances = Lanes.rows(1);

    private final double[] factors = Lanes.rows(1);
    private final double[] spreads = Lanes.rows(1);

    Strides(int steps, Lattice lattice, LatticeInitialLaw initial) {
        this.initial = initial;
        this.lattice = lattice;
        zeros = Lanes.rows(steps);
    }

    /** Sets the strides, given how many times each lane's has proved too long. */
    void choose(CountBlock block, double[] refinements) {
        Arrays.fill(lattice.strides, 1);
        findLeastVariances(block);
        if (!fromArray(SPECIES, variances, 0).compare(GT, ALIASING / 4).anyTrue()) {
            return;
        }
        Arrays.fill(spreads, 1e-9);
        spread(lattice.present, block.steps, block.largestCounts);
        if (lattice.hasSurvivors()) {
            spread(lattice.survivors, block.steps - 1, zeros);
            spread(lattice.deaths, block.steps - 1, zeros);
            spread(lattice.recruits, block.steps - 1, zeros);
        }
        for (int lane = 0; lane < WIDTH; lane++) {
            double variance = variances[lane] / (1 + 2 * refinements[lane]);
            double count = Math.min(Math.max(factors[lane], 1), MOST_FACTORS);
            if (!(variance * count > ALIASING / 2)) {
                continue;
            }
            // The variance itself varies along the paths. This averages the aliasing over a gamma distribution of it.
            double spread = Math.max(spreads[lane], initialSpread(block, lane));
            double needed = Math.expm1(ALIASING * spread) / spread;
            double sine = Math.sqrt(needed / (2 * variance)) / count;
            if (sine < 1 && !isCut(block, lane)) {
                lattice.strides[lane] = Math.max(1, Math.floor(Math.PI / (count * Math.asin(sine))));
            }
        }
    }

    /** Takes ν as the least mean among the factorials in which a variable occurs, over its variance. */
    private void findLeastVariances(CountBlock block) {
        DoubleVector least = fromArray(SPECIES, lattice.present.variances, 0);
        DoubleVector count = fromArray(SPECIES, lattice.present.means, 0)
                .sub(fromArray(SPECIES, block.largestCounts, 0))
                .div(least);
        for (int at = 0; at < (block.steps - 1) * WIDTH; at += WIDTH) {
            DoubleVector variance = fromArray(SPECIES, lattice.statePivots, at);
            DoubleVector mean = fromArray(SPECIES, lattice.present.means, at + WIDTH)
                    .sub(fromArray(SPECIES, block.largestCounts, at + WIDTH))
                    .min(fromArray(SPECIES, lattice.saddle.survivorVariances, at)
                            .fma(
                                    broadcast(SPECIES, lattice.hasSurvivors() ? 0.0 : 1.0),
                                    fromArray(SPECIES, lattice.saddle.recruitVariances, at)));
            least = least.min(variance);
            count = count.min(mean.div(variance));
        }
        for (int at = 0; lattice.hasSurvivors() && at < (block.steps - 1) * WIDTH; at += WIDTH) {
            DoubleVector variance = fromArray(SPECIES, lattice.survivorPivots, at);
            DoubleVector mean =
                    fromArray(SPECIES, lattice.survivors.means, at).min(fromArray(SPECIES, lattice.deaths.means, at));
            least = least.min(variance);
            count = count.min(mean.div(variance));
        }
        least.intoArray(variances, 0);
        count.intoArray(factors, 0);
    }

    /**
     * Only the part of a variance that earlier variables explain can change v. Variance beyond a Poisson's counts
     * twice, as it does in the negative binomial's characteristic function.
     */
    private void spread(LatticeVariable variable, int rows, double[] floors) {
        DoubleVector most = fromArray(SPECIES, spreads, 0);
        DoubleVector least = fromArray(SPECIES, variances, 0);
        for (int at = 0; at < rows * WIDTH; at += WIDTH) {
            DoubleVector room = fromArray(SPECIES, variable.means, at).sub(fromArray(SPECIES, floors, at));
            DoubleVector variance = fromArray(SPECIES, variable.variances, at);
            most = most.max(variance.sub(least).max(variance.sub(room).mul(2.0)).div(room.mul(room)));
        }
        most.intoArray(spreads, 0);
    }

    /** With no Poisson factor, the first state is like a gamma variable, whose aliasing falls only as a power. */
    private double initialSpread(CountBlock block, int lane) {
        double room = lattice.present.means[lane] - block.largestCounts[lane];
        return initial.dispersions[lane] > 0 ? 1.5 * lattice.present.variances[lane] / (room * room) : 0;
    }

    private boolean isCut(CountBlock block, int lane) {
        for (int i = lane; block.removes && i < block.steps * WIDTH; i += WIDTH) {
            double room = lattice.present.means[i] - block.largestCounts[i];
            if (block.removals[i] > 0 && room * room < CLEARANCE * CLEARANCE * lattice.present.variances[i]) {
                return true;
            }
        }
        return false;
    }
}
