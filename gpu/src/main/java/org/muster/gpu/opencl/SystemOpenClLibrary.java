package org.muster.gpu.opencl;

import java.lang.foreign.Arena;
import java.lang.foreign.MemorySegment;
import java.lang.foreign.SymbolLookup;
import java.util.EnumMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.muster.hmm.DeviceException;

/** The system's OpenCL loader, which passes calls on to the vendors' drivers. It is never unloaded. */
@SuppressWarnings("restricted")
final class SystemOpenClLibrary implements OpenClLibrary {
    private final Map<OpenClFunction, NativeFunction> functions = new EnumMap<>(OpenClFunction.class);

    private SystemOpenClLibrary(String file, SymbolLookup symbols) {
        for (OpenClFunction call : OpenClFunction.values()) {
            functions.put(call, link(file, symbols, call));
        }
    }

    /** Returns the names that the loader may have on an operating system, best first. */
    static List<String> files(String system) {
        if (system.startsWith("Windows")) {
            return List.of("OpenCL.dll");
        }
        if (system.startsWith("Mac")) {
            return List.of("/System/Library/Frameworks/OpenCL.framework/OpenCL");
        }
        // The oclgrind command preloads its runtime under the first name. Otherwise that is absent, or the second.
        return List.of("libOpenCL.so", "libOpenCL.so.1");
    }

    /** Opens the first of some files that will load. */
    static OpenClLibrary load(List<String> files) {
        for (String file : files) {
            SymbolLookup symbols;
            try {
                symbols = SymbolLookup.libraryLookup(file, Arena.global());
            } catch (IllegalArgumentException absent) {
                continue;
            } catch (IllegalCallerException denied) {
                Module module = SystemOpenClLibrary.class.getModule();
                throw new DeviceException("Java denies Muster native access. Start it with --enable-native-access="
                        + (module.isNamed() ? module.getName() : "ALL-UNNAMED") + ".");
            }
            return new SystemOpenClLibrary(file, symbols);
        }
        throw new DeviceException("the OpenCL library, " + files.getLast() + ", is missing or will not load. Install"
                + " your device's OpenCL driver (on Debian or Ubuntu, with the package ocl-icd-libopencl1).");
    }

    private static NativeFunction link(String file, SymbolLookup symbols, OpenClFunction call) {
        MemorySegment address = symbols.find(call.symbol)
                .orElseThrow(() -> new DeviceException(
                        file + " has no function " + call.symbol + ". Reinstall your device's OpenCL driver."));
        return new NativeFunction(address, call.descriptor);
    }

    @Override
    public Object invoke(OpenClFunction call, Object... arguments) {
        NativeFunction function = Objects.requireNonNull(functions.get(call));
        return switch (call) {
            // These can start a driver or its compiler.
            case GET_PLATFORM_IDS, GET_DEVICE_IDS, CREATE_CONTEXT, BUILD_PROGRAM ->
                SignalHandlers.keptDuring(() -> function.invoke(arguments));
            default -> function.invoke(arguments);
        };
    }
}
