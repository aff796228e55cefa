package org.muster.data.internal.csv;

import java.io.IOException;
import java.util.Arrays;
import org.muster.data.InputException;
import org.muster.data.internal.file.InputLimits;
import org.muster.data.internal.file.TextFile;

/**
 * Cuts delimited text into blocks that can be parsed apart, at line breaks outside quotes. It looks at nothing but
 * those and the quotes, and leaves every judgement of a record to the parser.
 */
final class RecordSplitter {
    /** Longer than any record that the parser accepts, even if every character is an escaped quote. */
    private static final int LONGEST_RECORD = 3 * InputLimits.LINE_CHARACTERS;

    private final TextFile text;
    private final char separator;
    private final int blockLength;

    /** The start of the record that the latest block had no room for. */
    private char[] rest = new char[0];

    private long line = 1;
    private boolean hasEnded;

    RecordSplitter(TextFile text, char separator, int blockLength) {
        this.text = text;
        this.separator = separator;
        this.blockLength = blockLength;
    }

    /** Returns whether the last block has been filled. */
    boolean hasEnded() {
        return hasEnded;
    }

    /** Puts the next records in a block, unless there are none. It throws nothing, since the block will. */
    boolean fill(TextBlock block) {
        if (hasEnded) {
            return false;
        }
        long firstLine = line;
        int length = rest.length;
        System.arraycopy(rest, 0, reserve(block, length), 0, length);
        int end = 0;
        try {
            while (end == 0) {
                if (length > LONGEST_RECORD) {
                    throw CsvParser.tooLong(text.source(), (int) Math.min(line, InputLimits.LINES));
                }
                int wanted = Math.max(blockLength, 2 * length);
                char[] characters = reserve(block, wanted);
                while (length < wanted && !hasEnded) {
                    int count = text.read(characters, length, wanted - length);
                    hasEnded = count < 0;
                    length += Math.max(0, count);
                }
                if (hasEnded) {
                    block.reset(length, firstLine, text.isGuessed(), null);
                    return true;
                }
                end = passRecords(characters, length);
            }
        } catch (IOException | InputException e) {
            hasEnded = true;
            block.reset(length, firstLine, text.isGuessed(), e);
            return true;
        }
        rest = Arrays.copyOfRange(block.characters, end, length);
        block.reset(end, firstLine, text.isGuessed(), null);
        return true;
    }

    private static char[] reserve(TextBlock block, int length) {
        if (block.characters.length < length) {
            block.characters = Arrays.copyOf(block.characters, length);
        }
        return block.characters;
    }

    /** Counts the lines of the whole records among these characters, and returns where they end. */
    private int passRecords(char[] characters, int length) {
        int end = 0;
        int lines = 0;
        int wholeLines = 0;
        int afterClosingQuote = 0;
        boolean isQuoted = false;
        // The last character waits for the next block, since a carriage return may be half of a line break.
        for (int i = nextMark(characters, 0, length - 1); i < length - 1; i = nextMark(characters, i + 1, length - 1)) {
            char c = characters[i];
            if (c == '"') {
                // A quote is plain text unless it opens a cell, or is the second of two within one.
                boolean opens = !isQuoted && (i == end || i == afterClosingQuote || characters[i - 1] == separator);
                afterClosingQuote = isQuoted ? i + 1 : afterClosingQuote;
                isQuoted = opens;
            } else if (c == '\n' || (c == '\r' && characters[i + 1] != '\n')) {
                lines++;
                if (!isQuoted) {
                    end = i + 1;
                    wholeLines = lines;
                }
            }
        }
        line += wholeLines;
        return end;
    }

    /** Skips the characters that cannot be a quote or a line break. */
    private static int nextMark(char[] characters, int from, int to) {
        int i = from;
        while (i < to && characters[i] > '"') {
            i++;
        }
        return i;
    }
}
