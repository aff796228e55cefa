package org.muster.data.internal.table;

/** Some ints, immutable, as differences from their least value in just the bits that the largest needs. */
final class PackedPage {
    static final int SHIFT = 12;

    /** The number of values in each full page of a sequence. */
    static final int SIZE = 1 << SHIFT;

    private final int least;
    private final int greatest;
    private final int width;
    private final long[] words;

    /** Takes the first so many values. */
    PackedPage(int[] values, int length) {
        int min = Integer.MAX_VALUE;
        int max = Integer.MIN_VALUE;
        for (int i = 0; i < length; i++) {
            min = Math.min(min, values[i]);
            max = Math.max(max, values[i]);
        }
        least = min;
        greatest = max;
        width = Integer.SIZE - Integer.numberOfLeadingZeros(max - min);
        words = pack(values, length, min, width);
    }

    /** A value may straddle two words, so there is always one more to read. */
    private static long[] pack(int[] values, int length, int least, int width) {
        long[] words = new long[length * width / Long.SIZE + 2];
        int filled = 0;
        long word = 0;
        int bits = 0;
        for (int i = 0; i < length; i++) {
            long difference = Integer.toUnsignedLong(values[i] - least);
            word |= difference << bits;
            bits += width;
            if (bits >= Long.SIZE) {
                words[filled++] = word;
                bits -= Long.SIZE;
                word = difference >>> (width - bits);
            }
        }
        words[filled] = word;
        return words;
    }

    int get(int index) {
        int bit = index * width;
        int word = bit >>> 6;
        // A shift uses only the lowest 6 bits of its distance, so this takes none of the second word at a distance of
        // 0.
        long bits = (words[word] >>> bit) | ((words[word + 1] << 1) << ~bit);
        return least + (int) (bits & ((1L << width) - 1));
    }

    /** Returns false if it cannot hold this value. */
    boolean spans(int value) {
        return least <= value && value <= greatest;
    }
}
