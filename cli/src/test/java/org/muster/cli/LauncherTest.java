package org.muster.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.nio.file.StandardCopyOption;
import java.util.List;
import org.junit.jupiter.api.BeforeEach;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;

/** Runs the real scripts in a tiny project, with stand-ins for Maven and for Java. */
@DisabledOnOs(OS.WINDOWS)
@Tag("extended")
class LauncherTest {
    @TempDir
    private Path folder;

    private Path project;

    @BeforeEach
    void makeProject() throws IOException {
        project = folder.resolve("my project");
        for (String file : List.of("pom.xml", "cli/pom.xml", "cli/src/main/A.java", "jdk/bin/javac")) {
            write(file, "");
        }
        Files.createDirectory(project.resolve("scripts"));
        for (String script : List.of("muster", "scripts/jdk.sh", "scripts/jars.sh", "scripts/jvm.sh")) {
            Files.copy(Path.of("..", script), project.resolve(script), StandardCopyOption.COPY_ATTRIBUTES);
        }
        write("build", """
                #!/bin/sh
                echo build | tee -a builds
                mkdir -p cli/target/launcher/dependency
                cat cli/src/main/*.java >> cli/target/launcher/cli.jar
                """);
        write("jdk/release", "JAVA_VERSION=\"25\"");
        write("jdk/bin/java", "#!/bin/sh\nprintf '%s\\n' \"$@\"");
        Files.createSymbolicLink(folder.resolve("link"), Path.of("my project/muster"));
    }

    @Test
    void argumentsAndOptionsReachJavaWholeAndBuildOutputStaysOffStandardOutput() throws Exception {
        Outcome outcome = launch();
        assertThat(outcome.out())
                .contains("\n-Xmx1g\n-Da=*\n")
                .endsWith("org.muster.cli.Main\nfit\np ~ a * b\n")
                .doesNotContain("build\n");
        assertThat(outcome.err()).contains("building", "build\n");
    }

    @Test
    void itBuildsOnlyWhenASourceIsChangedAddedOrRemoved() throws Exception {
        launch();
        write("cli/src/test/ATest.java", "");
        write("cli/src/main/.A.java.swp", "");
        assertThat(launch().err()).isEmpty();

        write("cli/src/main/A.java", "a");
        assertThat(jar(launch())).hasContent("a");
        write("cli/src/main/B.java", "b");
        Path both = jar(launch());
        Files.delete(project.resolve("cli/src/main/A.java"));
        assertThat(jar(launch())).hasContent("b");
        assertThat(both).as("the jar of a command that may still be running").hasContent("ab");

        write("cli/pom.xml", "changed");
        assertThat(launch().err()).contains("building");
    }

    @Test
    void launchesAtOnceShareOneBuild() throws Exception {
        for (Process process : List.of(start(), start(), start())) {
            assertThat(finish(process).status()).isZero();
        }
        assertThat(project.resolve("builds")).hasContent("build");
    }

    @Test
    void aFailedBuildRunsNothing() throws Exception {
        write("build", "#!/bin/sh\nexit 7");
        Outcome outcome = launch();
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out()).isEmpty();
        assertThat(outcome.err()).contains("the build failed");
    }

    @Test
    void anUnpackedArchiveRunsItsOwnJavaOnItsOwnJarsInOrder() throws Exception {
        write("runtime/release", "");
        write("runtime/bin/java", "#!/bin/sh\nprintf '%s\\n' own \"$@\"");
        write("lib/b.jar", "");
        write("lib/a.jar", "");
        Outcome outcome = launch();
        Path lib = project.toRealPath().resolve("lib");
        assertThat(outcome.out()).startsWith("own\n").contains("\n" + lib + "/a.jar:" + lib + "/b.jar\n");
        assertThat(outcome.err()).isEmpty();
    }

    private static Path jar(Outcome outcome) {
        List<String> words = outcome.out().lines().toList();
        return Path.of(words.get(words.indexOf("-cp") + 1));
    }

    private void write(String name, String text) throws IOException {
        Path file = project.resolve(name);
        Files.createDirectories(file.getParent());
        assertThat(Files.writeString(file, text).toFile().setExecutable(true)).isTrue();
    }

    private Outcome launch() throws IOException, InterruptedException {
        return finish(start());
    }

    private Process start() throws IOException {
        var command = new ProcessBuilder("./link", "fit", "p ~ a * b").directory(folder.toFile());
        command.environment().put("JAVA_HOME", project.resolve("jdk").toString());
        command.environment().put("MUSTER_JAVA_OPTS", "-Xmx1g -Da=*");
        return command.start();
    }

    private static Outcome finish(Process process) throws IOException, InterruptedException {
        String out = new String(process.getInputStream().readAllBytes(), UTF_8);
        String err = new String(process.getErrorStream().readAllBytes(), UTF_8);
        return new Outcome(process.waitFor(), out, err);
    }
}
