package org.muster.data.internal.csv;

import de.siegmar.fastcsv.reader.AbstractBaseCsvCallbackHandler;
import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.Iterator;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.data.internal.file.CellText;
import org.muster.data.internal.file.FileContent;
import org.muster.data.internal.file.InputLimits;
import org.muster.data.internal.file.Locations;
import org.muster.data.internal.file.ReadSettings;
import org.muster.data.internal.file.TextFile;
import org.muster.data.internal.raw.HeaderScore;
import org.muster.data.internal.raw.LeadingRows;
import org.muster.data.internal.raw.RawRow;
import org.muster.data.internal.raw.RawRows;
import org.muster.data.internal.raw.RawTable;

/** The rows of delimited text. It gathers the parser's fields in one row, which it reuses. */
public final class CsvRows extends AbstractBaseCsvCallbackHandler<RawRow> implements RawRows {
    private static final String BAD_QUOTE =
            "a quote (\") is not closed at the end of its cell. Close it or remove it; write \"\" for a quote within quotes.";

    /** A first line that gives the separator, as Excel's {@code sep=;} does. */
    private static final Pattern DECLARATION =
            Pattern.compile("(?i)\"?sep=([\\p{Punct}\\t &&[^\"]])\"?[,;\\t ]*(\\R|\\z)");

    private final TextFile text;
    private final char separator;
    private final RawRow row = new RawRow();
    private final Iterator<RawRow> rows;
    private List<String> warnings = List.of();
    private int characters;

    /** The width that the file would have if a quoted cell's lines were parts of rows, or 0. */
    private int mergedWidth;

    CsvRows(TextFile text, char separator) {
        this.text = text;
        this.separator = separator;
        // The parser could not explain a wrong number of fields, nor say where it had skipped a line.
        rows = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .skipEmptyLines(false)
                .maxBufferSize(2 * InputLimits.LINE_CHARACTERS)
                .build(this, text)
                .iterator();
    }

    /** Finds the separator and the header. */
    public static RawTable open(TextFile text, HeaderScore score) throws IOException {
        if (text.opensWithUndecodable()) {
            throw new InputException(text.source()
                    + " is not a text file, or not in the encoding that it was taken to have. " + FileContent.SAVE_AS);
        }
        Matcher declaration = DECLARATION.matcher(text.opening());
        boolean isDeclared = declaration.lookingAt();
        char separator = isDeclared ? declaration.group(1).charAt(0) : Separator.choose(text, score);
        var rows = new CsvRows(text, separator);
        if (isDeclared) {
            rows.next();
        }
        // Between commas, "1,2" is as likely to be a list, so a decimal comma has to be asked for.
        char given = text.options().decimalMark();
        char decimalMark = given == ReadSettings.UNKNOWN_MARK && separator == ',' ? '.' : given;
        return new RawTable(text.source(), rows, LeadingRows.of(rows, score), decimalMark, true);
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
                if (text.isGuessed() && warnings.isEmpty()) {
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

    @Override
    public boolean isEncodingGuessed() {
        return text.isGuessed();
    }

    private void warnOfGuess() {
        warnings = row.texts().stream()
                .filter(cell -> cell.chars().anyMatch(c -> c > Byte.MAX_VALUE))
                .limit(1)
                .map(cell -> Locations.line(text.source(), row.line())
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
            // The parser wraps whatever is thrown, even for want of memory. Its own complaints are of a cell that
            // outgrows its buffer, and of text after a closing quote.
            throw switch (e.getCause()) {
                case CsvParseException own when String.valueOf(own.getMessage()).contains("buffer size") -> tooLong();
                case CsvParseException _ -> fault(BAD_QUOTE);
                case InputException fault -> fault;
                case Error error -> throw error;
                case null, default -> e;
            };
        }
    }

    @Override
    protected void handleBegin(long line) {
        if (line > InputLimits.LINES) {
            throw Locations.tooManyLines(text.source());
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

    private InputException fault(String problem) {
        return text.fault(row.line(), problem);
    }

    private InputException tooLong() {
        return fault(
                "the row has more than " + InputLimits.shown(InputLimits.LINE_CHARACTERS)
                        + " characters, which is the limit. Check that the file is a table, and that every quote (\") is closed.");
    }
}
