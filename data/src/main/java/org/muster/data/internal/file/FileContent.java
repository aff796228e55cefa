package org.muster.data.internal.file;

import static java.nio.charset.StandardCharsets.ISO_8859_1;

import java.io.IOException;
import java.io.InputStream;
import java.io.PushbackInputStream;
import java.util.Map;
import org.muster.data.InputException;

/**
 * An open file's bytes, decompressed if they were in gzip.
 *
 * @param source the file as the user named it
 * @param opening the first bytes, as one character each, by which to tell the format. They are still to be read.
 */
public record FileContent(String source, String opening, InputStream bytes, ReadSettings options) {
    public static final String SAVE_AS = "Save the data as CSV or as an .xlsx workbook.";

    private static final int OPENING_BYTES = 1 << 16;
    private static final String DECOMPRESS = ". Decompress it first, or use gzip.";
    private static final String FROM_R = "is a file of R's. Write the data with write.csv.";

    /** Formats that cannot be read, by their first bytes, so that a message names the cause and not a symptom. */
    private static final Map<String, String> UNSUPPORTED = Map.of(
            "\u00D0\u00CF\u0011\u00E0", "is an old Excel workbook (xls), or has a password. " + SAVE_AS,
            "\u001F\u008B", "is compressed twice. Decompress it first.",
            "BZh91AY", "is compressed with bzip2" + DECOMPRESS,
            "\u00FD7zXZ", "is compressed with xz" + DECOMPRESS,
            "(\u00B5/\u00FD", "is compressed with zstd" + DECOMPRESS,
            "X\n\0\0\0", FROM_R,
            "RDX2\n", FROM_R,
            "RDX3\n", FROM_R,
            "%PDF-", "is a PDF. " + SAVE_AS,
            "{\\rtf", "is rich text (RTF). " + SAVE_AS);

    public static FileContent of(String source, InputStream bytes, ReadSettings options) throws IOException {
        FileContent content = peek(source, bytes, options);
        if (content.opening.startsWith("\u001F\u008B")) {
            content = peek(source, DecompressionLimit.gunzip(source, content.bytes), options);
        }
        for (var format : UNSUPPORTED.entrySet()) {
            if (content.opening.startsWith(format.getKey())) {
                throw new InputException(source + " " + format.getValue());
            }
        }
        return content;
    }

    /** Returns whether this is a zip archive, as a workbook is. */
    public boolean isZip() {
        return opening.startsWith("PK\u0003\u0004");
    }

    private static FileContent peek(String source, InputStream bytes, ReadSettings options) throws IOException {
        byte[] first = bytes.readNBytes(OPENING_BYTES);
        var whole = new PushbackInputStream(bytes, OPENING_BYTES) {
            // Libraries ask, but a pipe that was opened by name may throw.
            @Override
            public int available() {
                return 0;
            }
        };
        whole.unread(first);
        return new FileContent(source, new String(first, ISO_8859_1), whole, options);
    }
}
