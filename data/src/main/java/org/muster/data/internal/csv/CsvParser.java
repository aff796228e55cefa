package org.muster.data.internal.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import de.siegmar.fastcsv.reader.FieldMismatchStrategy;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.Iterator;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.data.internal.file.CellText;
import org.muster.data.internal.file.InputLimits;
import org.muster.data.internal.file.Locations;
import org.muster.data.internal.file.TextFile;
import org.muster.data.internal.raw.RawRow;
import org.muster.data.internal.raw.RawRows;

/** The rows of a block of delimited text. It gathers the library's fields in one row, which it reuses. */
final class CsvParser extends AbstractBaseCsvCallbackHandler<RawRow> implements RawRows {
    private static final String BAD_QUOTE =
            "a quote (\") is not closed at the end of its cell. Close it or remove it; write \"\" for a quote within quotes.";

    private final String source;
    private final TextBlock text;
    private final char separator;
    private final RawRow row = new RawRow();
    private final Iterator<RawRow> rows;
    private List<String> warnings = List.of();
    private int characters;

    /** The line after those parsed so far, by the same count as the splitter's. */
    private long line;

    /** The width that the file would have if a quoted cell's lines were parts of rows, or 0. */
    private int mergedWidth;

    CsvParser(String source, TextBlock text, char separator) {
        this.source = source;
        line = text.firstLine();
        this.text = text;
        this.separator = separator;
        // The parser could not explain a wrong number of fields, nor say where it had skipped a line.
        rows = CsvReader.builder()
                .fieldSeparator(separator)
                .extraFieldStrategy(FieldMismatchStrategy.IGNORE)
                .missingFieldStrategy(FieldMismatchStrategy.IGNORE)
                .skipEmptyLines(false)
                .maxBufferSize(2 * InputLimits.LINE_CHARACTERS)
                .build(this, text)
                .iterator();
    }

    @Override
    public @Nullable RawRow next() throws IOException {
        while (parseRecord()) {
            // The parser accepts an open quote at the end of the file. Any other record ends at a line break, before
            // the text runs out. Two stray quotes in one column, such as ditto marks, make valid CSV that has lost the
            // rows between them.
            if (text.isExhausted() || (mergedWidth != 0 && mergedWidth == row.width())) {
                throw fault(BAD_QUOTE);
            }
            if (!row.isBlank()) {
                if (text.isGuessed() && warnings.isEmpty() && !row.isAscii()) {
                    warnOfGuess();
                }
                return row;
            }
        }
        return null;
    }

    @Override
    public List<String> warnings() {
        return warnings;
    }

    private void warnOfGuess() {
        warnings = row.texts().stream()
                .filter(cell -> cell.chars().anyMatch(c -> c > Byte.MAX_VALUE))
                .limit(1)
                .map(cell -> Locations.line(source, row.line())
                        + ": the text is not UTF-8, so it was read as Windows-1252, which gives " + CellText.quote(cell)
                        + ". Names stay distinct, but if that is misspelt, " + TextFile.NAME_THE_ENCODING)
                .toList();
    }

    private boolean parseRecord() throws IOException {
        try {
            return rows.hasNext() && rows.next() != null;
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CharacterCodingException) {
                throw fault("the text has a stray or NUL byte, mixes encodings, or is in one such as GBK that"
                        + " cannot be guessed. Retype this line, or " + TextFile.NAME_THE_ENCODING);
            }
            throw new IOException(e.getMessage(), e);
        } catch (CsvParseException e) {
            // The parser wraps what others throw, even for want of memory. Its own complaints are of a cell that
            // outgrows its buffer, and of text after a closing quote.
            throw switch (e.getCause()) {
                case null ->
                    String.valueOf(e.getMessage()).contains("buffer size")
                            ? tooLong(source, row.line())
                            : fault(BAD_QUOTE);
                case InputException fault -> fault;
                case Error error -> throw error;
                default -> e;
            };
        }
    }

    @Override
    protected void handleBegin(long lineInBlock) {
        if (line > InputLimits.LINES) {
            throw Locations.tooManyLines(source);
        }
        int blankLine = row.blankLine() == 0 ? row.line() : row.blankLine();
        row.begin((int) line++, row.isBlank() ? blankLine : 0);
        characters = 0;
        mergedWidth = 0;
    }

    @Override
    protected void handleField(int index, char[] buffer, int offset, int length, boolean quoted) {
        characters += length;
        if (characters > InputLimits.LINE_CHARACTERS || row.width() == InputLimits.COLUMNS) {
            throw characters > InputLimits.LINE_CHARACTERS ? tooLong(source, row.line()) : tooWide();
        }
        if (quoted) {
            addQuoted(buffer, offset, offset + length);
        } else {
            addUnquoted(buffer, offset, offset + length);
        }
    }

    private void addUnquoted(char[] buffer, int from, int to) {
        int start = CellText.skipPadding(buffer, from, to);
        int end = CellText.dropPadding(buffer, start, to);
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
                line += buffer[i] == '\n' && i > start && buffer[i - 1] == '\r' ? 0 : 1;
                onFirstLine = onFirstLine < 0 ? separators : onFirstLine;
                separators = 0;
            }
        }
        if (onFirstLine >= 0 && separators == row.width()) {
            mergedWidth = row.width() + 1 + onFirstLine;
        }
    }

    private InputException fault(String problem) {
        return Locations.fault(source, row.line(), problem);
    }

    private InputException tooWide() {
        return fault("the row has more than %s columns, which is the limit. Check that the file is a table."
                .formatted(InputLimits.shown(InputLimits.COLUMNS)));
    }

    static InputException tooLong(String source, int line) {
        return Locations.fault(
                source,
                line,
                "the row has more than " + InputLimits.shown(InputLimits.LINE_CHARACTERS)
                        + " characters, which is the limit. Check that the file is a table, and that every quote (\") is closed.");
    }
}
