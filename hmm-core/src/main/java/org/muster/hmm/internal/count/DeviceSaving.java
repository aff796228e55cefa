package org.muster.hmm.internal.count;

/**
 * Estimates the work that a GPU would take off the CPU in an evaluation of count chains, in multiply-adds.
 *
 * <p>The CPU's cost of a step stops growing with abundance, and a GPU's grows with the bound. Wherever the estimate is
 * in doubt, it favours the CPU.
 */
public final class DeviceSaving {
    /** How many times as fast as all the cores a device must be to be chosen, and so all that can be counted on. */
    public static final double LEAST_SPEEDUP = 4;

    /** The most that a step costs the CPU under thinning, which is what a band of about 70 states does. */
    private static final double FLAT_COST = 5_000;

    /** The other dynamics cost about 10 times as much for each pair of states, and 3 times as much at most. */
    private static final double OTHER_PAIR_COST = 10;

    private static final double OTHER_FLAT_COST = 3 * FLAT_COST;

    /** The steps of a chain run in turn, so with fewer chains than this most of a device is idle. */
    private static final int CHAINS_TO_FILL = 512;

    /** A longer chain outgrows the error bound of a device's first try, and is run again on every state. */
    private static final int LONGEST_IN_ONE_TRY = 30;

    /** Each coefficient is sent to the device, and its derivative fetched, by one thread. */
    private static final double COEFFICIENT_COST = 100;

    private DeviceSaving() {}

    /** Returns 0 if a device may be slower than the CPU. That includes {@link CountChains#UNBOUNDED}. */
    static double of(CountChains batch, int bound) {
        boolean thins = batch.transition() instanceof Transition.Constant
                || batch.transition() instanceof Transition.Stationary;
        double pairCost = thins ? 1 : OTHER_PAIR_COST;
        double flatCost = thins ? FLAT_COST : OTHER_FLAT_COST;
        double states = bound + 1.0;
        double fullCost = pairCost * states * states;
        // A search may take abundance up to the bound, whatever the counts. Tables are filled by the host.
        if (fullCost > LEAST_SPEEDUP * flatCost || batch.emission() instanceof Emission.Tabulated) {
            return 0;
        }
        CountObservations data = batch.observations();
        double cpu = 0;
        double device = 0;
        double costliestChain = 0;
        for (int chain = 0; chain < data.chains(); chain++) {
            double own = data.length(chain) > LONGEST_IN_ONE_TRY ? data.length(chain) * fullCost : 0;
            for (int step = data.firstStep(chain); step < data.firstStep(chain + 1); step++) {
                double band = Math.min(states, 2.0 * data.floor(step) + 20);
                cpu += Math.min(pairCost * band * band, flatCost);
                own += pairCost * band * states;
            }
            device += own;
            costliestChain = Math.max(costliestChain, own);
        }
        device = Math.max(device, CHAINS_TO_FILL * costliestChain);
        return Math.max(0, cpu - device / LEAST_SPEEDUP - COEFFICIENT_COST * batch.coefficients());
    }
}
