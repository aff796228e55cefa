package org.muster.hmm.internal.direct;

import java.nio.IntBuffer;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import org.muster.hmm.internal.dense.DenseChainsBuilder;

/** Collects {@link DirectChains}. Identical chains merge, and their weights add. */
public final class DirectChainsBuilder {
    private static final int MOST_VALUES = Integer.MAX_VALUE / 2;

    /** Weights of opposite signs stay apart, so that an impossible chain cannot cancel itself out. */
    private record Key(IntBuffer indices, boolean negative) {}

    private final int states;
    private final KnownZeros knownZeros;
    private final List<int[]> chains = new ArrayList<>();
    private final Map<Key, Integer> numbers = new HashMap<>();
    private double[] weights = new double[16];
    private int size;

    /** Starts a batch of chains over this many states. */
    public DirectChainsBuilder(int states) {
        this.states = DenseChainsBuilder.requireStates(states);
        knownZeros = new KnownZeros(states);
        size = states;
    }

    /** Makes room for so many rows, and returns the index of their first value. */
    public int rows(long rows) {
        if (size + rows * states > MOST_VALUES) {
            throw new IllegalArgumentException("cannot add " + rows * states + " values to " + (size - states)
                    + ", since a batch holds at most " + (MOST_VALUES - states) + ". Divide the chains among batches");
        }
        int first = size;
        size += (int) rows * states;
        return first;
    }

    /**
     * Says that the rows from an index on are transitions, which must be 0 at these places: row × states + column. The
     * set is kept, and must not change.
     */
    public void transitions(int first, BitSet zeros) {
        knownZeros.add(first, size, zeros);
    }

    /** Adds a chain, taking its array of two indices a step, and returns its number, which may be an earlier one's. */
    public int chain(int[] indices, double weight) {
        int count = chains.size();
        int chain = numbers.computeIfAbsent(new Key(IntBuffer.wrap(indices), weight < 0), _ -> count);
        if (chain == count) {
            chains.add(indices);
            weights = count == weights.length ? Arrays.copyOf(weights, 2 * count) : weights;
        }
        weights[chain] += weight;
        return chain;
    }

    /** Builds the batch, once. */
    public DirectChains build() {
        numbers.clear();
        return new DirectChains(states, size, chains, Arrays.copyOf(weights, chains.size()), knownZeros);
    }
}
