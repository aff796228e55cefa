package org.muster.gpu.opencl;

import static org.assertj.core.api.Assertions.assertThat;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.concurrent.TimeUnit;
import java.util.stream.Stream;

/** Runs a class of the tests in a new JVM, for what is settled once in a process. */
public final class ChildJvm {
    private ChildJvm() {}

    /** Returns all that it prints under Oclgrind, whose reports are among that and do not change the exit status. */
    public static String underOclgrind(Class<?> main, String... arguments) throws IOException, InterruptedException {
        if (Stream.of(System.getenv("PATH").split(File.pathSeparator, -1))
                .noneMatch(folder -> new File(folder, "oclgrind").canExecute())) {
            throw InstalledOpenCl.missing("Oclgrind is not installed.");
        }
        // Not --uninitialized, which forgets the rest of a buffer whenever the host writes a part of it.
        var oclgrind = List.of("oclgrind", "--data-races", "--check-api", "--max-errors", "10");
        return output(oclgrind, "--enable-native-access=ALL-UNNAMED", main, arguments);
    }

    static String output(List<String> prefix, String option, Class<?> main, String... arguments)
            throws IOException, InterruptedException {
        var command = new ArrayList<>(prefix);
        command.add(Path.of(System.getProperty("java.home"), "bin", "java").toString());
        command.addAll(List.of(option, "-cp", System.getProperty("java.class.path"), main.getName()));
        command.addAll(List.of(arguments));
        Path log = Files.createTempFile("muster", ".log");
        Process process = new ProcessBuilder(command)
                .redirectErrorStream(true)
                .redirectOutput(log.toFile())
                .start();
        try {
            assertThat(process.waitFor(5, TimeUnit.MINUTES)).as("it ended").isTrue();
            String output = Files.readString(log);
            assertThat(process.exitValue()).as("its status, after:%n%s", output).isZero();
            return output;
        } finally {
            process.destroyForcibly();
            Files.delete(log);
        }
    }
}
