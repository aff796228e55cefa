package org.muster.hmm.internal.bench;

import java.util.Locale;
import java.util.OptionalInt;
import org.muster.hmm.internal.check.TestBatch;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.spi.Backend;

/** The family and the size of a batch. */
public sealed interface BatchShape {
    /** Returns the number of states, unless they have no bound. */
    OptionalInt states();

    int chains();

    /** Returns the number of transitions in the whole batch. */
    long steps();

    /** Returns as much of the batch as the scalar back end gets through in a moment, with work for every thread. */
    BatchShape sample(int threads);

    /** The seed is fixed, so a smaller batch is the start of a larger one. */
    TestBatch simulate();

    /** Returns a few words for a message. */
    String describe();

    /** Returns what a step would take as the product of a vector and a full matrix, or NaN if there is none. */
    default double nominalMultiplyAdds() {
        return states().isPresent() ? Math.pow(states().getAsInt(), 2) : Double.NaN;
    }

    /** Returns whether a back end can evaluate it. */
    default boolean runsOn(Backend backend) {
        return states().isPresent() || !backend.needsBound();
    }

    /** Returns a number with its noun, such as {@code 12,000 sites}. */
    static String count(int number, String noun) {
        return String.format(Locale.ROOT, "%,d %s%s", number, noun, number == 1 ? "" : "s");
    }

    /** Count chains, one for each site. */
    record Counts(int bound, int chains) implements BatchShape {
        /** The scalar kernel takes logarithms and exponentials for each of these. */
        private static final double MULTIPLY_ADDS_A_THREAD = 5e5;

        @Override
        public OptionalInt states() {
            return OptionalInt.of(bound + 1);
        }

        @Override
        public long steps() {
            return chains * (SimulatedCountBatch.PERIODS - 1L);
        }

        @Override
        public BatchShape sample(int threads) {
            double each = Math.ceil(MULTIPLY_ADDS_A_THREAD / nominalMultiplyAdds() / SimulatedCountBatch.PERIODS);
            return new Counts(bound, (int) Math.min(chains, each * threads));
        }

        @Override
        public TestBatch simulate() {
            return new SimulatedCountBatch(bound / 2.0, bound, chains).sample();
        }

        @Override
        public String describe() {
            return count(chains, "site") + " at K = " + bound;
        }
    }

    /** Count chains of about so many animals each, with no bound. */
    record UnboundedCounts(int abundance, int chains) implements BatchShape {
        /** The scalar back end takes about as long for a site at any abundance. */
        private static final int SITES_A_THREAD = 8;

        @Override
        public OptionalInt states() {
            return OptionalInt.empty();
        }

        @Override
        public long steps() {
            return chains * (SimulatedCountBatch.PERIODS - 1L);
        }

        @Override
        public BatchShape sample(int threads) {
            return new UnboundedCounts(abundance, Math.min(chains, SITES_A_THREAD * threads));
        }

        @Override
        public TestBatch simulate() {
            return new SimulatedCountBatch(abundance, CountChains.UNBOUNDED, chains).sample();
        }

        @Override
        public String describe() {
            return count(chains, "site") + " of " + count(abundance, "animal");
        }
    }

    /** Dense chains, whose size is their number of states. */
    record Dense(int size, int chains) implements BatchShape {
        private static final double MULTIPLY_ADDS_A_THREAD = 2e7;

        /** Threads take dense chains up to this many at a time. */
        private static final int SLICE = 512;

        @Override
        public OptionalInt states() {
            return OptionalInt.of(size);
        }

        @Override
        public long steps() {
            return chains * (SimulatedDenseBatch.OBSERVATIONS - 1L);
        }

        @Override
        public BatchShape sample(int threads) {
            double slices = Math.ceil(
                    MULTIPLY_ADDS_A_THREAD / nominalMultiplyAdds() / SimulatedDenseBatch.OBSERVATIONS / SLICE);
            return new Dense(size, (int) Math.min(chains, slices * SLICE * threads));
        }

        @Override
        public TestBatch simulate() {
            return new SimulatedDenseBatch(size, chains).sample();
        }

        @Override
        public String describe() {
            return count(chains, "dense chain") + " of " + count(size, "state");
        }
    }
}
