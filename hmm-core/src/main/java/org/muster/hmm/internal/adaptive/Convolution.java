package org.muster.hmm.internal.adaptive;

import java.util.Arrays;
import org.muster.hmm.TooLargeException;
import org.muster.hmm.internal.count.Densities;
import org.muster.hmm.internal.count.LogFactorials;
import org.muster.hmm.internal.count.LogSpace;
import org.muster.hmm.internal.summation.ArrayMath;
import org.muster.hmm.internal.summation.LatticeDistribution;
import org.muster.hmm.internal.summation.Tails;

/**
 * The probabilities of evenly spaced next states, each a sum over the survivors s of Binomial(s) Poisson(m − s).
 *
 * <p>That sum has a window and a stride of its own. Where its stride divides the states' spacing, they all share one
 * table of each factor, so a pair costs a multiply-add.
 */
final class Convolution {
    /** Only absurd coefficients need a longer table, which could take all the memory. */
    private static final int MOST_TABLE_ENTRIES = 1 << 22;

    /** A shared table has an entry for each stride between two states. Beyond this many, each state has its own. */
    private static final int MOST_ENTRIES_BETWEEN = 32;

    /** A sum of so few terms is over before vectors could repay starting it. */
    private static final int FEW_TERMS = 12;

    /** Up to here, a table of log n! is accurate enough, and quicker than the saddle-point form. */
    private static final int LARGEST_FACTORIAL = 300;

    private static final LogFactorials FACTORIALS = new LogFactorials(LARGEST_FACTORIAL);

    /** A Poisson number with a smaller mean is 0. */
    private static final double VANISHING = 1e-280;

    /** For each state, log Δ less {@link NextState#logScale}, which is left out since it may dwarf the rest. */
    double[] logs = {};

    /** For each state, how far the mean number of survivors given it lies above their tilted mean. */
    double[] surpluses = {};

    private final NextState next;
    private final ArrayMath math;
    private double[] binomial = {};
    private double[] weighted = {};
    private double[] poisson = {};

    Convolution(NextState next, ArrayMath math) {
        this.next = next;
        this.math = math;
    }

    /** Returns a spacing, at most this one, at which states can share tables. */
    double align(double spacing) {
        if (!next.hasSurvivors()) {
            return spacing;
        }
        double strides = Math.ceil(spacing / longestStride());
        return strides * Math.floor(spacing / strides);
    }

    private double longestStride() {
        return Tails.stride(1 / (1 / next.survivors + 1 / next.deaths + 1 / next.recruits));
    }

    /** Writes the results for some states, which must be possible, and near the tilted mean if there is survival. */
    void fill(double first, double spacing, int count) {
        logs = ArrayMath.room(logs, count);
        surpluses = ArrayMath.room(surpluses, count);
        if (next.hasSurvivors()) {
            double longest = longestStride();
            double strides = Math.ceil(spacing / longest);
            while (strides <= MOST_ENTRIES_BETWEEN && spacing % strides != 0) {
                strides++;
            }
            // States that are closer than a stride are taken in interleaved sets.
            int sets = strides > MOST_ENTRIES_BETWEEN ? count : Math.clamp((long) (longest / spacing), 1, count);
            for (int set = 0; set < sets; set++) {
                int members = Math.ceilDiv(count - set, sets);
                double stride = members == 1 ? longest : sets * spacing / strides;
                convolve(first + set * spacing, members, stride, (int) strides, set, sets);
            }
            math.log(logs, count);
        } else {
            Arrays.fill(logs, 0, count, 0);
            Arrays.fill(surpluses, 0, count, 0);
            addLogPoisson(first, spacing, next.recruits, logs, count);
        }
        for (int j = 0; j < count; j++) {
            logs[j] += next.untilt(first + j * spacing);
        }
    }

