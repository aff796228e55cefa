package org.muster.analysis.internal.input;

import java.io.IOException;
import java.io.InputStream;
import java.io.OutputStream;
import java.nio.file.Files;
import java.nio.file.Path;
import java.security.DigestInputStream;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.HexFormat;
import org.muster.analysis.internal.json.Value;

/** How a stored result knows a file of data again. */
public final class FileDigest {
    private FileDigest() {}

    /** Returns a file's SHA-256. A pipe has none, since it has been read already, nor has what only Spark can read. */
    public static Value of(Path input) throws IOException {
        if (input.toString().equals("-") || input.toString().endsWith(".parquet") || !Files.isRegularFile(input)) {
            return Value.ABSENT;
        }
        try (InputStream file = Files.newInputStream(input);
                var in = new DigestInputStream(file, MessageDigest.getInstance("SHA-256"))) {
            in.transferTo(OutputStream.nullOutputStream());
            return Value.of(HexFormat.of().formatHex(in.getMessageDigest().digest()));
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
