package org.muster.data.internal;

import java.io.IOException;
import java.io.InputStream;
import java.io.UncheckedIOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.muster.data.Columns;
import org.muster.data.InputException;
import org.muster.data.ReadOptions;

/** Data that are still to be read, and the options for them. */
public abstract class Source {
    Source() {}

    /** Returns a file, which is closed after it has been read. */
    public static Source of(Path file, ReadOptions options) {
        if (Files.isDirectory(file)) {
            throw new InputException(file + " is a directory. Name the file itself.");
        }
        return new ByteSource(file.toString(), options, () -> Files.newInputStream(file), true);
    }

    /** Returns a stream, which is left open. */
    public static Source of(InputStream content, String name, ReadOptions options) {
        return new ByteSource(name, options, () -> content, false);
    }

    /** Returns some arrays. */
    public static Source of(Columns columns) {
        return of(((ColumnArrays) columns).records(), Reading.DEFAULTS);
    }

    /** Returns a program's rows. */
    public static Source of(Records records, Reading options) {
        return new Source() {
            @Override
            Reading options() {
                return options;
            }

            @Override
            <T> T parse(HeaderFit fit, Parser<Grid, T> ofSheet, Parser<TextFile, T> ofText) {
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
    interface Parser<I, T> {
        T parse(I input) throws IOException;
    }

    abstract Reading options();

    /** Opens the source, and parses it as cells if that is how it comes, and otherwise as text. */
    abstract <T> T parse(HeaderFit fit, Parser<Grid, T> ofSheet, Parser<TextFile, T> ofText);

    /** Opens the source, finds its header and parses the table. */
    final <T> T parseTable(HeaderFit fit, Parser<Grid, T> parser) {
        return parse(fit, parser, text -> parser.parse(CsvFile.open(text, fit)));
    }
}
