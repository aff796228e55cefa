package org.muster.data.internal.table;

import java.util.AbstractList;
import java.util.ArrayList;
import java.util.List;
import java.util.Objects;
import java.util.RandomAccess;

/**
 * The distinct texts of a column, coded from 0 in order of first appearance. They are stored end to end, since a column
 * of notes or timestamps would otherwise cost an object for each row. The methods of {@link List} cannot change it.
 */
public final class StringDictionary extends AbstractList<String> implements RandomAccess {
    private static final int PAGE_SIZE = 1 << 10;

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

    private boolean spells(int code, CharSequence text) {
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

    private int append(CharSequence text) {
        if (size % PAGE_SIZE == 0) {
            pages.add(new Page());
        }
        Page page = pages.getLast();
        page.starts[size % PAGE_SIZE + 1] = page.letters.append(text).length();
        return size++;
    }

    private static final class Page {
        final StringBuilder letters = new StringBuilder();
        final int[] starts = new int[PAGE_SIZE + 1];
    }

    /** Gives each text its code, by a hash table that is needed only while the file is being read. */
    public static final class Coder {
        private static final int GOLDEN_RATIO = 0x9E3779B9;

        final StringDictionary dictionary = new StringDictionary();

        /** Open addressing, at most half full. A slot holds a code plus one, so that 0 is vacant. */
        private int[] slots = new int[16];

        /** Returns the code of this text, which is the next unused one if the text is new. */
        public int code(CharSequence text) {
            int slot = find(text);
            if (slots[slot] != 0) {
                return slots[slot] - 1;
            }
            int code = dictionary.append(text);
            slots[slot] = code + 1;
            if (dictionary.size() > slots.length / 2) {
                grow();
            }
            return code;
        }

        private int find(CharSequence text) {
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
            slots = new int[2 * slots.length];
            for (int code = 0; code < dictionary.size(); code++) {
                slots[find(dictionary.get(code))] = code + 1;
            }
        }
    }
}
