package org.muster.gpu.layout;

import java.util.Arrays;
import java.util.function.IntToDoubleFunction;
import java.util.function.IntUnaryOperator;
import org.muster.hmm.internal.dense.IntList;

/**
 * A piece's memory on a device, as it is being laid out: its constant ints and reals, and the room that it needs in an
 * evaluator's work buffer. Each method adds something and returns its place, which is how the kernels' structs refer
 * to it.
 */
public final class MemoryImage {
    /** The place of something that is absent. */
    public static final int NONE = -1;

    private final WorkHeader header;
    private final IntList ints = new IntList();
    private double[] reals = new double[16];
    private int realCount;
    private int work;

    public MemoryImage(WorkHeader header) {
        this.header = header;
        work = header.end();
    }

    public WorkHeader header() {
        return header;
    }

    /** Adds an array, or the fields of a struct. */
    public int ints(int... values) {
        return ints(values.length, i -> values[i]);
    }

    public int ints(int count, IntUnaryOperator value) {
        int place = ints.size();
        for (int i = 0; i < count; i++) {
            ints.add(value.applyAsInt(i));
        }
        return place;
    }

    public int reals(int count, IntToDoubleFunction value) {
        int place = realCount;
        realCount = Math.addExact(place, count);
        if (realCount > reals.length) {
            reals = Arrays.copyOf(reals, Math.max(realCount, place + place / 2));
        }
        for (int i = 0; i < count; i++) {
            reals[place + i] = value.applyAsDouble(i);
        }
        return place;
    }

    /** Sets aside so many doubles of the work buffer. */
    public int reserve(long count) {
        int place = work;
        work = Math.toIntExact(place + count);
        return place;
    }

    public int[] allInts() {
        return ints.toArray();
    }

    public double[] allReals() {
        return Arrays.copyOf(reals, realCount);
    }

    /** Returns where the room that it has set aside ends. */
    public int workEnd() {
        return work;
    }
}
