package org.muster.data.internal.csv;

import de.siegmar.fastcsv.reader.CsvParseException;
import de.siegmar.fastcsv.reader.CsvReader;
import java.io.IOException;
import java.io.UncheckedIOException;
import java.nio.charset.CharacterCodingException;
import java.util.Iterator;
import java.util.List;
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

/** The rows of delimited text. */
public final class CsvRows implements RawRows {
    private static final String BAD_QUOTE =
            "a quote (\") is not closed at the end of its cell. Close it or remove it; write \"\" for a quote within quotes.";

    private final TextFile text;
    private final CsvFieldHandler records;
    private final Iterator<RawRow> rows;
    private List<String> warnings = List.of();

    CsvRows(TextFile text, char separator) {
        this.text = text;
        records = new CsvFieldHandler(text.source(), separator);
        // The parser could not explain a wrong number of fields, nor say where it had skipped a line.
        rows = CsvReader.builder()
                .fieldSeparator(separator)
                .allowExtraFields(true)
                .allowMissingFields(true)
                .skipEmptyLines(false)
                .maxBufferSize(2 * InputLimits.LINE_CHARACTERS)
                .build(records, text)
                .iterator();
    }

    /** Finds the separator and the header. */
    public static RawTable open(TextFile text, HeaderScore score) throws IOException {
        if (text.opensWithUndecodable()) {
            throw new InputException(text.source()
                    + " is not a text file, or not in the encoding that it was taken to have. " + FileContent.SAVE_AS);
        }
        var separator = Separator.of(text, score);
        var rows = new CsvRows(text, separator.character());
        if (separator.isDeclared()) {
            rows.next();
        }
        // Between commas, "1,2" is as likely to be a list, so a decimal comma has to be asked for.
        char given = text.options().decimalMark();
        char decimalMark = given == ReadSettings.UNKNOWN_MARK && separator.character() == ',' ? '.' : given;
        return new RawTable(text.source(), rows, LeadingRows.of(rows, score), decimalMark, true);
    }

    @Override
    public @Nullable RawRow next() throws IOException {
        for (RawRow row = parseRecord(); row != null; row = parseRecord()) {
            // The parser accepts an open quote at the end of the file. Any other record ends at a line break, before
            // the text runs out.
            if (text.isExhausted() || records.mergesRows()) {
                throw records.fault(BAD_QUOTE);
            }
            if (!row.isBlank()) {
                if (text.isGuessed() && warnings.isEmpty()) {
                    warnOfGuess(row);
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

    private void warnOfGuess(RawRow row) {
        warnings = row.texts().stream()
                .filter(cell -> !CellText.isAscii(cell))
                .limit(1)
                .map(cell -> Locations.line(text.source(), row.line())
                        + ": the text is not UTF-8, so it was read as Windows-1252, which gives " + CellText.quote(cell)
                        + ". Names stay distinct, but if that is misspelt, " + TextFile.NAME_THE_ENCODING)
                .toList();
    }

    private @Nullable RawRow parseRecord() throws IOException {
        try {
            return rows.hasNext() ? rows.next() : null;
        } catch (UncheckedIOException e) {
            if (e.getCause() instanceof CharacterCodingException) {
                throw records.fault("the text has a stray or NUL byte, mixes encodings, or is in one such as GBK that"
                        + " cannot be guessed. Retype this line, or " + TextFile.NAME_THE_ENCODING);
            }
            throw new IOException(e.getMessage(), e);
        } catch (CsvParseException e) {
            // The parser wraps whatever is thrown, even for want of memory. Its own complaints are of a cell that
            // outgrows its buffer, and of text after a closing quote.
            throw switch (e.getCause()) {
                case CsvParseException own
                when String.valueOf(own.getMessage()).contains("buffer size") -> records.tooLong();
                case CsvParseException _ -> records.fault(BAD_QUOTE);
                case InputException fault -> fault;
                case Error error -> throw error;
                case null, default -> e;
            };
        }
    }
}
