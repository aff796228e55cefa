package org.muster.data.internal.csv;

import java.io.IOException;
import java.io.Reader;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;

/**
 * Some whole records of delimited text, for a parser to read. If the file could not be read beyond them, the block
 * throws that failure at its end, so that faults are met in the file's order.
 */
final class TextBlock extends Reader {
    char[] characters = new char[0];
    private int length;
    private int position;
    private long firstLine = 1;
    private @Nullable Exception failure;
    private boolean isGuessed;
    private boolean isExhausted;
    private @Nullable RecordSplitter sequel;

    /** Makes the first so many characters its content. A failure is an IOException or an InputException. */
    void reset(int length, long firstLine, boolean isGuessed, @Nullable Exception failure) {
        this.length = length;
        this.firstLine = firstLine;
        this.isGuessed = isGuessed;
        this.failure = failure;
        position = 0;
        isExhausted = false;
    }

    /** Has it refill itself from these blocks whenever it runs out, or with null, end there. */
    void continueWith(@Nullable RecordSplitter blocks) {
        sequel = blocks;
    }

    long firstLine() {
        return firstLine;
    }

    /** Returns whether the text up to here has had to be read in a code page that it does not name. */
    boolean isGuessed() {
        return isGuessed;
    }

    /** Returns whether the parser has asked for more than there is. */
    boolean isExhausted() {
        return isExhausted;
    }

    @Override
    public int read(char[] buffer, int offset, int most) throws IOException {
        while (position == length) {
            if (failure instanceof IOException unreadable) {
                throw unreadable;
            }
            if (failure instanceof InputException fault) {
                throw fault;
            }
            if (sequel == null || !sequel.fill(this)) {
                isExhausted = true;
                return -1;
            }
        }
        int count = Math.min(most, length - position);
        System.arraycopy(characters, position, buffer, offset, count);
        position += count;
        return count;
    }

    @Override
    public void close() {}
}
