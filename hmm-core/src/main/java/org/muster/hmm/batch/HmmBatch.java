package org.muster.hmm.batch;

import org.muster.hmm.Engine;
import org.muster.hmm.batch.HmmMatrix.Kind;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.IntList;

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
    private final DenseChains chains;

    /** The engine's chain for each of the caller's, which differ where identical ones were merged. */
    private final int[] merged;

    private HmmBatch(Object identity, DenseChains chains, int[] merged) {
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

    /** Returns room for every matrix, filled with zeros. */
    public HmmValues newValues() {
        return new HmmValues(identity, chains.coefficients());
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
        private final MatrixTranslator links;
        private final IntList merged = new IntList();
        private int size;
        private boolean built;

        private Builder(int states) {
            this.states = states;
            this.links = new MatrixTranslator(states);
        }

        /** Declares an initial distribution: one row, with a column for each state. */
        public HmmMatrix initial() {
            return declare(Kind.INITIAL, 1, states);
        }

        /** Declares a transition matrix, from the row's state to the column's. */
        public HmmMatrix transition() {
            return transition((_, _) -> true);
        }

        /** Declares a transition matrix with known zeros, which cost nothing. Values set there are ignored. */
        public HmmMatrix transition(Moves moves) {
            HmmMatrix matrix = declare(Kind.TRANSITION, states, states);
            links.allow(matrix, moves);
            return matrix;
        }

        /** Declares categorical emissions: a row for each state, and a column for each symbol. */
        public HmmMatrix emission(int symbols) {
            return declare(Kind.EMISSION, states, symbols);
        }

        /**
         * Declares likelihoods that you compute, such as densities: a row for each observation, and a column for each
         * state. A step's symbol is then its row. A row may be scaled by any factor, which multiplies the likelihood.
         */
        public HmmMatrix likelihoods(int observations) {
            return declare(Kind.LIKELIHOODS, observations, states);
        }

        private HmmMatrix declare(Kind kind, int rows, int columns) {
            requireUnbuilt();
            if (rows < 1 || columns < 1 || size + (long) rows * columns > Integer.MAX_VALUE / 2) {
                throw new IllegalArgumentException(
                        "cannot add a matrix of " + rows + " by " + columns + " to " + size + " values");
            }
            HmmMatrix matrix = new HmmMatrix(identity, kind, size, rows, columns);
            size += rows * columns;
            return matrix;
        }

        /** Adds a chain of weight 1 that has the same matrices at every step, and returns its number. */
        public int add(HmmMatrix initial, HmmMatrix transition, HmmMatrix emission, int... symbols) {
            if (symbols.length == 0) {
                throw new IllegalArgumentException("a chain needs at least one step");
            }
            Chain chain = start(initial, emission, symbols[0]);
            for (int step = 1; step < symbols.length; step++) {
                chain.then(transition, emission, symbols[step]);
            }
            return chain.add(1);
        }

        /** Starts a chain whose matrices may change from step to step, with its first step. */
        public Chain start(HmmMatrix initial, HmmMatrix emission, int symbol) {
            return new Chain().step(Kind.INITIAL, initial, emission, symbol);
        }

        /** Builds the batch. */
        public HmmBatch build() {
            requireUnbuilt();
            built = true;
            return new HmmBatch(identity, links.build(size), merged.toArray());
        }

        private void requireUnbuilt() {
            if (built) {
                throw new IllegalStateException("this builder has built its batch");
            }
        }

        /** A chain in the making. */
        public final class Chain {
            private final IntList matrices = new IntList();

            private Chain() {}

            /** Adds a transition and the step that it leads to, and returns this. */
            public Chain then(HmmMatrix transition, HmmMatrix emission, int symbol) {
                return step(Kind.TRANSITION, transition, emission, symbol);
            }

            private Chain step(Kind kind, HmmMatrix move, HmmMatrix emission, int symbol) {
                requireUnbuilt();
                move.requireOwner(identity);
                emission.requireOwner(identity);
                if (move.kind != kind || (emission.kind != Kind.EMISSION && emission.kind != Kind.LIKELIHOODS)) {
                    throw new IllegalArgumentException(
                            "expected " + (kind == Kind.INITIAL ? "an initial distribution" : "a transition")
                                    + " and then emissions or likelihoods");
                }
                int observed = links.observe(emission, symbol);
                matrices.add(links.move(move));
                matrices.add(observed);
                return this;
            }

            /**
             * Adds the chain to the batch, to count this many times in the log-likelihood, and returns its number.
             *
             * @throws IllegalArgumentException if the weight is negative or not finite
             */
            public int add(double weight) {
                requireUnbuilt();
                if (!(weight >= 0 && weight < Double.POSITIVE_INFINITY)) {
                    throw new IllegalArgumentException("a weight must be finite and not negative, not " + weight);
                }
                merged.add(links.chains.chain(matrices.toArray(), weight));
                return merged.size() - 1;
            }
        }
    }
}
