package org.muster.models.internal;

import java.nio.ByteBuffer;
import java.nio.charset.StandardCharsets;
import java.security.MessageDigest;
import java.security.NoSuchAlgorithmException;
import java.util.Arrays;
import java.util.HexFormat;

/**
 * A digest of a multiset of records, such as one for each site: the order of the fields within a record matters, and
 * that of the records does not. Saved fits store it, so the encoding can never change.
 *
 * <p>A record's digest is the SHA-256 of its fields, each a tag and then big-endian bytes. The result is the SHA-256 of
 * the weighted sum of those digests, taken as four 64-bit words that wrap separately. That tells apart data that differ
 * by accident, and is no defence against a forger.
 */
public final class DataHash {
    private static final byte WHOLE = 0;
    private static final byte REAL = 1;
    private static final byte TEXT = 2;
    private static final int WORDS = 4;

    /** The weight of one record. Frequencies may be fractional, and whole weights add exactly in any order. */
    private static final double UNIT = 1 << 20;

    private final MessageDigest record = sha256();
    // A call of the digest for each field would cost more than the hashing.
    private final byte[] pending = new byte[4096];
    private int length;
    private final long[] sum = new long[WORDS];
    private boolean open;

    /** Adds a field to the current record. */
    public DataHash add(int whole) {
        startField(WHOLE);
        put(whole);
        return this;
    }

    /** Adds a field to the current record. It differs from the {@code int} of the same value. */
    public DataHash add(double real) {
        long bits = Double.doubleToLongBits(real == 0 ? 0 : real);
        startField(REAL);
        put((int) (bits >>> Integer.SIZE));
        put((int) bits);
        return this;
    }

    /** Adds a field to the current record. */
    public DataHash add(String text) {
        byte[] bytes = text.getBytes(StandardCharsets.UTF_8);
        startField(TEXT);
        put(bytes.length);
        flush();
        record.update(bytes);
        return this;
    }

    /** Ends the current record. */
    public DataHash end() {
        return end(1);
    }

    /**
     * Ends the current record, as though it had been given so many times, like a history with its frequency. Records
     * with opposite signs would cancel, so a sign that means something else belongs in a field.
     */
    public DataHash end(double times) {
        long weight = Math.round(times * UNIT);
        flush();
        ByteBuffer digest = ByteBuffer.wrap(record.digest());
        for (int i = 0; i < WORDS; i++) {
            sum[i] += weight * digest.getLong();
        }
        open = false;
        return this;
    }

    /** Returns the sum of the records so far, for another hash to {@link #addAll add}. */
    public long[] sum() {
        return sum.clone();
    }

    /** Adds the records of another hash. */
    public void addAll(long[] otherSum) {
        Arrays.setAll(sum, i -> sum[i] + otherSum[i]);
    }

    /** Returns the digest of the records, as 64 hexadecimal digits. */
    public String hex() {
        if (open) {
            throw new IllegalStateException("a record has not been ended");
        }
        ByteBuffer bytes = ByteBuffer.allocate(WORDS * Long.BYTES);
        bytes.asLongBuffer().put(sum);
        return HexFormat.of().formatHex(record.digest(bytes.array()));
    }

    private void startField(byte tag) {
        if (pending.length - length < 1 + Double.BYTES) {
            flush();
        }
        open = true;
        pending[length++] = tag;
    }

    /** A buffer's methods would take longer to compile than most data take to hash. */
    private void put(int word) {
        pending[length] = (byte) (word >>> 24);
        pending[length + 1] = (byte) (word >>> 16);
        pending[length + 2] = (byte) (word >>> 8);
        pending[length + 3] = (byte) word;
        length += Integer.BYTES;
    }

    private void flush() {
        record.update(pending, 0, length);
        length = 0;
    }

    private static MessageDigest sha256() {
        try {
            return MessageDigest.getInstance("SHA-256");
        } catch (NoSuchAlgorithmException e) {
            throw new IllegalStateException("every JDK has SHA-256", e);
        }
    }
}
