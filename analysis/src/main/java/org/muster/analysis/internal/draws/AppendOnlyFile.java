package org.muster.analysis.internal.draws;

import static java.nio.charset.StandardCharsets.US_ASCII;
import static java.nio.file.LinkOption.NOFOLLOW_LINKS;
import static java.nio.file.StandardOpenOption.APPEND;
import static java.nio.file.StandardOpenOption.CREATE_NEW;
import static java.nio.file.StandardOpenOption.WRITE;

import java.io.Closeable;
import java.io.IOException;
import java.io.InputStream;
import java.nio.ByteBuffer;
import java.nio.channels.FileChannel;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Optional;
import java.util.zip.CRC32;

/** A file that only grows, and that can be taken back to an earlier extent once that has been checked. */
final class AppendOnlyFile implements Closeable {
    /** The start of a file: its length in bytes, and their CRC-32. */
    record Extent(long bytes, long crc) {}

    private static final int BUFFER = 1 << 16;

    private final FileChannel channel;
    private final CRC32 crc;
    private long bytes;

    private AppendOnlyFile(FileChannel channel, CRC32 crc, long bytes) {
        this.channel = channel;
        this.crc = crc;
        this.bytes = bytes;
    }

    static AppendOnlyFile create(Path path) throws IOException {
        return new AppendOnlyFile(FileChannel.open(path, CREATE_NEW, APPEND), new CRC32(), 0);
    }

    /** Cuts off all that follows the extent. Returns nothing, and changes nothing, if the file does not start so. */
    static Optional<AppendOnlyFile> reopen(Path path, Extent extent) throws IOException {
        if (!Files.isRegularFile(path, NOFOLLOW_LINKS) || Files.size(path) < extent.bytes()) {
            return Optional.empty();
        }
        CRC32 crc = crcOfStart(path, extent.bytes());
        if (crc.getValue() != extent.crc()) {
            return Optional.empty();
        }
        FileChannel channel = FileChannel.open(path, WRITE, APPEND).truncate(extent.bytes());
        return Optional.of(new AppendOnlyFile(channel, crc, extent.bytes()));
    }

    private static CRC32 crcOfStart(Path path, long bytes) throws IOException {
        var crc = new CRC32();
        try (InputStream in = Files.newInputStream(path)) {
            for (long left = bytes; left > 0; left -= BUFFER) {
                crc.update(in.readNBytes((int) Math.min(left, BUFFER)));
            }
        }
        return crc;
    }

    /** Hands the text to the system in one piece, so that it outlives this process. If it cannot, it adds none. */
    void append(String text) throws IOException {
        byte[] encoded = text.getBytes(US_ASCII);
        ByteBuffer buffer = ByteBuffer.wrap(encoded);
        try {
            while (buffer.hasRemaining()) {
                channel.write(buffer);
            }
        } catch (IOException e) {
            channel.truncate(bytes);
            throw e;
        }
        crc.update(encoded);
        bytes += encoded.length;
    }

    /** Returns the extent so far, once it is on the disk. */
    Extent settle() throws IOException {
        channel.force(false);
        return new Extent(bytes, crc.getValue());
    }

    @Override
    public void close() throws IOException {
        channel.close();
    }
}
