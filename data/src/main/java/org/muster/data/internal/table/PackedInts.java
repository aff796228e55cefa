package org.muster.data.internal.table;

import java.util.ArrayList;
import java.util.List;

/**
 * An immutable sequence of ints, in pages that each use only the bits that their range of values needs. Paging lets
 * it be built to an unknown length without copying.
 */
public final class PackedInts {
    private static final int PAGE_SHIFT = 12;
    private static final int PAGE_SIZE = 1 << PAGE_SHIFT;

    private final Page[] pages;
    private final int size;

    private PackedInts(Page[] pages, int size) {
        this.pages = pages;
        this.size = size;
    }

    public int size() {
        return size;
    }

    public int get(int index) {
        return pages[index >>> PAGE_SHIFT].get(index & (PAGE_SIZE - 1));
    }

    /** Differences from the least value. Their width is 0 or a power of two, so none straddles two words. */
    private static final class Page {
        private final int least;
        private final int width;
        private final long[] words;

        Page(int[] values, int length) {
            int min = Integer.MAX_VALUE;
            int max = Integer.MIN_VALUE;
            for (int i = 0; i < length; i++) {
                min = Math.min(min, values[i]);
                max = Math.max(max, values[i]);
            }
            int needed = Integer.SIZE - Integer.numberOfLeadingZeros(max - min);
            least = min;
            width = needed <= 1 ? needed : 2 * Integer.highestOneBit(needed - 1);
            words = new long[length * width / Long.SIZE + 1];
            for (int i = 0; i < length; i++) {
                int bit = i * width;
                words[bit / Long.SIZE] |= Integer.toUnsignedLong(values[i] - min) << (bit % Long.SIZE);
            }
        }

        int get(int index) {
            int bit = index * width;
            long mask = (1L << width) - 1;
            return least + (int) ((words[bit / Long.SIZE] >>> (bit % Long.SIZE)) & mask);
        }
    }

    /** Collects the values in order. */
    public static final class Builder {
        private final List<Page> pages = new ArrayList<>();
        private final int[] pending = new int[PAGE_SIZE];
        private int size;

        public int size() {
            return size;
        }

        public void add(int value) {
            pending[size++ % PAGE_SIZE] = value;
            if (size % PAGE_SIZE == 0) {
                pages.add(new Page(pending, PAGE_SIZE));
            }
        }

        public PackedInts build() {
            Page[] all = pages.toArray(new Page[pages.size() + 1]);
            all[pages.size()] = new Page(pending, size % PAGE_SIZE);
            return new PackedInts(all, size);
        }
    }
}
