package org.muster.benchmarks;

import static java.lang.foreign.ValueLayout.ADDRESS;
import static java.lang.foreign.ValueLayout.JAVA_DOUBLE;
import static java.lang.foreign.ValueLayout.JAVA_INT;

import java.lang.foreign.Arena;
import java.lang.foreign.FunctionDescriptor;
import java.lang.foreign.Linker;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.lang.invoke.MethodHandle;

/** The system's OpenBLAS, on one thread. */
@SuppressWarnings("restricted") // The launcher enables native access.
final class OpenBlas {
    private static final String LIBRARY = System.mapLibraryName("openblas");
    private static final int ROW_MAJOR = 101;
    private static final int AS_IT_IS = 111;

    private final SymbolLookup library = SymbolLookup.libraryLookup(LIBRARY, Arena.global());
    private final MethodHandle dgemm;

    OpenBlas() throws Throwable {
        // The layout and the transpositions; m, n and k; α, A and B; β and C. Each matrix has its stride.
        dgemm = function(
                "cblas_dgemm",
                FunctionDescriptor.ofVoid(JAVA_INT, JAVA_INT, JAVA_INT)
                        .appendArgumentLayouts(JAVA_INT, JAVA_INT, JAVA_INT)
                        .appendArgumentLayouts(JAVA_DOUBLE, ADDRESS, JAVA_INT, ADDRESS, JAVA_INT)
                        .appendArgumentLayouts(JAVA_DOUBLE, ADDRESS, JAVA_INT));
        function("openblas_set_num_threads", FunctionDescriptor.ofVoid(JAVA_INT))
                .invokeExact(1);
    }

    static boolean isInstalled() {
        try (Arena arena = Arena.ofConfined()) {
            return SymbolLookup.libraryLookup(LIBRARY, arena)
                    .find("cblas_dgemm")
                    .isPresent();
        } catch (IllegalArgumentException _) {
            return false;
        }
    }

    /** Critical calls take arrays where they lie, so nothing is copied. */
    private MethodHandle function(String name, FunctionDescriptor descriptor) {
        return Linker.nativeLinker()
                .downcallHandle(library.findOrThrow(name), descriptor, Linker.Option.critical(true));
    }

    /** Returns its version and the kernels that it chose for this processor. */
    String configuration() throws Throwable {
        MemorySegment text = (MemorySegment)
                function("openblas_get_config", FunctionDescriptor.of(ADDRESS)).invokeExact();
        return text.reinterpret(Integer.MAX_VALUE).getString(0);
    }

    /** Sets c to a × b, where a is m by m, b is m by n, and all are by rows. */
    void multiply(int m, int n, double[] a, double[] b, double[] c) throws Throwable {
        MemorySegment left = MemorySegment.ofArray(a), right = MemorySegment.ofArray(b), out = MemorySegment.ofArray(c);
        dgemm.invokeExact(ROW_MAJOR, AS_IT_IS, AS_IT_IS, m, n, m, 1.0, left, m, right, n, 0.0, out, n);
    }
}
