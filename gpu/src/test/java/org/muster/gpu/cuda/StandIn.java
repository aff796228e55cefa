package org.muster.gpu.cuda;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_INT;
import static java.lang.foreign.ValueLayout.JAVA_LONG;
import static org.assertj.core.api.Assertions.assertThat;
import static org.junit.jupiter.api.Assumptions.assumeTrue;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.concurrent.ConcurrentHashMap;
import org.junit.jupiter.api.extension.AfterEachCallback;
import org.junit.jupiter.api.extension.BeforeEachCallback;
import org.junit.jupiter.api.extension.ExtensionContext;

/**
 * The controls of the stand-in for NVIDIA's driver, whose source is in src/test/stand-in. As an extension it skips a
 * test if there is no stand-in, and fails one that leaks or misuses the driver.
 */
public final class StandIn implements BeforeEachCallback, AfterEachCallback {
    private static final Optional<SymbolLookup> LIBRARY = find();
    private static final Map<String, MethodHandle> FUNCTIONS = new ConcurrentHashMap<>();

    private static Optional<SymbolLookup> find() {
        try {
            return Optional.of(SymbolLookup.libraryLookup("libcuda.so.1", Arena.global()))
                    .filter(library -> library.find("standInReset").isPresent());
        } catch (IllegalArgumentException e) {
            return Optional.empty();
        }
    }

    @Override
    public void beforeEach(ExtensionContext context) {
        String reason = "The CUDA stand-in is not on LD_LIBRARY_PATH. Maven builds it with g++, on x86-64 Linux.";
        if (Boolean.getBoolean("muster.gpu.required")) {
            assertThat(LIBRARY).as(reason).isPresent();
        }
        assumeTrue(LIBRARY.isPresent(), reason);
        reset();
    }

    @Override
    public void afterEach(ExtensionContext context) {
        if (LIBRARY.isPresent()) {
            try {
                assertClean("after the test");
            } finally {
                reset();
            }
        }
    }

    /** Asserts that nothing is held, and that the stand-in has had no cause to complain. */
    public static void assertClean(String when) {
        for (String held : List.of("contexts", "current contexts", "allocations", "streams", "modules")) {
            assertThat(count(held)).as("%s %s", held, when).isZero();
        }
        assertThat(complaint()).as("complaint %s", when).isEmpty();
    }

    /** Forgets settings, counts, complaints and any failure to come. */
    public static void reset() {
        call("standInReset", FunctionDescriptor.ofVoid());
    }

    /** Sets "devices", "version", "capability", "compute mode", "memory" or "quiet". */
    public static void set(String name, long value) {
        call("standInSet", FunctionDescriptor.ofVoid(ADDRESS, JAVA_LONG), name, value);
    }

    /** Gives a status to the nth event from now: a call by its name, any of the "calls", or one of the "kernels". */
    public static void fail(String event, long nth, int status) {
        call("standInFail", FunctionDescriptor.ofVoid(ADDRESS, JAVA_LONG, JAVA_INT), event, nth, status);
    }

    /**
     * Counts events, "bytes up", "bytes down", things that are held, or the buffers and streams that were "abandoned"
     * to the destruction of their context.
     */
    public static long count(String name) {
        return (long) call("standInCount", FunctionDescriptor.of(JAVA_LONG, ADDRESS), name);
    }

    /** Returns the last thing that the host code or a kernel did wrong, or "". */
    public static String complaint() {
        var text = (MemorySegment) call("standInComplaint", FunctionDescriptor.of(ADDRESS));
        return text.reinterpret(Long.MAX_VALUE).getString(0);
    }

    private static Object call(String name, FunctionDescriptor descriptor, Object... arguments) {
        MethodHandle function = FUNCTIONS.computeIfAbsent(
                name,
                _ -> Linker.nativeLinker().downcallHandle(LIBRARY.orElseThrow().findOrThrow(name), descriptor));
        try (var arena = Arena.ofConfined()) {
            return function.invokeWithArguments(Arrays.stream(arguments)
                    .map(argument -> argument instanceof String text ? arena.allocateFrom(text) : argument)
                    .toList());
        } catch (Throwable e) {
            throw new IllegalStateException(e);
        }
    }
}
