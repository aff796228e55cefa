package org.muster.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.OutputStream;
import java.lang.classfile.ClassFile;
import java.net.URL;
import java.net.URLClassLoader;
import java.nio.file.FileSystem;
import java.nio.file.FileSystems;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.muster.cli.terminal.Console;
import org.muster.cli.terminal.ExitStatus;
import picocli.CommandLine;

/** What the launcher does to make its class cache. A failure there is silent, and only makes every command slower. */
@Tag("extended")
class ClassCacheTest {
    @Test
    void everyCommandOfTheTrainingRunSucceeds() {
        Main.loadVectorModule();
        var console = new Console(OutputStream.nullOutputStream(), OutputStream.nullOutputStream(), false);
        assertThat(TrainingRun.run(Path.of("../examples"), console)).containsOnly(ExitStatus.DONE);
    }

    @Test
    void everyClassOfPicocliGetsStackMapsThatTheJvmAccepts(@TempDir Path folder) throws Exception {
        URL original = CommandLine.class.getProtectionDomain().getCodeSource().getLocation();
        Path jar = Files.copy(Path.of(original.toURI()), folder.resolve("picocli.jar"));
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process process = new ProcessBuilder(java, "../scripts/AddStackMaps.java", jar.toString())
                .redirectErrorStream(true)
                .start();
        assertThat(new String(process.getInputStream().readAllBytes(), UTF_8)).isEmpty();
        assertThat(process.waitFor()).isZero();

        try (FileSystem entries = FileSystems.newFileSystem(jar);
                Stream<Path> paths = Files.walk(entries.getPath("picocli"));
                var loader =
                        new URLClassLoader(new URL[] {jar.toUri().toURL()}, ClassLoader.getPlatformClassLoader())) {
            List<Path> classes =
                    paths.filter(path -> path.toString().endsWith(".class")).toList();
            assertThat(classes).hasSizeGreaterThan(100);
            for (Path path : classes) {
                assertThat(ClassFile.of().parse(path).majorVersion()).isEqualTo(ClassFile.JAVA_7_VERSION);
                // Initialising a class verifies it.
                Class.forName(path.toString().replace(".class", "").replace('/', '.'), true, loader);
            }
        }
    }
}
