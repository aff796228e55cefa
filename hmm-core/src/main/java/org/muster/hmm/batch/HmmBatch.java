package org.muster.hmm.batch;

import java.util.BitSet;
import java.util.HashMap;
import java.util.Map;
import org.muster.hmm.Engine;
import org.muster.hmm.batch.HmmMatrix.Kind;
import org.muster.hmm.internal.dense.IntList;
import org.muster.hmm.internal.direct.DirectChains;
import org.muster.hmm.internal.direct.DirectChainsBuilder;
import org.muster.hmm.internal.evaluation.Memory;

/**
 * Your own hidden Markov chains, for any back end to evaluate. A batch holds the observations and says which matrices
 * each step uses; the matrices' values come with each evaluation. Immutable.
 *
 * {@snippet :
 * var builder = HmmBatch.withStates(2);
 * HmmMatrix initial = builder.initial(), transition = builder.transition(), emission = builder.emission(6);
 * builder.add(initial, transition, emission, 0, 5, 5, 2);
 * HmmBatch batch = builder.build();
 * HmmValues values = batch.newValues().set(initial, start).set(transition, moves).set(emission, faces);
 * try (HmmEvaluator evaluator = batch.load(Engine.fastest())) {
 *     double logLikelihood = evaluator.logLikelihood(values);
 * }
 * }
 *
 * <p>Where the values change at every step, declare them in bulk, with {@link Builder#transitions(int)} and {@link
 * Builder#likelihoods}, and set them with {@link HmmValues#setAll}.
 */
public final class HmmBatch {
    /** The symbol of a step at which nothing was observed. */
    public static final int MISSING = -1;

    /** Says which transitions can happen. */
    @FunctionalInterface
    public interface Moves {
        /** Returns false if the probability of this transition is always 0. */
        boolean allow(int from, int to);
    }

    private final Object identity;
    private final DirectChains chains;

    /** The engine's chain for each of the caller's, which differ where identical ones were merged. */
    private final int[] merged;

    private HmmBatch(Object identity, DirectChains chains, int[] merged) {
        this.identity = identity;
        this.chains = chains;
        this.merged = merged;
    }

    /**
     * Starts a batch of chains that have from 1 to 1,000 states.
     *
     * @throws IllegalArgumentException if the number is outside that range
     */
    public static Builder withStates(int states) {
        return new Builder(states);
    }

    /** Returns the number of chains, which are numbered from 0 in the order in which they were added. */
    public int chains() {
        return merged.length;
    }

    /**
     * Returns room for every matrix, filled with zeros.
     *
     * @throws org.muster.hmm.TooLargeException if the heap has no such room
     */
    public HmmValues newValues() {
        Memory.require(
                (double) chains.length() * Double.BYTES,
                () -> "This batch's values",
                "divide its chains among batches");
        return new HmmValues(identity, chains.newValues());
    }

    /**
     * Loads the batch into a back end. The caller closes the result. Any number of threads may each load their own.
     *
     * @throws org.muster.hmm.DeviceException if a device fails
     */
    public HmmEvaluator load(Engine engine) {
        return new HmmEvaluator(identity, chains, merged, engine);
    }

    /**
     * Declares matrices, and chains that use them, on one thread. It builds one batch, and after that its methods throw
     * an {@link IllegalStateException}. A matrix of another builder or of the wrong kind, or a symbol that is neither
     * in its matrix nor {@link #MISSING}, is an {@link IllegalArgumentException}.
     */
    public static final class Builder {
        private final Object identity = new Object();
        private final int states;
        private final DirectChainsBuilder chains;
        private final Map<HmmMatrix.Type, HmmMatrix.Type> types = new HashMap<>();
        private final IntList merged = new IntList();
        private boolean built;

        private Builder(int states) {
            this.states = states;
            this.chains = new DirectChainsBuilder(states);
        }

        /** Declares an initial distribution: one row, with a column for each state. */
        public HmmMatrix initial() {
            return declare(Kind.INITIAL, 1, new BitSet(0));
        }

        /** Declares a transition matrix, from the row's state to the column's. */
        public HmmMatrix transition() {
            return declare(Kind.TRANSITION, 1, new BitSet(0));
        }

        /** Declares a transition matrix with known zeros, which cost nothing. Values set there are ignored. */
        public HmmMatrix transition(Moves moves) {
            return declare(Kind.TRANSITION, 1, zeros(moves));
        }

        /**
         * Declares a stack of transition matrices, for a chain to use one after another. A chain has one fewer than it
         * has steps. Row i of matrix t is the stack's row t × states + i.
         */
        public HmmMatrix transitions(int count) {
            return declare(Kind.STACK, count, new BitSet(0));
        }

