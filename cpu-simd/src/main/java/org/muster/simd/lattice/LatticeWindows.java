package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import jdk.incubator.vector.DoubleVector;
import org.muster.hmm.internal.count.CountChains;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lanes.Lanes;

/** Chooses how far from their centres the variables are summed. The lanes share the numbers of points. */
final class LatticeWindows {
    /** The share of the likelihood that one tail may hold is about exp(−this). */
    private static final double TAIL = 27.5;

    /** The most multiply-adds in a forward step, on average. Beyond it the adaptive kernel is cheaper. */
    private static final double MOST_WORK = 160_000;

    /** What tabulating one point costs, in multiply-adds. */
    private static final double WORK_OF_A_POINT = 12;

    /** The most points that a chain may keep, which bounds the memory. */
    private static final double MOST_POINTS = 1 << 20;

    /** Added to the squared reach, for distributions on a few states. */
    private static final double ROUNDING_VARIANCE = 16;

    /** The parts of a Poisson-like skewness that lengthen the upper tail and shorten the lower one. */
    private static final double UPPER_SKEW = 1.1;

    private static final double LOWER_SKEW = 0.5;

    /** Added to a reach in strides before it is rounded down. */
    private static final double ROUNDING = 0.7;

    private final Lattice lattice;
    private final LaneRates rates;
    private final LatticeVariable present;
    private final LatticeVariable survivors;
    private final LatticeVariable deaths;
    private final LatticeVariable recruits;
    private final double[] strides;
    private final double[] zeros;

    LatticeWindows(int steps, Lattice lattice, LaneRates rates) {
        this.lattice = lattice;
        this.rates = rates;
        present = lattice.present;
        survivors = lattice.survivors;
        deaths = lattice.deaths;
        recruits = lattice.recruits;
        strides = lattice.strides;
        zeros = Lanes.rows(steps);
    }

    /**
     * Sets the windows, and clears the lanes that would cost too much.
     *
     * @param widenings by lane, how many times its windows have proved too narrow
     */
    void choose(CountBlock block, int bound, double[] widenings, boolean[] live) {
        int last = block.steps - 1;
        reach(present, block.steps, block.largestCounts, widenings);
        if (rates.survives) {
            reach(survivors, last, zeros, widenings);
            reach(deaths, last, zeros, widenings);
            reach(recruits, last, zeros, widenings);
        }
        for (int lane = 0; lane < WIDTH; lane++) {
            live[lane] = live[lane] && isAffordable(block, bound, lane);
            strides[lane] = live[lane] ? strides[lane] : 1;
        }
        cover(present, block.steps, live);
        if (rates.survives) {
            cover(survivors, last, live);
            cover(deaths, last, live);
            cover(recruits, last, live);
        } else {
            System.arraycopy(present.below, 1, recruits.below, 0, last);
            System.arraycopy(present.above, 1, recruits.above, 0, last);
        }
        limit(block, bound);
    }

    /** Sets how far each lane's tails reach, from Bernstein's inequality with a guess at the skewness. */
    private void reach(LatticeVariable variable, int rows, double[] floors, double[] widenings) {
        DoubleVector widening = fromArray(SPECIES, widenings, 0);
        DoubleVector perStride = broadcast(SPECIES, 1.0).div(fromArray(SPECIES, strides, 0));
        for (int at = 0; at < rows * WIDTH; at += WIDTH) {
            DoubleVector variance = fromArray(SPECIES, variable.variances, at);
            DoubleVector mean = fromArray(SPECIES, variable.means, at);
            DoubleVector centre = fromArray(SPECIES, variable.centres, at);
            DoubleVector floor = fromArray(SPECIES, floors, at);
            DoubleVector skew = variance.div(mean.sub(floor).add(1e-9)).mul(TAIL / 3);
            DoubleVector normal =
                    variance.mul(2 * TAIL).add(ROUNDING_VARIANCE).sqrt().mul(widening.fma(0.2, 1.0));
            DoubleVector margin = widening.mul(skew.add(3.0));
            DoubleVector up = normal.add(skew.mul(UPPER_SKEW)).add(margin).add(mean.sub(centre));
            DoubleVector down = normal.sub(skew.mul(LOWER_SKEW).min(normal.mul(0.2)))
                    .add(margin)
                    .add(centre.sub(mean));
            up.fma(perStride, broadcast(SPECIES, ROUNDING)).max(1.0).intoArray(variable.neededAbove, at);
            down.fma(perStride, broadcast(SPECIES, ROUNDING))
                    .max(1.0)
                    .min(centre.sub(floor).add(0.5).mul(perStride))
                    .intoArray(variable.neededBelow, at);
        }
    }

    private boolean isAffordable(CountBlock block, int bound, int lane) {
        double work = 0;
        double points = 0;
        for (int i = lane; i < block.steps * WIDTH; i += WIDTH) {
            if (bound != CountChains.UNBOUNDED && present.centres[i] + block.removals[i] > bound) {
                return false;
            }
            points += width(present, i);
        }
        for (int i = lane; i < (block.steps - 1) * WIDTH; i += WIDTH) {
            if (!rates.survives) {
                work += 2 * width(present, i) * width(present, i + WIDTH);
                continue;
            }
            double surviving = width(survivors, i);
            double dying = width(deaths, i);
            double arriving = width(recruits, i);
            points += surviving + dying + arriving;
            double thinning = pairs(width(present, i), surviving, dying);
            work += rates.reproduces
                    ? thinning * Math.min(arriving + LaneTable.TILE, width(present, i + WIDTH))
                    : thinning + pairs(surviving, width(present, i + WIDTH), arriving);
        }
        return points <= MOST_POINTS && work + WORK_OF_A_POINT * points <= MOST_WORK * block.steps;
    }

    /** Returns about how many terms there are in a convolution whose three windows have these widths. */
    private static double pairs(double a, double b, double c) {
        return a >= b && a >= c ? b * c : b >= c ? a * c : a * b;
    }

    private static double width(LatticeVariable variable, int i) {
        return variable.neededBelow[i] + variable.neededAbove[i] + 1;
    }

    private static void cover(LatticeVariable variable, int rows, boolean[] live) {
        for (int t = 0; t < rows; t++) {
            int below = 0;
            int above = 0;
            for (int lane = 0; lane < WIDTH; lane++) {
                if (live[lane]) {
                    below = Math.max(below, (int) variable.neededBelow[t * WIDTH + lane]);
                    above = Math.max(above, (int) variable.neededAbove[t * WIDTH + lane]);
                }
            }
            variable.below[t] = below;
            variable.above[t] = above;
        }
    }

    /** Keeps each lane near its own window, since n! could overflow across that of a wider one. */
    private void limit(CountBlock block, int bound) {
        for (int i = 0; i < block.steps * WIDTH; i++) {
            double stride = strides[i % WIDTH];
            double centre = present.centres[i];
            int below = Math.clamp((int) (1.25 * present.neededBelow[i] + 1), 0, present.below[i / WIDTH]);
            int above = Math.clamp((int) (1.25 * present.neededAbove[i] + 1), 0, present.above[i / WIDTH]);
            lattice.least[i] = centre - below * stride;
            lattice.greatest[i] = centre + above * stride;
            if (lattice.least[i] < block.largestCounts[i]) {
                lattice.least[i] = centre - Math.floor((centre - block.largestCounts[i]) / stride) * stride;
            }
            if (bound != CountChains.UNBOUNDED && lattice.greatest[i] + block.removals[i] > bound) {
                lattice.greatest[i] = centre + Math.floor((bound - block.removals[i] - centre) / stride) * stride;
            }
        }
    }
}
