package org.muster.data.internal.table;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * The distinct texts of a column, coded from 0 in order of first appearance. They are stored end to end, since a column
 * of notes or timestamps would otherwise cost an object for each row. The methods of {@link List} cannot change it.
 */
public final class StringDictionary extends AbstractList<String> implements RandomAccess {
    private static final int PAGE_SIZE = 1 << 10;

    /** The first page starts small, since a table may have thousands of columns with few texts. */
    private static final int FIRST_CAPACITY = 8;

    private final List<Page> pages = new ArrayList<>();
    private int size;

    @Override
    public int size() {
        return size;
    }

    @Override
    public String get(int code) {
        Objects.checkIndex(code, size);
        Page page = pages.get(code / PAGE_SIZE);
        return page.letters.substring(page.starts[code % PAGE_SIZE], page.starts[code % PAGE_SIZE + 1]);
    }

    private boolean spells(int code, String text) {
        Page page = pages.get(code / PAGE_SIZE);
        int start = page.starts[code % PAGE_SIZE];
        if (page.starts[code % PAGE_SIZE + 1] - start != text.length()) {
            return false;
        }
        for (int i = 0; i < text.length(); i++) {
            if (page.letters.charAt(start + i) != text.charAt(i)) {
                return false;
            }
        }
        return true;
    }

    private int append(String text) {
        if (size % PAGE_SIZE == 0) {
            pages.add(new Page(size == 0 ? FIRST_CAPACITY : PAGE_SIZE));
        }
        Page page = pages.getLast();
        if (size % PAGE_SIZE + 1 == page.starts.length) {
            page.starts = Arrays.copyOf(page.starts, 2 * size + 1);
        }
        page.starts[size % PAGE_SIZE + 1] = page.letters.append(text).length();
        return size++;
    }

    private static final class Page {
        final StringBuilder letters = new StringBuilder();
        int[] starts;

        Page(int capacity) {
            starts = new int[capacity + 1];
        }
    }

    /** Gives each text its code, by hash tables that are needed only while the file is being read. */
    public static final class Coder {
        private static final int GOLDEN_RATIO = 0x9E3779B9;

        final StringDictionary dictionary = new StringDictionary();
        private final NumeralCodes numerals = new NumeralCodes();

        /** Open addressing, at most half full. A slot holds a code plus one, so that 0 is vacant. */
        private int[] slots = new int[16];

        private int texts;

        /** Returns the code of a {@link PlainDecimal}, whose spelling must then never be given as text. */
        int code(long numeral) {
            int code = numerals.get(numeral);
            return code == NumeralCodes.ABSENT ? add(numeral) : code;
        }

        private int add(long numeral) {
            int code = dictionary.append(PlainDecimal.spelling(numeral));
            numerals.put(numeral, code);
            return code;
        }

        /** Returns the code of this text, which is the next unused one if the text is new. */
        public int code(String text) {
            int slot = find(text);
            if (slots[slot] != 0) {
                return slots[slot] - 1;
            }
            int code = dictionary.append(text);
            slots[slot] = code + 1;
            if (++texts > slots.length / 2) {
                grow();
            }
            return code;
        }

        private int find(String text) {
            int hash = 0;
            for (int i = 0; i < text.length(); i++) {
                hash = (hash + text.charAt(i)) * GOLDEN_RATIO;
            }
            int mask = slots.length - 1;
            int slot = hash >>> Integer.numberOfLeadingZeros(mask); // A product's high bits are the best mixed.
            while (slots[slot] != 0 && !dictionary.spells(slots[slot] - 1, text)) {
                slot = (slot + 1) & mask;
            }
            return slot;
        }

        private void grow() {
            int[] old = slots;
            slots = new int[2 * old.length];
            for (int entry : old) {
                if (entry != 0) {
                    slots[find(dictionary.get(entry - 1))] = entry;
                }
            }
        }
    }
}
