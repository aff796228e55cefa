package org.muster.simd.block;

import static org.muster.simd.lanes.Lanes.WIDTH;

import java.util.Arrays;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.LogFactorials;
import org.muster.simd.lanes.LanePredictor;
import org.muster.simd.lanes.Lanes;

/**
 * Chains of one length, one in each lane, with their data laid out by lane. Immutable.
 *
 * <p>If the chains do not fill the vector, the spare lanes repeat the last one and their results are ignored. If a
 * lane has fewer visits at a step than another, the spare ones have a count of 0 and cannot see anything.
 */
public final class CountBlock {
    /** The largest count whose binomial coefficients are kept. */
    public static final int LARGEST_TABULATED = 1023;

    private static final LogFactorials FACTORIALS = new LogFactorials(LARGEST_TABULATED);

    /** The chain in each lane that has its own. */
    public final int[] chains;

    public final int steps;

    /** Each step's first row of visits, and then the number of rows. */
    public final int[] firstVisits;

    /** By visit, and then one row of zeros. */
    public final double[] counts;

    /** By step: the largest count. */
    public final double[] largestCounts;

    /** By step: the sum over its visits of log(largest count choose count), or NaN above {@link #LARGEST_TABULATED}. */
    public final double[] logCombinations;

    /** Whether any individual is ever removed. */
    public final boolean removes;

    /** By step: the number removed. */
    public final double[] removals;

    /** For each step, the greatest over the lanes of the largest count plus the number removed. */
    public final int[] highestFloors;

    /** In the order of {@link BlockParameters}. */
    final LanePredictor[] predictors;

    /** Lays out some chains. Blocks share {@code zeros}, which has a row for each step of the longest. */
    CountBlock(CountChains batch, int[] chains, double[] zeros) {
        CountObservations data = batch.observations();
        this.chains = chains;
        steps = data.length(chains[0]);
        int[] lanes = new int[WIDTH];
        Arrays.setAll(lanes, lane -> chains[Math.min(lane, chains.length - 1)]);
        firstVisits = firstVisits(data, chains);
        counts = Lanes.rows(visits() + 1);
        largestCounts = Lanes.rows(steps);
        logCombinations = Lanes.rows(steps);
        highestFloors = new int[steps];
        removes = removesAny(data, chains);
        removals = removes ? Lanes.rows(steps) : zeros;
        int[] visits = new int[visits() * WIDTH];
        Arrays.fill(visits, LanePredictor.ABSENT);
        int[] intervals = new int[(steps - 1) * WIDTH];
        for (int lane = 0; lane < WIDTH; lane++) {
            for (int t = 0; t < steps; t++) {
                layOutStep(data, data.firstStep(lanes[lane]) + t, t, lane, visits);
                if (t > 0) {
                    intervals[(t - 1) * WIDTH + lane] = data.firstInterval(lanes[lane]) + t - 1;
                }
            }
        }
        predictors = BlockParameters.layOut(batch, lanes, intervals, visits);
    }

    /** Copies one of the batch's steps to a lane's step t, and notes which of the batch's visits went where. */
    private void layOutStep(CountObservations data, int step, int t, int lane, int[] visits) {
        int at = t * WIDTH + lane;
        int floor = data.floor(step);
        int largest = floor - data.removed(step);
        highestFloors[t] = Math.max(highestFloors[t], floor);
        largestCounts[at] = largest;
        if (removes) {
            removals[at] = data.removed(step);
        }
        int i = firstVisits[t] * WIDTH + lane;
        for (int visit = data.firstVisit(step); visit < data.firstVisit(step + 1); visit++, i += WIDTH) {
            visits[i] = visit;
            counts[i] = data.count(visit);
            logCombinations[at] +=
                    largest > LARGEST_TABULATED ? Double.NaN : FACTORIALS.choose(largest, data.count(visit));
        }
    }

    private static boolean removesAny(CountObservations data, int[] chains) {
        for (int chain : chains) {
            for (int step = data.firstStep(chain); step < data.firstStep(chain + 1); step++) {
                if (data.removed(step) > 0) {
                    return true;
                }
            }
        }
        return false;
    }

    private static int[] firstVisits(CountObservations data, int[] chains) {
        int[] firsts = new int[data.length(chains[0]) + 1];
        for (int t = 0; t < firsts.length - 1; t++) {
            int most = 0;
            for (int chain : chains) {
                int step = data.firstStep(chain) + t;
                most = Math.max(most, data.firstVisit(step + 1) - data.firstVisit(step));
            }
            firsts[t + 1] = firsts[t] + most;
        }
        return firsts;
    }

    /** Returns where a visit's row starts, or if the step has no such visit, where the spare row does. */
    public int at(int t, int visit) {
        return (visit < firstVisits[t + 1] ? visit : visits()) * WIDTH;
    }

    public int visits() {
        return firstVisits[steps];
    }
}
