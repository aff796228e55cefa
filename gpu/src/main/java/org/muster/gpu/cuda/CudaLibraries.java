package org.muster.gpu.cuda;

import java.io.File;
import java.io.IOException;
import java.lang.foreign.Arena;
import java.lang.foreign.SymbolLookup;
import java.nio.file.Files;
import java.util.Objects;
import java.util.Set;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.DeviceException;

/** Loads NVIDIA's library and then JCuda's, or says which is missing. */
final class CudaLibraries {
    private static final String TEMPORARY_FOLDER = "java.io.tmpdir";

    private static boolean loaded;

    /** A class fails to initialise only once, and only then says why. */
    private static @Nullable String jcudaFailure;

    private CudaLibraries() {}

    static synchronized void load() {
        if (loaded) {
            return;
        }
        if (jcudaFailure != null) {
            throw new DeviceException(jcudaFailure);
        }
        String system = System.getProperty("os.name");
        loadDriver(driverName(system, System.getProperty("os.arch")));
        try {
            if (system.equals("Linux")) {
                loadJcudaPrivately();
            } else {
                loadJcuda();
            }
            loaded = true;
        } catch (ClassNotFoundException e) {
            throw new DeviceException("JCuda is not on the class path. Add org.jcuda:jcuda:12.6.0 and its natives.");
        } catch (IOException e) {
            throw new DeviceException("JCuda cannot be unpacked in " + System.getProperty(TEMPORARY_FOLDER)
                    + ". Name a folder that you may write to with -Djava.io.tmpdir.");
        } catch (LinkageError e) {
            jcudaFailure = explain(String.valueOf(e.getMessage()));
            throw new DeviceException(jcudaFailure);
        }
    }

    static String driverName(String system, String processor) {
        if (Set.of("amd64", "x86_64").contains(processor)) {
            if (system.equals("Linux")) {
                return "libcuda.so.1";
            }
            if (system.startsWith("Windows")) {
                return "nvcuda.dll";
            }
        }
        throw new DeviceException("JCuda serves only Linux and Windows on x86-64, and this is " + system + " on "
                + processor + ". Use the opencl back end.");
    }

    @SuppressWarnings("restricted")
    static void loadDriver(String name) {
        try {
            SymbolLookup.libraryLookup(name, Arena.global());
        } catch (IllegalArgumentException e) {
            throw new DeviceException("NVIDIA's driver (" + name + ") was not found. If this machine has an NVIDIA"
                    + " GPU, install its driver; in a container, also pass the GPU in (docker run --gpus all).");
        } catch (IllegalCallerException e) {
            throw new DeviceException("Java denies native access. Start it with --enable-native-access=ALL-UNNAMED.");
        }
    }

    /**
     * JCuda unpacks its library to a fixed name in the temporary folder, and runs whatever is there already: another
     * user's file, or one that another process has half written. So it is given a new folder while it loads.
     */
    private static void loadJcudaPrivately() throws ClassNotFoundException, IOException {
        File folder = Files.createTempDirectory("muster-jcuda").toFile();
        String usual = System.setProperty(TEMPORARY_FOLDER, folder.getPath());
        try {
            loadJcuda();
        } finally {
            System.setProperty(TEMPORARY_FOLDER, usual);
            for (File library : Objects.requireNonNullElse(
                    folder.listFiles((_, name) -> name.startsWith("libJCuda")), new File[0])) {
                library.delete();
            }
            folder.delete();
        }
    }

    private static void loadJcuda() throws ClassNotFoundException {
        Class.forName("jcuda.driver.JCudaDriver");
    }

    /** JCuda's message is two stack traces, of which the second starts with the cause. */
    private static String explain(String message) {
        if (message.contains("No resource found")) {
            return "JCuda's natives are not on the class path. Add org.jcuda:jcuda-natives:12.6.0, with the classifier"
                    + " linux-x86_64 or windows-x86_64.";
        }
        String cause = message.lines()
                .filter(line -> line.startsWith("java."))
                .reduce((_, later) -> later)
                .map(line -> line.substring(line.indexOf(' ') + 1))
                .orElse(message);
        return "JCuda's native library did not load (" + cause + "). Update NVIDIA's driver; or, if programs may not"
                + " run from the temporary folder, name another with -Djava.io.tmpdir.";
    }
}
