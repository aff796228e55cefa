package org.muster.simd.count;

import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.Transition;
import org.muster.simd.band.BandKernel;
import org.muster.simd.block.CountBlock;

/**
 * What a block is expected to cost in the band and lattice kernels, judging by its counts. Costs are in vector
 * multiply-adds, roughly: a band's grows as the square of its states, and a lattice's is flat.
 *
 * @param perPair a band's cost for each pair of a step's states
 * @param crossover the states at which a step costs the same in both kernels, as measured
 */
record BlockCosts(double perPair, int crossover) {
    static BlockCosts of(Transition transition) {
        return switch (transition) {
            case Transition.Constant _, Transition.Stationary _ -> new BlockCosts(2, 85);
            case Transition.Branching _ -> new BlockCosts(60, 18);
            case Transition.Exponential _ -> new BlockCosts(8, 45);
            case Transition.Regulated _ -> new BlockCosts(4, 100);
        };
    }

    /** Guesses the states of a step. Where detection is low there are more, which only the coefficients can tell. */
    private static double states(CountBlock block, int t, int bound) {
        return Math.min(bound + 1.0, 16 + 2.0 * block.highestFloors[t]);
    }

    private static double pairs(CountBlock block, int bound) {
        double pairs = 0;
        for (int t = 0; t < block.steps; t++) {
            pairs += states(block, t, bound) * states(block, t, bound);
        }
        return pairs;
    }

    /** Returns the states at which the band kernel should leave a lane to the lattice, or 0 if it should not start. */
    int statesBeforeLattice(CountBlock block, int bound) {
        if (pairs(block, bound) > (double) block.steps * crossover * crossover) {
            return 0;
        }
        double most = crossover;
        for (int t = 0; t < block.steps; t++) {
            most = Math.max(most, states(block, t, bound));
        }
        // Work that has been begun is worth finishing at a somewhat higher price.
        return (int) Math.min(1.5 * most, BandKernel.MOST_STATES);
    }

    /** Returns the cost of a block in the cheaper kernel. */
    double of(CountBlock block) {
        return perPair * Math.min(pairs(block, CountChains.UNBOUNDED), (double) block.steps * crossover * crossover);
    }
}
