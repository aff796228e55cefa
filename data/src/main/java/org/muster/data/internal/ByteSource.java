package org.muster.data.internal;

import java.io.IOException;
import java.io.InputStream;
import java.nio.file.AccessDeniedException;
import java.nio.file.NoSuchFileException;
import org.muster.data.InputException;
import org.muster.data.ReadOptions;
import org.muster.data.internal.file.FileContent;
import org.muster.data.internal.file.ReadSettings;
import org.muster.data.internal.file.TextFile;
import org.muster.data.internal.raw.HeaderScore;
import org.muster.data.internal.raw.RawTable;
import org.muster.data.internal.xlsx.Workbook;

/** A file or stream. It is read once, so a pipe will do. */
final class ByteSource extends DataSource {
    private final String name;
    private final ReadSettings options;
    private final Opener opener;
    private final boolean closes;

    ByteSource(String name, ReadOptions options, Opener opener, boolean closes) {
        this.name = name;
        this.options = (ReadSettings) options;
        this.opener = opener;
        this.closes = closes;
    }

    @FunctionalInterface
    interface Opener {
        InputStream open() throws IOException;
    }

    @Override
    public ReadSettings options() {
        return options;
    }

    @Override
    public <T> T parse(HeaderScore fit, Parser<RawTable, T> ofSheet, Parser<TextFile, T> ofText) {
        try {
            InputStream bytes = opener.open();
            try (var _ = closes ? bytes : null) {
                FileContent content = FileContent.of(name, bytes, options);
                return content.isZip()
                        ? ofSheet.parse(Workbook.open(content, fit))
                        : ofText.parse(new TextFile(content));
            }
        } catch (IOException e) {
            throw unreadable(e);
        }
    }

    private InputException unreadable(IOException cause) {
        String problem = switch (cause) {
            case NoSuchFileException _ -> "does not exist. Check its name and the working directory.";
            case AccessDeniedException _ -> "cannot be read: permission denied. Check who may read it.";
            default -> "cannot be read (" + cause.getMessage() + "). Check its path and its disk.";
        };
        return new InputException(name + " " + problem, cause);
    }
}