    /** Writes the tilted probabilities of states that are so many strides apart, at every so many places. */
    private void convolve(double first, int members, double stride, int strides, int place, int placesApart) {
        double last = first + (members - 1.0) * strides * stride;
        next.split(first);
        double reach = Tails.reach(next.splitVariance()) + 1;
        double leastSurvivors = Math.max(0, Math.floor(next.splitSurvivors - reach));
        double leastRecruits = Math.max(0, first - next.splitSurvivors - reach);
        next.split(last);
        reach = Tails.reach(next.splitVariance()) + 1;
        double mostSurvivors = Math.min(Math.min(next.parents, last), next.splitSurvivors + reach);
        double mostRecruits = Math.min(last, last - next.splitSurvivors + reach);

        // Recruits run downwards, and the first state pairs entry i of the survivors with their entry i + shift.
        int shift = (int) Math.floor((mostRecruits - (first - leastSurvivors)) / stride);
        double top = first - leastSurvivors + shift * stride;
        int survivors = (int) ((mostSurvivors - leastSurvivors) / stride) + 1;
        int recruits = (int) Math.floor((top - leastRecruits) / stride) + 1;
        tabulate(leastSurvivors, survivors, top, recruits, stride);
        for (int j = 0; j < members; j++) {
            int offset = shift - j * strides;
            int from = Math.max(0, -offset);
            int terms = Math.min(survivors, recruits - offset) - from;
            double sum = 0;
            double surplus = 0;
            if (terms > FEW_TERMS) {
                sum = math.dot(binomial, from, poisson, from + offset, terms);
                surplus = math.dot(weighted, from, poisson, from + offset, terms);
            } else {
                for (int i = from; i < from + terms; i++) {
                    sum += binomial[i] * poisson[i + offset];
                    surplus += weighted[i] * poisson[i + offset];
                }
            }
            logs[place + j * placesApart] = stride * sum;
            surpluses[place + j * placesApart] = sum > 0 ? surplus / sum : 0;
        }
    }

    /** Refuses a table of so many entries, if that is too long. */
    static void requireTabulable(double entries) {
        if (entries > MOST_TABLE_ENTRIES) {
            throw new TooLargeException("At these coefficients a site's survivors and recruits are too uncertain to"
                    + " follow. Check the coefficients.");
        }
    }

    private void tabulate(double leastSurvivors, int survivors, double mostRecruits, int recruits, double stride) {
        requireTabulable(Math.max(survivors, recruits));
        binomial = ArrayMath.room(binomial, survivors);
        weighted = ArrayMath.room(weighted, survivors);
        poisson = ArrayMath.room(poisson, recruits);
        logBinomial(leastSurvivors, stride, binomial, survivors);
        math.exp(binomial, Densities.logPoissonAtMean(next.parents), binomial, survivors);
        Arrays.fill(poisson, 0, recruits, 0);
        addLogPoisson(mostRecruits, -stride, next.recruits, poisson, recruits);
        math.exp(poisson, 0, poisson, recruits);
        Arrays.fill(binomial, survivors, survivors + ArrayMath.PADDING, 0);
        Arrays.fill(poisson, recruits, recruits + ArrayMath.PADDING, 0);
        for (int i = 0; i < survivors + ArrayMath.PADDING; i++) {
            weighted[i] = binomial[i] * (leastSurvivors + i * stride - next.survivors);
        }
    }

    /** Survivors and deaths are independent Poisson numbers, given their sum. This leaves out the sum's probability. */
    private void logBinomial(double first, double stride, double[] sums, int count) {
        Arrays.fill(sums, 0, count, 0);
        addLogPoisson(first, stride, next.survivors, sums, count);
        addLogPoisson(next.parents - first, -stride, next.deaths, sums, count);
    }

    private void addLogPoisson(double first, double step, double mean, double[] sums, int count) {
        if (mean < VANISHING) {
            for (int i = 0; i < count; i++) {
                sums[i] += first + i * step == 0 ? 0 : LogSpace.ZERO;
            }
        } else if (Math.max(first, first + (count - 1) * step) <= LARGEST_FACTORIAL) {
            double logMean = Math.log(mean);
            double k = first;
            for (int i = 0, at = (int) first, by = (int) step; i < count; i++, at += by, k += step) {
                sums[i] += k * logMean - mean - FACTORIALS.of(at);
            }
        } else {
            math.addLogPoisson(first, step, mean, sums, count);
        }
    }

    /** Returns the distribution of the number of survivors, given the next state. This changes the tilt. */
    LatticeDistribution survivors(double state) {
        next.tiltTo(state, next.tilt);
        next.split(state);
        double reach = Tails.reach(next.splitVariance()) + 1;
        double stride = Tails.stride(next.splitVariance());
        double first = Math.max(0, Math.floor(next.splitSurvivors - reach));
        double last = Math.min(Math.min(next.parents, state), next.splitSurvivors + reach);
        int count = (int) ((last - first) / stride) + 1;
        binomial = ArrayMath.room(binomial, count);
        logBinomial(first, stride, binomial, count);
        addLogPoisson(state - first, -stride, next.recruits, binomial, count);
        return LatticeDistribution.evenlySpaced(first, stride, binomial, count);
    }
}
