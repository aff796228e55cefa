package org.muster.gpu.opencl;

import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.Arrays;

/** The OpenCL library, and its three conventions for giving a result. Pointers are segments. */
interface OpenClLibrary {
    /** Returns what the function does, unchecked. */
    Object invoke(OpenClFunction call, Object... arguments);

    /** Calls a function that returns a status, and leaves the check to the caller. */
    default int status(OpenClFunction call, Object... arguments) {
        return (int) invoke(call, arguments);
    }

    /** Calls a function that returns a status. */
    default void run(OpenClFunction call, Object... arguments) {
        OpenClStatus.check(call, status(call, arguments));
    }

    /** Calls a function that returns a new object, and whose last parameter, left out here, receives the status. */
    default OpenClHandle create(OpenClFunction call, Object... arguments) {
        try (var arena = Arena.ofConfined()) {
            MemorySegment status = arena.allocate(JAVA_INT);
            var object = (MemorySegment) invoke(call, append(arguments, status));
            OpenClStatus.check(call, status.get(JAVA_INT, 0));
            return new OpenClHandle(this, call.release(), object);
        }
    }

    /** Calls a function whose last three parameters, left out here, receive a value of any size. Zeros follow it. */
    default MemorySegment query(OpenClFunction call, Object... arguments) {
        var arena = Arena.ofAuto();
        MemorySegment size = arena.allocate(JAVA_LONG);
        run(call, append(arguments, 0L, NULL, size));
        long bytes = size.get(JAVA_LONG, 0);
        MemorySegment value = arena.allocate(bytes + Long.BYTES, Long.BYTES);
        run(call, append(arguments, bytes, value, NULL));
        return value;
    }

    /** Queries a string. */
    default String text(OpenClFunction call, Object... arguments) {
        return query(call, arguments).getString(0).strip();
    }

    static Object[] append(Object[] first, Object... last) {
        Object[] all = Arrays.copyOf(first, first.length + last.length);
        System.arraycopy(last, 0, all, first.length, last.length);
        return all;
    }
}
