package org.muster.data.internal.file;

import java.io.IOException;
import java.io.InputStream;
import java.util.function.LongSupplier;
import org.apache.commons.compress.compressors.gzip.GzipCompressorInputStream;
import org.apache.commons.io.input.ProxyInputStream;
import org.muster.data.InputException;

/** Measures what a compressed file expands to, and stops it as soon as that passes a limit. */
public final class DecompressionLimit {
    private static final long MEGABYTE = 1_000_000;

    private final String source;
    private final long limit;
    private final LongSupplier compressed;
    private long expanded;

    /** Takes the most bytes to allow, and a count of the compressed bytes that they have come from so far. */
    public DecompressionLimit(String source, long limit, LongSupplier compressed) {
        this.source = source;
        this.limit = limit;
        this.compressed = compressed;
    }

    /** Decompresses gzip. The JDK's reader would take a damaged second member for the end of the file. */
    static InputStream gunzip(String source, InputStream content) {
        try {
            var gzip = GzipCompressorInputStream.builder()
                    .setInputStream(content)
                    .setDecompressConcatenated(true)
                    .get();
            return new DecompressionLimit(source, InputLimits.GZIP_BYTES, gzip::getCompressedCount).measure(gzip);
        } catch (IOException e) {
            throw damaged(source, e);
        }
    }

    /** Returns a stream whose bytes count towards the limit. */
    public InputStream measure(InputStream expanding) {
        return new ProxyInputStream(expanding) {
            @Override
            protected void afterRead(int count) {
                add(Math.max(0, count));
            }

            @Override
            protected void handleIOException(IOException e) {
                throw damaged(source, e);
            }
        };
    }

    private void add(int bytes) {
        expanded += bytes;
        if (expanded > limit) {
            throw tooLarge(InputLimits.shown(limit / MEGABYTE) + " MB");
        }
        if (expanded > InputLimits.FREELY_EXPANDED_BYTES && expanded / InputLimits.EXPANSION > compressed.getAsLong()) {
            throw tooLarge(InputLimits.EXPANSION + " times its own size");
        }
    }

    private InputException tooLarge(String size) {
        return new InputException(source + " decompresses to more than " + size + ", which is the limit."
                + " If it really holds data, save them as plain CSV.");
    }

    private static InputException damaged(String source, IOException cause) {
        return new InputException(
                source + " is compressed, but is damaged or cut short. Copy or save it again.", cause);
    }
}
