package org.muster.data.internal.file;

import java.util.Map;
import org.muster.data.InputException;

/** Recognises files that are in a format that cannot be read, so that the message names the cause and not a symptom. */
public final class UnsupportedFormats {
    public static final String SAVE_AS = "Save the data as CSV or as an .xlsx workbook.";

    private static final String DECOMPRESS = ". Decompress it first, or use gzip.";
    private static final String FROM_R = "is a file of R's. Write the data with write.csv.";

    private static final Map<String, String> BY_SIGNATURE = Map.of(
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

    private UnsupportedFormats() {}

    /** Throws if a file's opening bytes, given as one character each, are those of a well-known format. */
    static void refuse(String source, String opening) {
        BY_SIGNATURE.forEach((signature, problem) -> {
            if (opening.startsWith(signature)) {
                throw new InputException(source + " " + problem);
            }
        });
    }
}
