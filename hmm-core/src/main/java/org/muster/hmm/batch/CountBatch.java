package org.muster.hmm.batch;

import java.util.List;
import java.util.Objects;
import org.muster.hmm.Engine;
import org.muster.hmm.internal.count.CountChains;

/**
 * Repeated counts of open populations, for a model of your own. A batch holds the counts; each evaluation takes every
 * site's {@linkplain CountRate rates} as plain arrays, and returns their derivatives. Immutable.
 *
 * {@snippet :
 * var builder = CountBatch.of(CountBatch.Initial.POISSON, CountBatch.Dynamics.CONSTANT);
 * builder.add(new int[][] {{3, 4, 2}, {}, {5, CountBatch.MISSING, 1}});
 * CountBatch batch = builder.build();
 * CountValues values = batch.newValues(), gradient = batch.newValues();
 * for (CountRate rate : batch.rates()) {
 *     Arrays.fill(values.array(rate), 0.5);
 * }
 * try (CountBatchEvaluator evaluator = batch.load(Engine.fastest())) {
 *     double logLikelihood = evaluator.logLikelihood(values, gradient);
 * }
 * }
 */
public final class CountBatch {
    /** The count of a visit that was not made. */
    public static final int MISSING = -1;

    /** The distribution of a site's abundance at its first step. */
    public enum Initial {
        /** Poisson with mean λ. */
        POISSON,
        /** Negative binomial with mean λ and size α. */
        NEGBIN,
        /** Zero with probability ψ, and otherwise Poisson with mean λ. */
        ZIP,
        /** Proportional to 1, 1, 1/2, …, 1/K. It takes no rate, and needs {@linkplain Builder#bound a bound}. */
        SCALE
    }

    /** How n animals become the next step's: their survivors, and a Poisson number of recruits. */
    public enum Dynamics {
        /** Each survives with probability ω, and recruits average γ. */
        CONSTANT,
        /** Each survives with probability ω, and recruits average (1 − ω) λ. */
        NOTREND,
        /** Each survives with probability ω, and recruits average γn + ι. */
        AUTOREG,
        /** The next abundance averages γn + ι. */
        TREND,
        /** The next abundance averages n exp(γ (1 − n/ω)) + ι. */
        RICKER,
        /** The next abundance averages n exp(γ (1 − log(n + 1) / log(ω + 1))) + ι. */
        GOMPERTZ
    }

    final SiteVisits visits;
    final List<RateArray> arrays;
    final CountChains chains;
    final int bound;

    private CountBatch(SiteVisits visits, RateTranslator translator, int bound) {
        this.visits = visits;
        this.chains = translator.chains();
        this.arrays = translator.arrays();
        this.bound = bound;
    }

    /**
     * Starts a batch.
     *
     * @throws IllegalArgumentException for {@code SCALE} with {@code NOTREND}, which needs a λ
     */
    public static Builder of(Initial initial, Dynamics dynamics) {
        return new Builder(Objects.requireNonNull(initial), Objects.requireNonNull(dynamics));
    }

    /** Returns the number of sites, which are numbered from 0 in the order in which they were added. */
    public int sites() {
        return chains.observations().chains();
    }

    /** Returns the rates that its initial distribution and dynamics use, and {@code P}. */
    public List<CountRate> rates() {
        return arrays.stream().map(RateArray::rate).sorted().toList();
    }

    /**
     * Returns the place, in the arrays of γ, ω and ι, of the interval from one of a site's steps to the next.
     *
     * @throws IndexOutOfBoundsException if there is no such site, or no step after this one
     */
    public int interval(int site, int step) {
        return visits.interval(site, step);
    }

    /**
     * Returns a visit's place in the array of p.
     *
     * @throws IndexOutOfBoundsException if there is no such site, step or visit
     */
    public int visit(int site, int step, int visit) {
        return visits.place(site, step, visit);
    }

    /** Returns an array for each of its rates, filled with zeros. */
    public CountValues newValues() {
        return new CountValues(this);
    }

    /**
     * Loads the batch into a back end. The caller closes the result. Any number of threads may each load their own.
     *
     * @throws IllegalArgumentException if the engine is a GPU that was named, and the batch has no bound
     * @throws org.muster.hmm.DeviceException if a device fails
     */
    public CountBatchEvaluator load(Engine engine) {
        return new CountBatchEvaluator(this, engine);
    }

    /**
     * Collects sites, on one thread. It builds one batch, and after that its methods throw an {@link
     * IllegalStateException}.
     */
    public static final class Builder {
        private final Initial initial;
        private final Dynamics dynamics;
        private final SiteVisits.Builder sites = new SiteVisits.Builder();
        private boolean immigration;
        private int bound = CountChains.UNBOUNDED;
        private boolean built;

        private Builder(Initial initial, Dynamics dynamics) {
            if (initial == Initial.SCALE && dynamics == Dynamics.NOTREND) {
                throw new IllegalArgumentException("NOTREND dynamics need a lambda, and a SCALE start has none");
            }
            this.initial = initial;
            this.dynamics = dynamics;
        }

        /**
         * Adds the rate ι, which is otherwise 0, and returns this.
         *
         * @throws IllegalArgumentException under {@code CONSTANT} and {@code NOTREND} dynamics
         */
        public Builder immigration() {
            requireUnbuilt();
            if (dynamics == Dynamics.CONSTANT || dynamics == Dynamics.NOTREND) {
                throw new IllegalArgumentException(
                        "under " + dynamics + " dynamics, immigration cannot be told from recruitment");
            }
            immigration = true;
            return this;
        }

        /**
         * Sums over abundance only from 0 to K, and returns this. Probability above K is dropped, and the rest is not
         * renormalised. Without this, the sum has no bound.
         *
         * @throws IllegalArgumentException if K is negative or above 1,000,000,000
         */
        public Builder bound(int k) {
            requireUnbuilt();
            if (k < 0 || k > SiteVisits.LARGEST_BOUND) {
                throw new IllegalArgumentException("K must be from 0 to " + SiteVisits.LARGEST_BOUND + ", not " + k);
            }
            bound = k;
            return this;
        }

        /**
         * Adds a site, and returns its number.
         *
         * @param counts as {@code [step][visit]}, each from 0 to 100,000,000 or {@link #MISSING}; a step with no survey
         *     has no visits
         * @throws IllegalArgumentException if there is no step, or a count is out of range
         */
        public int add(int[][] counts) {
            return add(counts, new int[counts.length]);
        }

        /**
         * Adds a site at which animals were marked, and returns its number.
         *
         * @param marked the number at each step, who leave the population before that step's counts
         * @throws IllegalArgumentException also if they are not one for each step, or are out of range
         */
        public int add(int[][] counts, int[] marked) {
            requireUnbuilt();
            return sites.add(counts, marked);
        }

        /**
         * Builds the batch.
         *
         * @throws IllegalArgumentException if the data prove an abundance above K, or {@code SCALE} has no K
         */
        public CountBatch build() {
            requireUnbuilt();
            if (initial == Initial.SCALE && bound == CountChains.UNBOUNDED) {
                throw new IllegalArgumentException("a SCALE start is defined from 0 to K, so give the builder a bound");
            }
            SiteVisits visits = sites.build();
            visits.requireWithin(bound);
            built = true;
            return new CountBatch(visits, new RateTranslator(visits, initial, dynamics, immigration), bound);
        }

        private void requireUnbuilt() {
            if (built) {
                throw new IllegalStateException("this builder has built its batch");
            }
        }
    }
}
