package org.muster.data.internal.file;

import static java.nio.charset.StandardCharsets.UTF_8;

import java.io.IOException;
import java.io.InputStream;
import java.io.Reader;
import java.nio.ByteBuffer;
import java.nio.CharBuffer;
import java.nio.charset.Charset;
import java.nio.charset.CharsetDecoder;
import java.nio.charset.CoderResult;

/**
 * Decodes text that does not say how it is encoded. UTF-8 and Windows-1252 agree on ASCII, so the first byte beyond it
 * decides, however late it comes. A later byte of the other kind is {@link TextFile#UNDECODABLE}: in a file that was
 * pasted together from both, one name could have two spellings.
 */
final class Utf8OrWindowsReader extends Reader {
    private static final int BUFFER_SIZE = 1 << 14;
    private static final char PRIVATE_USE = '\uE000';

    private final InputStream content;
    private final CharsetDecoder utf8 = UTF_8.newDecoder();
    private final ByteBuffer bytes = ByteBuffer.allocate(BUFFER_SIZE).flip();

    /** No smaller than the bytes, so it never overflows. */
    private final CharBuffer chars = CharBuffer.allocate(BUFFER_SIZE).flip();

    private boolean ended;
    private boolean isUtf8;
    private boolean isWindows;

    Utf8OrWindowsReader(InputStream content) {
        this.content = content;
    }

    /** Returns whether the text has turned out not to be UTF-8. */
    boolean isWindows() {
        return isWindows;
    }

    @Override
    public int read(char[] buffer, int offset, int length) throws IOException {
        while (!chars.hasRemaining()) {
            if (ended) {
                return -1;
            }
            bytes.compact();
            int filled = content.read(bytes.array(), bytes.position(), bytes.remaining());
            ended = filled < 0;
            bytes.limit(bytes.position() + Math.max(0, filled)).rewind();
            decode();
        }
        int count = Math.min(length, chars.remaining());
        chars.get(buffer, offset, count);
        return count;
    }

    @Override
    public void close() throws IOException {
        content.close();
    }

    private void decode() {
        chars.clear();
        while (decodeUtf8().isError()) {
            isWindows = !isUtf8;
            byte stray = bytes.get();
            chars.put(isWindows ? windows(stray) : TextFile.UNDECODABLE);
        }
        chars.flip();
    }

    private CoderResult decodeUtf8() {
        int firstByte = bytes.position();
        int firstChar = chars.position();
        CoderResult result = utf8.decode(bytes, chars, ended);
        if (bytes.position() - firstByte > chars.position() - firstChar) {
            isUtf8 = !isWindows;
            for (int i = firstChar; isWindows && i < chars.position(); i++) {
                if (chars.get(i) > Byte.MAX_VALUE) {
                    chars.put(i, TextFile.UNDECODABLE);
                }
            }
        }
        return result;
    }

    /** Each byte has its own character, so names stay distinct even if the code page is really another. */
    private static char windows(byte stray) {
        char letter = new String(new byte[] {stray}, Charset.forName("windows-1252")).charAt(0);
        return letter == '\uFFFD' ? (char) (PRIVATE_USE + Byte.toUnsignedInt(stray)) : letter;
    }
}
