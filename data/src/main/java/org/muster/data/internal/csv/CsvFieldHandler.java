package org.muster.data.internal.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import org.muster.data.InputException;
import org.muster.data.internal.file.CellText;
import org.muster.data.internal.file.InputLimits;
import org.muster.data.internal.file.Locations;
import org.muster.data.internal.raw.RawRow;

/** Turns the parser's fields into a row, which it reuses. */
final class CsvFieldHandler extends AbstractBaseCsvCallbackHandler<RawRow> {
    private final String source;
    private final char separator;
    private final RawRow row = new RawRow();
    private int characters;

    /** The width that the file would have if a quoted cell's lines were parts of rows, or 0. */
    private int mergedWidth;

    CsvFieldHandler(String source, char separator) {
        this.source = source;
        this.separator = separator;
    }

    /** Returns an exception that places a problem at the current record. */
    InputException fault(String problem) {
        return Locations.fault(source, row.line(), problem);
    }

    InputException tooLong() {
        return fault("the row has more than %s characters, which is the limit. Check that the file is a table, and"
                        .formatted(InputLimits.shown(InputLimits.LINE_CHARACTERS))
                + " that every quote (\") is closed.");
    }

    /**
     * Returns whether a quoted cell holds the end of this row and the start of a later one. Two stray quotes in one
     * column, such as ditto marks, make valid CSV that has lost the rows between them.
     */
    boolean mergesRows() {
        return mergedWidth != 0 && mergedWidth == row.width();
    }

    @Override
    protected void handleBegin(long line) {
        if (line > InputLimits.LINES) {
            throw Locations.tooManyLines(source);
        }
        int blankLine = row.blankLine() == 0 ? row.line() : row.blankLine();
        row.begin((int) line, row.isBlank() ? blankLine : 0);
        characters = 0;
        mergedWidth = 0;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
        characters += length;
        if (characters > InputLimits.LINE_CHARACTERS) {
            throw tooLong();
        }
        if (row.width() == InputLimits.COLUMNS) {
            throw fault("the row has more than %s columns, which is the limit. Check that the file is a table."
                    .formatted(InputLimits.shown(InputLimits.COLUMNS)));
        }
        if (quoted) {
            addQuoted(buffer, offset, offset + length);
            return;
        }
        int start = CellText.skipPadding(buffer, offset, offset + length);
        int end = CellText.dropPadding(buffer, start, offset + length);
        if (end - start >= 2 && buffer[start] == '"' && buffer[end - 1] == '"') {
            addQuoted(buffer, start + 1, end - 1); // The parser takes quotes that follow padding as part of the text.
        } else if (start < end || separator != ' ') {
            row.add(buffer, start, end); // A run of spaces is one separator.
        }
    }

    @Override
    protected RawRow buildRecord() {
        return row;
    }

    private void addQuoted(char[] buffer, int start, int end) {
        if (row.width() == 0) {
            row.noteOpeningQuote();
        }
        noteLineBreaks(buffer, start, end);
        row.add(buffer, start, end);
    }

    private void noteLineBreaks(char[] buffer, int start, int end) {
        int onFirstLine = -1;
        int separators = 0;
        for (int i = start; i < end; i++) {
            if (buffer[i] == separator) {
                separators++;
            } else if (buffer[i] == '\n' || buffer[i] == '\r') {
                onFirstLine = onFirstLine < 0 ? separators : onFirstLine;
                separators = 0;
            }
        }
        if (onFirstLine >= 0 && separators == row.width()) {
            mergedWidth = row.width() + 1 + onFirstLine;
        }
    }
}
