package org.muster.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.File;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.regex.MatchResult;
import java.util.regex.Pattern;
import javax.tools.ToolProvider;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Compiles and runs each program in the manual. */
@Tag("extended")
class ManualTest {
    private static final Path ROOT = Path.of("..");
    private static final Pattern PROGRAM_AND_OUTPUT =
            Pattern.compile("```java\n(.*?)```\\s*```text\n(.*?)```", Pattern.DOTALL);

    @Test
    void eachProgramOnTheLibraryPrintsWhatThePageSays(@TempDir Path folder) throws Exception {
        assertThat(checkPrograms("docs/reference/library.md", folder)).isGreaterThanOrEqualTo(2);
    }

    @Test
    void eachHiddenMarkovModelPrintsWhatItsPageSays(@TempDir Path folder) throws Exception {
        assertThat(checkPrograms("docs/reference/hmm-batch.md", folder)).isEqualTo(2);
    }

    @Test
    void aNonlinearModelOfCountsIsFittedAsItsPageSays(@TempDir Path folder) throws Exception {
        assertThat(checkPrograms("docs/reference/count-batch.md", folder)).isEqualTo(1);
    }

    @Test
    void theTutorialInJavaGoesFromTheWorkbookToTheReport(@TempDir Path folder) throws Exception {
        assertThat(checkPrograms("docs/start/java.md", folder)).isEqualTo(1);
        assertThat(folder.resolve("full/report.html")).content(UTF_8).contains("Parametric bootstrap", "0.224");
    }

    /** Runs a page's programs in a folder that has the examples, and returns how many there were. */
    private static int checkPrograms(String page, Path folder) throws Exception {
        Files.createSymbolicLink(
                folder.resolve("examples"), ROOT.resolve("examples").toRealPath());
        List<MatchResult> programs = PROGRAM_AND_OUTPUT
                .matcher(Files.readString(ROOT.resolve(page)))
                .results()
                .toList();

        for (MatchResult program : programs) {
            Path source = Files.writeString(folder.resolve("Example.java"), program.group(1));
            // This JVM's compiler is warm after the first program, and a new one's would never be.
            String classPath = System.getProperty("java.class.path");
            var messages = new ByteArrayOutputStream();
            int status = ToolProvider.getSystemJavaCompiler()
                    .run(null, null, messages, "-proc:none", "-cp", classPath, source.toString());
            assertThat(status).as(messages.toString(UTF_8)).isZero();

            Path errors = folder.resolve("errors.txt");
            List<String> command = new ArrayList<>(Outcome.jvmTuning());
            command.addFirst(
                    Path.of(System.getProperty("java.home"), "bin", "java").toString());
            command.addAll(List.of(
                    "--add-modules=jdk.incubator.vector", "-cp", folder + File.pathSeparator + classPath, "Example"));
            Process process = new ProcessBuilder(command)
                    .directory(folder.toFile())
                    .redirectError(errors.toFile())
                    .start();
            String output = new String(process.getInputStream().readAllBytes(), UTF_8);
            assertThat(process.waitFor()).as(Files.readString(errors)).isZero();
            assertThat(output).isEqualToNormalizingNewlines(program.group(2));
        }
        return programs.size();
    }
}
