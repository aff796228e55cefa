package org.muster.hmm.internal.dense;

import java.util.Arrays;

/**
 * Puts like chains side by side. Chains have the same <em>shape</em> if their links have the same patterns, and the
 * same matrices wherever those are large and popular. Such chains can share a vector.
 */
final class ChainOrder {
    /** A matrix that fewer chains use is taken to be an individual's own, which says nothing about likeness. */
    private static final int POPULAR = 32;

    private final DenseChains batch;

    /** For each matrix, what it counts as in a shape, and what it counts as among chains of one shape. */
    private final int[] shapeKeys;

    private final int[] likenessKeys;

    /** What chains are sorted by: their length, their shape and their likeness. */
    private final SequenceIndex keys = new SequenceIndex();

    private final int[] keyOfChain;
    private final SequenceIndex shapes = new SequenceIndex();
    private final IntList shapeOfKey = new IntList();

    ChainOrder(DenseChains batch) {
        this.batch = batch;
        DenseChains.Matrices matrices = batch.matrices();
        int[] users = new int[matrices.kinds().length];
        int[] lastUser = new int[users.length];
        for (int chain = 0; chain < batch.chains(); chain++) {
            countUses(chain, users, lastUser);
        }
        likenessKeys = new int[users.length];
        shapeKeys = new int[users.length];
        for (int matrix = 0; matrix < users.length; matrix++) {
            boolean isPopular = users[matrix] >= POPULAR;
            likenessKeys[matrix] = isPopular ? matrix : -1;
            shapeKeys[matrix] =
                    isPopular && matrices.pattern(matrix).isLargeAndFull() ? -1 - matrix : matrices.kinds()[matrix];
        }
        keyOfChain = new int[batch.chains()];
        Arrays.setAll(keyOfChain, this::addKey);
    }

    private void countUses(int chain, int[] users, int[] lastUser) {
        for (int link = 0, links = batch.length(chain); link < links; link++) {
            int matrix = batch.matrix(chain, link);
            users[matrix] += lastUser[matrix] == chain + 1 ? 0 : 1;
            lastUser[matrix] = chain + 1;
        }
    }

    private int addKey(int chain) {
        int links = batch.length(chain);
        int[] key = new int[2 * links + 1];
        key[0] = -links;
        for (int link = 0; link < links; link++) {
            int matrix = batch.matrix(chain, link);
            key[1 + link] = shapeKeys[matrix];
            key[1 + links + link] = likenessKeys[matrix];
        }
        int number = keys.add(key);
        if (number == shapeOfKey.size()) {
            shapeOfKey.add(shapes.add(Arrays.copyOf(key, 1 + links)));
        }
        return number;
    }

    /** Returns the chains in order, the longest first so that threads finish together. Equals keep their order. */
    int[] sorted() {
        Integer[] ascending = new Integer[keys.size()];
        Arrays.setAll(ascending, key -> key);
        Arrays.sort(ascending, keys::compare);
        int[] counts = new int[keys.size()];
        for (int key : keyOfChain) {
            counts[key]++;
        }
        int[] next = new int[keys.size()];
        for (int rank = 1; rank < ascending.length; rank++) {
            next[ascending[rank]] = next[ascending[rank - 1]] + counts[ascending[rank - 1]];
        }
        int[] sorted = new int[keyOfChain.length];
        for (int chain = 0; chain < sorted.length; chain++) {
            sorted[next[keyOfChain[chain]]++] = chain;
        }
        return sorted;
    }

    boolean sameShape(int a, int b) {
        return shapeOfKey.get(keyOfChain[a]) == shapeOfKey.get(keyOfChain[b]);
    }
}
