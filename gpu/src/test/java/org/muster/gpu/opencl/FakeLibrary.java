package org.muster.gpu.opencl;

import static java.lang.foreign.MemorySegment.NULL;
import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.ToIntFunction;

/** Platforms that each have the same device. It computes nothing, keeps count of objects, and fails on demand. */
final class FakeLibrary implements OpenClLibrary {
    /** The least device that can run the kernels, by the numbers in CL/cl.h. */
    final Map<Integer, Object> properties = new HashMap<>(Map.ofEntries(
            Map.entry(0x0902, "Acme"),
            Map.entry(0x1000, 4L),
            Map.entry(0x1004, 128L),
            Map.entry(0x1005, 128L),
            Map.entry(0x1010, 1L << 32),
            Map.entry(0x101F, 1L << 34),
            Map.entry(0x1023, 32768L),
            Map.entry(0x1026, 1),
            Map.entry(0x1027, 1),
            Map.entry(0x1028, 1),
            Map.entry(0x102B, " Anvil "),
            Map.entry(0x102D, "7.1"),
            Map.entry(0x102F, "OpenCL 1.2 Acme"),
            Map.entry(0x1030, "cl_khr_icd cl_khr_fp64"),
            Map.entry(0x1183, "the log")));

    final List<OpenClFunction> calls = new ArrayList<>();

    /** The address of each object that has not been released, and the function that must release it. */
    final Map<Long, String> live = new HashMap<>();

    int platforms = 1;

    /** Gives the status of a call, which is by then the last of {@link #calls}. */
    ToIntFunction<OpenClFunction> statuses = call -> 0;

    void fail(OpenClFunction failing, int status) {
        statuses = call -> call == failing ? status : 0;
    }

    @Override
    public synchronized Object invoke(OpenClFunction call, Object... arguments) {
        assertThat(arguments).hasSameSizeAs(call.descriptor.argumentLayouts());
        calls.add(call);
        int status = statuses.applyAsInt(call);
        if (call.symbol.startsWith("clCreate")) {
            fromEnd(arguments, 1).set(JAVA_INT, 0, status);
            return status == 0 ? newObject(call) : NULL;
        }
        if (call.symbol.startsWith("clRelease")) {
            assertThat(live.remove(((MemorySegment) arguments[0]).address())).isEqualTo(call.symbol);
        } else if (status == 0 && call.symbol.endsWith("IDs")) {
            list(call == OpenClFunction.GET_PLATFORM_IDS ? platforms : 1, fromEnd(arguments, 2), fromEnd(arguments, 1));
        } else if (status == 0 && call.symbol.endsWith("Info")) {
            answer(
                    properties.get((Integer) arguments[arguments.length - 4]),
                    fromEnd(arguments, 2),
                    fromEnd(arguments, 1));
        }
        return status;
    }

    private MemorySegment newObject(OpenClFunction call) {
        String kind =
                call.symbol.replace("clCreate", "").replace("WithSource", "").replace("Buffer", "MemObject");
        live.put((long) calls.size(), "clRelease" + kind);
        return MemorySegment.ofAddress(calls.size());
    }

    private static void list(int count, MemorySegment objects, MemorySegment found) {
        if (objects.equals(NULL)) {
            found.set(JAVA_INT, 0, count);
            return;
        }
        for (int i = 0; i < count; i++) {
            objects.setAtIndex(ADDRESS, i, MemorySegment.ofAddress(i + 1L));
        }
    }

    private static void answer(Object property, MemorySegment value, MemorySegment size) {
        MemorySegment bytes = switch (property) {
            case Integer flag -> Arena.ofAuto().allocateFrom(JAVA_INT, flag.intValue());
            case Long number -> Arena.ofAuto().allocateFrom(JAVA_LONG, number.longValue());
            default -> Arena.ofAuto().allocateFrom((String) property);
        };
        if (value.equals(NULL)) {
            size.set(JAVA_LONG, 0, bytes.byteSize());
        } else {
            value.copyFrom(bytes);
        }
    }

    private static MemorySegment fromEnd(Object[] arguments, int place) {
        return (MemorySegment) arguments[arguments.length - place];
    }
}
