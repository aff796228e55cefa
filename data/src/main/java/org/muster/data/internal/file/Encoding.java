package org.muster.data.internal.file;

import static java.nio.charset.CodingErrorAction.REPLACE;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32BE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.InputStreamReader;
import java.io.Reader;
import java.nio.charset.Charset;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;

/**
 * How a file's text is encoded, and the one place where its bytes are decoded.
 *
 * @param charset null if nothing says which it is
 * @param markLength the bytes of the byte-order mark, or 0 if there is none
 */
record Encoding(@Nullable Charset charset, int markLength) {
    /** Tells the encoding from a file's opening bytes, or if they do not show it, takes any that the user gave. */
    static Encoding of(byte[] opening, @Nullable Charset given) {
        // The mark of UTF-32LE begins with that of UTF-16LE.
        for (Charset charset : List.of(UTF_8, UTF_32LE, UTF_32BE, UTF_16LE, UTF_16BE)) {
            byte[] mark = "\uFEFF".getBytes(charset);
            if (Arrays.equals(mark, 0, mark.length, opening, 0, Math.min(mark.length, opening.length))) {
                return new Encoding(charset, mark.length);
            }
        }
        if (hasHighBytesAt(1, opening)) {
            return new Encoding(UTF_16LE, 0);
        }
        return new Encoding(hasHighBytesAt(0, opening) ? UTF_16BE : given, 0);
    }

    /** Returns the characters of a file's bytes, with {@link TextFile#UNDECODABLE} for any that are not text. */
    Reader decode(InputStream bytes) throws IOException {
        if (charset == null) {
            return new Utf8OrWindowsReader(bytes);
        }
        bytes.skipNBytes(markLength);
        var decoder = charset.newDecoder().onMalformedInput(REPLACE).onUnmappableCharacter(REPLACE);
        return new InputStreamReader(bytes, decoder.replaceWith(String.valueOf(TextFile.UNDECODABLE)));
    }

    /** Data in any language are largely ASCII, which UTF-16 pads with a zero on one side only. */
    private static boolean hasHighBytesAt(int side, byte[] bytes) {
        long zeros = zerosAt(side, bytes);
        return zeros > bytes.length / 8 && zeros > 4 * zerosAt(1 - side, bytes);
    }

    private static long zerosAt(int side, byte[] bytes) {
        return IntStream.range(0, bytes.length)
                .filter(i -> i % 2 == side && bytes[i] == 0)
                .count();
    }
}
