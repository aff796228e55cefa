package org.muster.data.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.muster.data.Columns;
import org.muster.data.InputException;
import org.muster.data.ReadOptions;
import org.muster.data.internal.csv.CsvRows;
import org.muster.data.internal.file.ReadSettings;
import org.muster.data.internal.file.TextFile;
import org.muster.data.internal.raw.HeaderScore;
import org.muster.data.internal.raw.RawTable;

/** Data that are still to be read, and the options for them. */
public abstract class DataSource {
    DataSource() {}

    /** Returns a file, which is closed after it has been read. */
    public static DataSource of(Path file, ReadOptions options) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + " is a directory. Name the file itself.");
        }
        return new ByteSource(file.toString(), options, () -> Files.newInputStream(file), true);
    }

    /** Returns a stream, which is left open. */
    public static DataSource of(InputStream content, String name, ReadOptions options) {
        return new ByteSource(name, options, () -> content, false);
    }

    /** Returns some arrays. */
    public static DataSource of(Columns columns) {
        return of(((ColumnArrays) columns).records(), ReadSettings.DEFAULTS);
    }

    /** Returns a program's rows. */
    public static DataSource of(RecordCursor records, ReadSettings options) {
        return new DataSource() {
            @Override
            public ReadSettings options() {
                return options;
            }

            @Override
            public <T> T parse(HeaderScore fit, Parser<RawTable, T> ofSheet, Parser<TextFile, T> ofText) {
                try {
                    return ofSheet.parse(RecordRows.open(records, fit));
                } catch (IOException e) {
                    throw new UncheckedIOException(e);
                }
            }
        };
    }

    /** Makes something of what has been opened. */
    @FunctionalInterface
    public interface Parser<I, T> {
        T parse(I input) throws IOException;
    }

    public abstract ReadSettings options();

    /** Opens the source, and parses it as cells if that is how it comes, and otherwise as text. */
    public abstract <T> T parse(HeaderScore fit, Parser<RawTable, T> ofSheet, Parser<TextFile, T> ofText);

    /** Opens the source, finds its header and parses the table. */
    public final <T> T parseTable(HeaderScore fit, Parser<RawTable, T> parser) {
        return parse(fit, parser, text -> parser.parse(CsvRows.open(text, fit)));
    }
}
