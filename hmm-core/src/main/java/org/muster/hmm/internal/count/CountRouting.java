package org.muster.hmm.internal.count;

import org.muster.hmm.Engine;

/**
 * Settles whether count chains leave the CPU for a GPU.
 *
 * <p>The CPU's cost of a step stops growing with abundance, and a GPU's grows with the bound. So both are estimated, in
 * pairs of states, and a device must be fast enough to make up the difference. Where in doubt, this favours the CPU.
 */
public final class CountRouting {
    /** The most that a step costs the CPU under thinning, which is what a band of about 70 states does. */
    private static final double FLAT_COST = 5_000;

    /** The other dynamics cost about 10 times as much for each pair of states, and 3 times as much at most. */
    private static final double OTHER_PAIR_COST = 10;

    private static final double OTHER_FLAT_COST = 3 * FLAT_COST;

    /** What a step may cost where abundance is in the hundreds or beyond. */
    private static final double ADAPTIVE_COST = 50_000;

    /** The steps of a chain run in turn, so with fewer chains than this most of a device is idle. */
    private static final int CHAINS_TO_FILL = 512;

    /** A longer chain outgrows the error bound of a device's first try, and is run again on every state. */
    private static final int LONGEST_IN_ONE_TRY = 30;

    /** Each coefficient is sent to the device, and its derivative fetched, by one thread. */
    private static final double COEFFICIENT_COST = 100;

    /**
     * How many times the cores' peak a device needs for the same pairs. By its count of instructions it is level with
     * them at its own peak, and barriers and idle lanes are allowed a factor of 4. The rest is a margin.
     */
    private static final double SPEEDUP_FOR_THE_SAME_WORK = 8;

    /** If a device would do more than this many times the CPU's work, no driver is worth starting. */
    private static final double MOST_EXCESS = 4;

    private CountRouting() {}

    /** Returns what a step costs the CPU in a chain with this largest count, if its sum has no bound. */
    static double stepWork(Transition transition, int largestCount) {
        double band = band(largestCount);
        return Math.min((thins(transition) ? 1 : OTHER_PAIR_COST) * band * band, ADAPTIVE_COST);
    }

    private static boolean thins(Transition transition) {
        return transition instanceof Transition.Constant || transition instanceof Transition.Stationary;
    }

    private static double band(int floor) {
        return 2.0 * floor + 20;
    }

    /** Returns where a batch will run up to a bound. With {@link CountChains#UNBOUNDED}, it never moves. */
    public static Engine settle(Engine asked, CountChains batch, int bound) {
        boolean thins = thins(batch.transition());
        double pairCost = thins ? 1 : OTHER_PAIR_COST;
        double flatCost = thins ? FLAT_COST : OTHER_FLAT_COST;
        double states = bound + 1.0;
        double fullCost = pairCost * states * states;
        // A search may take abundance up to the bound, whatever the counts. Tables are filled by the host.
        if (fullCost > MOST_EXCESS * flatCost || batch.emission() instanceof Emission.Tabulated) {
            return asked.forWork(0);
        }
        CountObservations data = batch.observations();
        double cpu = 0;
        double device = 0;
        double costliestChain = 0;
        for (int chain = 0; chain < data.chains(); chain++) {
            double own = data.length(chain) > LONGEST_IN_ONE_TRY ? data.length(chain) * fullCost : 0;
            for (int step = data.firstStep(chain); step < data.firstStep(chain + 1); step++) {
                double band = Math.min(states, band(data.floor(step)));
                cpu += Math.min(pairCost * band * band, flatCost);
                own += pairCost * band * states;
            }
            device += own;
            costliestChain = Math.max(costliestChain, own);
        }
        double spared = cpu - COEFFICIENT_COST * batch.coefficients();
        double excess = Math.max(Math.max(device, CHAINS_TO_FILL * costliestChain) / spared, fullCost / flatCost);
        return spared > 0 && excess <= MOST_EXCESS
                ? asked.forWork(spared, SPEEDUP_FOR_THE_SAME_WORK * excess)
                : asked.forWork(0);
    }
}
