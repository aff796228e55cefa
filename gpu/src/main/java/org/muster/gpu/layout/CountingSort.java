package org.muster.gpu.layout;

import java.util.function.IntUnaryOperator;

/** Numbered items, sorted by a small key and otherwise kept in order. An item with a negative key is left out. */
public final class CountingSort {
    private final int[] firsts;
    private final int[] members;

    public CountingSort(int items, int keys, IntUnaryOperator key) {
        firsts = new int[keys + 1];
        for (int item = 0; item < items; item++) {
            int own = key.applyAsInt(item);
            if (own >= 0) {
                firsts[own]++;
            }
        }
        for (int i = 1; i <= keys; i++) {
            firsts[i] += firsts[i - 1];
        }
        members = new int[firsts[keys]];
        for (int item = items - 1; item >= 0; item--) {
            int own = key.applyAsInt(item);
            if (own >= 0) {
                members[--firsts[own]] = item;
            }
        }
    }

    /** Returns the position of a key's first item. Its items end where those of the next key start. */
    public int first(int key) {
        return firsts[key];
    }

    public int size() {
        return members.length;
    }

    /** Returns the item at a position. */
    public int member(int position) {
        return members[position];
    }
}
