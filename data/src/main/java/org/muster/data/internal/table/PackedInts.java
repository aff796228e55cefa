package org.muster.data.internal.table;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.OptionalInt;

/**
 * An immutable sequence of ints, in pages that each use only the bits that their range of values needs. Paging lets
 * it be built to an unknown length without copying.
 */
public final class PackedInts {
    private static final int PAGE_SIZE = PackedPage.SIZE;

    private final PackedPage[] pages;
    private final int size;

    private PackedInts(PackedPage[] pages, int size) {
        this.pages = pages;
        this.size = size;
    }

    public int size() {
        return size;
    }

    public int get(int index) {
        return pages[index >>> PackedPage.SHIFT].get(index & (PAGE_SIZE - 1));
    }

    /** Returns the first index that has this value. */
    OptionalInt indexOf(int value) {
        for (int page = 0; page < pages.length; page++) {
            int first = page * PAGE_SIZE;
            int length = pages[page].spans(value) ? Math.min(PAGE_SIZE, size - first) : 0;
            for (int i = 0; i < length; i++) {
                if (pages[page].get(i) == value) {
                    return OptionalInt.of(first + i);
                }
            }
        }
        return OptionalInt.empty();
    }

    /** Collects the values in order. */
    public static final class Builder {
        private final List<PackedPage> pages = new ArrayList<>();

        /** It grows to a page, since a table may have thousands of columns and few rows. */
        private int[] pending = new int[16];

        private int count;

        public int size() {
            return pages.size() * PAGE_SIZE + count;
        }

        public void add(int value) {
            pending[count++] = value;
            if (count == pending.length) {
                makeRoom();
            }
        }

        private void makeRoom() {
            if (count < PAGE_SIZE) {
                pending = Arrays.copyOf(pending, 2 * count);
            } else {
                pages.add(new PackedPage(pending, count));
                count = 0;
            }
        }

        public PackedInts build() {
            PackedPage[] all = pages.toArray(new PackedPage[pages.size() + 1]);
            all[pages.size()] = new PackedPage(pending, count);
            return new PackedInts(all, size());
        }
    }
}
