package org.muster.data.internal.table;

import java.util.Arrays;

/** A sequence of doubles that grows a page at a time, so that its values are never copied. */
public final class PagedDoubles {
    private static final int PAGE_SIZE = 1 << 12;

    private double[][] pages = new double[1][];
    private int size;

    public int size() {
        return size;
    }

    public double get(int index) {
        return pages[index / PAGE_SIZE][index % PAGE_SIZE];
    }

    public void add(double value) {
        int page = size / PAGE_SIZE;
        if (page == pages.length) {
            pages = Arrays.copyOf(pages, 2 * page);
        }
        if (size % PAGE_SIZE == 0) {
            pages[page] = new double[PAGE_SIZE];
        }
        pages[page][size++ % PAGE_SIZE] = value;
    }
}