        /** Declares a stack of transition matrices that all have the same known zeros. */
        public HmmMatrix transitions(int count, Moves moves) {
            return declare(Kind.STACK, count, zeros(moves));
        }

        /** Declares categorical emissions: a row for each state, and a column for each symbol. */
        public HmmMatrix emission(int symbols) {
            return declare(Kind.EMISSION, symbols, new BitSet(0));
        }

        /**
         * Declares likelihoods that you compute, such as densities: a row for each observation, and a column for each
         * state. A step's symbol is then its row. A row may be scaled by any factor, which multiplies the likelihood.
         */
        public HmmMatrix likelihoods(int observations) {
            return declare(Kind.LIKELIHOODS, observations, new BitSet(0));
        }

        private BitSet zeros(Moves moves) {
            BitSet zeros = new BitSet();
            for (int place = 0; place < states * states; place++) {
                zeros.set(place, !moves.allow(place / states, place % states));
            }
            return zeros;
        }

        private HmmMatrix declare(Kind kind, int count, BitSet zeros) {
            requireUnbuilt();
            if (count < (kind == Kind.STACK ? 0 : 1)) {
                throw new IllegalArgumentException("cannot add " + kind.noun + " of size " + count);
            }
            boolean square = kind == Kind.TRANSITION || kind == Kind.STACK;
            long length = square ? (long) count * states : count;
            int first = chains.rows(length);
            HmmMatrix.Type type =
                    types.computeIfAbsent(new HmmMatrix.Type(identity, kind, states, zeros), same -> same);
            if (square) {
                chains.transitions(first, type.zeros());
            }
            return new HmmMatrix(type, first, (int) length);
        }

        /** Adds a {@linkplain #chain(HmmMatrix, HmmMatrix, HmmMatrix, int[]) chain} of weight 1, and returns its number. */
        public int add(HmmMatrix initial, HmmMatrix transition, HmmMatrix emission, int... symbols) {
            return chain(initial, transition, emission, symbols).add(1);
        }

        /**
         * Starts a chain that has a step for each symbol.
         *
         * @param transition one matrix for every step, or a stack that has one for each step after the first
         */
        public Chain chain(HmmMatrix initial, HmmMatrix transition, HmmMatrix emission, int[] symbols) {
            Chain chain = new Chain(symbols.length);
            chain.steps.addAll(initial, transition, emission, symbols.length, step -> symbols[step]);
            return chain;
        }

        /**
         * Starts a chain that has a step for each row of likelihoods.
         *
         * @param transition one matrix for every step, or a stack that has one for each step after the first
         */
        public Chain chain(HmmMatrix initial, HmmMatrix transition, HmmMatrix likelihoods) {
            Chain chain = new Chain(likelihoods.length);
            chain.steps.require(likelihoods, Kind.LIKELIHOODS, Kind.LIKELIHOODS);
            chain.steps.addAll(initial, transition, likelihoods, likelihoods.length, step -> step);
            return chain;
        }

        /** Starts a chain whose matrices may change from step to step, with its first step. */
        public Chain start(HmmMatrix initial, HmmMatrix emission, int symbol) {
            Chain chain = new Chain(1);
            chain.steps.add(initial, emission, symbol);
            return chain;
        }

        /** Builds the batch. */
        public HmmBatch build() {
            requireUnbuilt();
            built = true;
            return new HmmBatch(identity, chains.build(), merged.toArray());
        }

        private void requireUnbuilt() {
            if (built) {
                throw new IllegalStateException("this builder has built its batch");
            }
        }

        /** A chain in the making. */
        public final class Chain {
            private final HmmSteps steps;

            private Chain(int room) {
                requireUnbuilt();
                steps = new HmmSteps(identity, states, merged.size(), room);
            }

            /** Adds a transition, or a stack of one, and the step that it leads to, and returns this. */
            public Chain then(HmmMatrix transition, HmmMatrix emission, int symbol) {
                requireUnbuilt();
                steps.add(transition, emission, symbol);
                return this;
            }

            /**
             * Adds the chain to the batch, to count this many times in the log-likelihood, and returns its number. A
             * negative weight divides by the chain's probability, which conditions on the event that it describes.
             *
             * @throws IllegalArgumentException if the weight is not finite
             */
            public int add(double weight) {
                requireUnbuilt();
                if (!Double.isFinite(weight)) {
                    throw new IllegalArgumentException(
                            "chain " + merged.size() + ": a weight must be finite, not " + weight);
                }
                merged.add(chains.chain(steps.indices(), weight));
                return merged.size() - 1;
            }
        }
    }
}
