package org.muster.data.internal.raw;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.data.internal.file.CellText;

/** A row of trimmed cells. A reader may reuse it, so that reading allocates nothing for a cell. */
public final class RawRow {
    private static final String MARKED_AS_TEXT = "=+-@\t\r";

    private final List<StringBuilder> cells = new ArrayList<>();
    private final BitSet storedNumbers = new BitSet(0);
    private int line;
    private int width;
    private int characters;
    private boolean opensWithQuote;

    /** The first of the blank lines just before this row, or 0. */
    private int blankLine;

    /** Returns the line on which the row starts. */
    public int line() {
        return line;
    }

    public int width() {
        return width;
    }

    /** Returns the length of all its cells together. */
    int characters() {
        return characters;
    }

    public boolean isBlank() {
        return characters == 0;
    }

    /** Returns the first of the blank lines just before this row, or 0. */
    public int blankLine() {
        return blankLine;
    }

    public boolean opensWithQuote() {
        return opensWithQuote;
    }

    /** Returns whether a workbook holds a cell as a number, and so not as it was typed. */
    public boolean isStoredNumber(int index) {
        return storedNumbers.get(index);
    }

    /** Returns a cell's text, which is empty beyond the last, and is valid until the row is reused. */
    public CharSequence cell(int index) {
        return index < width ? cells.get(index) : "";
    }

    public List<String> texts() {
        return cells.stream().limit(width).map(StringBuilder::toString).toList();
    }

    /** Returns the positions of the cells that are not empty. */
    IntStream filled() {
        return IntStream.range(0, width).filter(index -> !cell(index).isEmpty());
    }

    /** Empties the row, to hold another line. */
    public void begin(int line, int blankLine) {
        this.line = line;
        this.blankLine = blankLine;
        width = 0;
        characters = 0;
        opensWithQuote = false;
        storedNumbers.clear();
    }

    /** Adds a cell, less its padding and the apostrophe that keeps a spreadsheet from running text as a formula. */
    public void add(char[] buffer, int from, int to) {
        int start = CellText.skipPadding(buffer, from, to);
        if (to - start > 1 && buffer[start] == '\'' && MARKED_AS_TEXT.indexOf(buffer[start + 1]) >= 0) {
            start = CellText.skipPadding(buffer, start + 1, to);
        }
        int length = CellText.dropPadding(buffer, start, to) - start;
        if (width == cells.size()) {
            cells.add(new StringBuilder());
        }
        StringBuilder cell = cells.get(width++);
        cell.setLength(0);
        cell.append(buffer, start, length);
        characters += length;
    }

    public void add(String text) {
        add(text.toCharArray(), 0, text.length());
    }

    public void noteOpeningQuote() {
        opensWithQuote = true;
    }

    /** Notes that the latest cell is stored as a number. */
    public void noteStoredNumber() {
        storedNumbers.set(width - 1);
    }

    public RawRow copy() {
        var copy = new RawRow();
        copy.begin(line, blankLine);
        cells.stream().limit(width).map(StringBuilder::new).forEach(copy.cells::add);
        copy.width = width;
        copy.characters = characters;
        copy.opensWithQuote = opensWithQuote;
        copy.storedNumbers.or(storedNumbers);
        return copy;
    }
}
