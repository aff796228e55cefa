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

    /** What one node of a Fourier transform costs at one point. */
    private static final double WORK_OF_A_NODE = 7;

    /** Beyond this, rounding costs more digits than the lattice may lose. */
    private static final double LARGEST_STATE = 1e12;

    /** The most points that a chain may keep, which bounds the memory. */
    private static final double MOST_POINTS = 1 << 20;

    /** Added to the squared reach, for distributions on a few states. */
    private static final double ROUNDING_VARIANCE = 16;

    /**
     * The part of a Poisson-like skewness that lengthens the upper tail. The lower one is not shortened, since many
     * deaths are few survivors.
     */
    private static final double UPPER_SKEW = 1.1;

    /** The part of an exponential tail's length that is added for overdispersion. */
    private static final double EXCESS_SKEW = 0.5;

    /** Added to a reach in strides before it is rounded down. */
    private static final double ROUNDING = 0.7;

    private final Lattice lattice;
    private final LatticeVariable present;
    private final LatticeVariable survivors;
    private final LatticeVariable deaths;
    private final LatticeVariable recruits;
    private final double[] strides;
    private final double[] zeros;
    private final boolean[] affordable = new boolean[WIDTH];

    LatticeWindows(int steps, Lattice lattice) {
        this.lattice = lattice;
        present = lattice.present;
        survivors = lattice.survivors;
        deaths = lattice.deaths;
        recruits = lattice.recruits;
        strides = lattice.strides;
        zeros = Lanes.rows(steps);
    }

    /**
     * Works out what each lane needs, and returns about what the block will cost, with the lanes that it must decline.
     *
     * @param widenings by lane, how many times its windows have proved too narrow
     */
    double plan(CountBlock block, int bound, double[] widenings) {
        reach(present, block.steps, block.largestCounts, widenings);
        if (lattice.hasSurvivors()) {
            reach(survivors, block.steps - 1, zeros, widenings);
            reach(deaths, block.steps - 1, zeros, widenings);
            reach(recruits, block.steps - 1, zeros, widenings);
        }
        double shared = 0;
        double declined = 0;
        for (int lane = 0; lane < WIDTH; lane++) {
            double work = lattice.live[lane] ? work(block, bound, lane) : 0;
            affordable[lane] = work <= MOST_WORK;
            shared = affordable[lane] ? Math.max(shared, work) : shared;
            declined += affordable[lane] ? 0 : MOST_WORK;
        }
        return shared + declined;
    }

    /** Sets the windows that were last planned, and declines the lanes that would cost too much. */
    void choose(CountBlock block, int bound) {
        int last = block.steps - 1;
        boolean[] live = lattice.live;
        for (int lane = 0; lane < WIDTH; lane++) {
            live[lane] &= affordable[lane];
            strides[lane] = live[lane] ? strides[lane] : 1;
        }
        cover(present, block.steps, live);
        if (lattice.hasSurvivors()) {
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
            DoubleVector skew =
                    variance.div(mean.sub(floor).add(SaddlePoint.SMALL)).mul(TAIL / 3);
            DoubleVector normal =
                    variance.mul(2 * TAIL).add(ROUNDING_VARIANCE).sqrt().mul(widening.fma(0.2, 1.0));
            DoubleVector margin = widening.mul(skew.add(3.0));
            DoubleVector longTail =
                    fromArray(SPECIES, variable.excessScales, at).mul(TAIL * EXCESS_SKEW);
            DoubleVector up =
                    normal.add(skew.mul(UPPER_SKEW)).add(longTail).add(margin).add(mean.sub(centre));
            DoubleVector down = normal.add(margin).add(centre.sub(mean));
            up.fma(perStride, broadcast(SPECIES, ROUNDING)).max(1.0).intoArray(variable.neededAbove, at);
            down.fma(perStride, broadcast(SPECIES, ROUNDING))
                    .max(1.0)
                    .min(centre.sub(floor).add(0.5).mul(perStride))
                    .intoArray(variable.neededBelow, at);
        }
    }

    /** Returns about the multiply-adds of a lane's average forward step, or infinity if it cannot be summed. */
    private double work(CountBlock block, int bound, int lane) {
        double work = 0;
        double points = 0;
        for (int i = lane; i < block.steps * WIDTH; i += WIDTH) {
            double limit = bound == CountChains.UNBOUNDED ? LARGEST_STATE : bound;
            points += present.centres[i] + block.removals[i] <= limit ? width(present, i) : Double.POSITIVE_INFINITY;
        }
        for (int i = lane; i < (block.steps - 1) * WIDTH; i += WIDTH) {
            double before = width(present, i);
            double after = width(present, i + WIDTH);
            if (!isInRange(block, i)) {
                return Double.POSITIVE_INFINITY;
            }
            switch (lattice.method) {
                case GEOMETRIC -> work += 2 * before * after;
                case CONVOLUTION -> {
                    double surviving = width(survivors, i);
                    work += pairs(before, surviving, width(deaths, i)) + pairs(surviving, after, width(recruits, i));
                    points += surviving + width(deaths, i) + width(recruits, i);
                }
                case FOURIER -> {
                    double nodes = nodes(block, i);
                    work += WORK_OF_A_NODE * nodes * (before + after);
                    points += 4 * nodes;
                }
            }
        }
        return points <= MOST_POINTS ? (work + WORK_OF_A_POINT * points) / block.steps : Double.POSITIVE_INFINITY;
    }

    /** The factors of a transition grow with the squared range of n over n itself, until a double cannot hold them. */
    private boolean isInRange(CountBlock block, int i) {
        double range = highest(i) - lowest(block, i);
        return switch (lattice.method) {
            case CONVOLUTION -> range * range < 5000 * (highest(i) - range / 2);
            case GEOMETRIC ->
                Math.abs(lattice.births[i]) * range * present.neededBelow[i + WIDTH] * strides[i % WIDTH]
                        < 1400 * (recruits.means[i] + 1);
            case FOURIER -> true;
        };
    }

    private double nodes(CountBlock block, int i) {
        double removed = block.removals[i + WIDTH];
        double least = lowest(block, i);
        double next = lowest(block, i + WIDTH) + removed;
        double period = FourierNodes.period(lattice, i, least, highest(i), next, highest(i + WIDTH) + removed);
        return FourierNodes.count(lattice, i, least, period);
    }

    private double lowest(CountBlock block, int i) {
        return Math.max(block.largestCounts[i], present.centres[i] - own(present.neededBelow[i]) * strides[i % WIDTH]);
    }

    private double highest(int i) {
        return present.centres[i] + own(present.neededAbove[i]) * strides[i % WIDTH];
    }

    /** Returns how many points a lane keeps of a wider window than it needs, across which n! could overflow. */
    private static int own(double needed) {
        return (int) (1.15 * needed + 1);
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

    /** Sets each lane's own range, within the window, the floor and the bound. */
    private void limit(CountBlock block, int bound) {
        for (int i = 0; i < block.steps * WIDTH; i++) {
            double stride = strides[i % WIDTH];
            double centre = present.centres[i];
            int below = Math.clamp(own(present.neededBelow[i]), 0, present.below[i / WIDTH]);
            int above = Math.clamp(own(present.neededAbove[i]), 0, present.above[i / WIDTH]);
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
