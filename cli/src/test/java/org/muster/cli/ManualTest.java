package org.muster.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs each program in the library's manual. */
class ManualTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern PROGRAM_AND_OUTPUT =
            Pattern.compile("```java\n(.*?)```\\s*```text\n(.*?)```", Pattern.DOTALL);

    @Test
    void eachProgramPrintsWhatThePageSays(@TempDir Path folder) throws Exception {
        List<MatchResult> programs = PROGRAM_AND_OUTPUT
                .matcher(Files.readString(ROOT.resolve("docs/reference/library.md")))
                .results()
                .toList();
        assertThat(programs).hasSizeGreaterThanOrEqualTo(2);
        for (MatchResult program : programs) {
            Path source = Files.writeString(folder.resolve("Example.java"), program.group(1));
            Path errors = folder.resolve("errors.txt");
            List<String> command = new ArrayList<>(Outcome.jvmTuning());
            command.addFirst(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString());
            command.addAll(List.of(
                    "--add-modules=jdk.incubator.vector",
                    "-cp",
                    System.getProperty("java.class.path"),
                    source.toString()));
            Process process = new ProcessBuilder(command)
                    .directory(ROOT.toFile())
                    .redirectError(errors.toFile())
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
            assertThat(output).isEqualToNormalizingNewlines(program.group(2));
        }
    }
}
