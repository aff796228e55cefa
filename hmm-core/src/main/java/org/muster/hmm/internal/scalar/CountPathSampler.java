package org.muster.hmm.internal.scalar;

import java.util.function.DoubleSupplier;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountKernel.Drawing;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.IntervalRates;
import org.muster.hmm.internal.count.LogFactorials;
import org.muster.hmm.internal.count.LogSpace;

/**
 * Backward sampling of one count chain, after any back end's forward pass.
 *
 * <pre>
 * Pr(N_T = n | data) = φ_T(n)       Pr(Nₜ = n | Nₜ₊₁ = m, data) ∝ φₜ(n) Δₜ(n − Rₜ, m)
 * </pre>
 *
 * {@link SurvivorDistribution} gives each entry of Δ, and then splits m into survivors and recruits.
 *
 * <p>Every draw inverts a distribution function with one uniform number. So a path depends on its chain's stream alone,
 * and back ends differ only if a number falls within rounding of a boundary.
 */
public final class CountPathSampler {
    /** More than rounding can add to the sum of a filtered distribution. */
    private static final double ROUNDING = 1e-9;

    /** Weights that sum to less may have lost some that matter to underflow. */
    private static final double TINY = 1e-280;

    private final CountObservations data;
    private final IntervalRates rates;
    private final SurvivorDistribution survivors;
    private final double[] weights;

    /** Makes one thread's sampler for the states from 0 to the bound, with factorials that reach it. */
    public CountPathSampler(CountChains chains, int bound, LogFactorials factorials) {
        data = chains.observations();
        rates = new IntervalRates(chains.transition());
        survivors = new SurvivorDistribution(bound + 1, factorials);
        weights = new double[bound + 1];
    }

    /** Draws the path of a chain whose data are possible. */
    public void draw(int chain, FilteredDistributions phi, double[] coefficients, Drawing drawing) {
        DoubleSupplier uniform = drawing.streams().forChain(chain);
        int first = data.firstStep(chain);
        int next = last(phi, data.length(chain) - 1, uniform.getAsDouble());
        for (int t = data.length(chain) - 2; t >= 0; t--) {
            int removed = data.removed(first + t);
            rates.select(data.firstInterval(chain) + t, coefficients);
            int state = before(next, phi, t, removed, uniform.getAsDouble());
            survivors.select(rates, state - removed, next);
            drawing.paths().set(first + t + 1, next, survivors.quantile(uniform.getAsDouble()));
            next = state;
        }
        drawing.paths().set(first, next, 0);
    }

    private static int last(FilteredDistributions phi, int t, double u) {
        double left = u;
        int chosen = phi.from(t);
        for (int state = chosen, end = phi.to(t); state < end && left >= 0; state++) {
            double probability = phi.probability(t, state);
            chosen = probability > 0 ? state : chosen;
            left -= probability;
        }
        return chosen;
    }

    /**
     * Since Δ ≤ 1, the states not yet weighed can add no more to the total than their share of φ. Once even that would
     * not move the quantile to another state, they are left unweighed. Most of a band is such a tail.
     */
    private int before(int next, FilteredDistributions phi, int t, int removed, double u) {
        double[] sums = weights;
        double total = 0;
        double unweighed = 1 + ROUNDING;
        int chosen = phi.from(t);
        for (int state = chosen, end = phi.to(t); state < end; state++) {
            double probability = phi.probability(t, state);
            if (probability > 0) {
                survivors.select(rates, state - removed, next);
                total += probability * survivors.probability();
                unweighed -= probability;
            }
            sums[state] = total;
            while (chosen < state && sums[chosen] <= u * total) {
                chosen++;
            }
            if (sums[chosen] > u * (total + unweighed)) {
                return chosen;
            }
        }
        return total > TINY ? chosen : beforeInLogarithms(next, phi, t, removed, u);
    }

    private int beforeInLogarithms(int next, FilteredDistributions phi, int t, int removed, double u) {
        int from = Math.max(removed, phi.from(t));
        int to = phi.to(t);
        double largest = LogSpace.ZERO;
        for (int state = from; state < to; state++) {
            survivors.select(rates, state - removed, next);
            weights[state] = phi.logProbability(t, state) + survivors.logProbability();
            largest = Math.max(largest, weights[state]);
        }
        double total = 0;
        for (int state = from; state < to; state++) {
            total += LogSpace.weight(weights[state] - largest);
            weights[state] = total;
        }
        for (int state = from; state < to; state++) {
            if (weights[state] > u * total) {
                return state;
            }
        }
        throw new IllegalStateException("the forward pass reached state " + next + ", to which no state leads");
    }
}
