package org.muster.gpu.layout;

import java.util.function.IntBinaryOperator;
import java.util.function.IntUnaryOperator;

/**
 * Numbers the steps of chains that are sorted longest first: all first steps, then all second steps, and so on.
 * Neighbouring chains are then neighbours in memory at every step, and nothing is padded.
 */
public final class StepMajorOrder {
    private final int[] firsts;

    /** Numbers the steps of at least one chain. */
    public StepMajorOrder(int chains, IntUnaryOperator length) {
        firsts = new int[length.applyAsInt(0) + 1];
        for (int t = 0, reaching = chains; t + 1 < firsts.length; t++) {
            while (length.applyAsInt(reaching - 1) <= t) {
                reaching--;
            }
            firsts[t + 1] = firsts[t] + reaching;
        }
    }

    /** Returns the number of steps. */
    public int size() {
        return firsts[firsts.length - 1];
    }

    /** Returns the number of a chain's step t. */
    public int of(int chain, int t) {
        return firsts[t] + chain;
    }

    /** Returns a function of the chain and t, by step. */
    public int[] map(IntBinaryOperator function) {
        int[] values = new int[size()];
        for (int t = 0; t + 1 < firsts.length; t++) {
            for (int chain = 0; of(chain, t) < firsts[t + 1]; chain++) {
                values[of(chain, t)] = function.applyAsInt(chain, t);
            }
        }
        return values;
    }

    /** Writes where the steps at each t start. */
    public int write(MemoryImage image) {
        return image.ints(firsts);
    }
}
