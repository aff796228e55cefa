package org.muster.models.internal.capture.family;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.File;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Pattern;
import java.util.spi.ToolProvider;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

/** Follows the manual's page on adding a model, with nothing but its file and its line of registration. */
class AddingAModelTest {
    private static final Path PAGE = Path.of("../docs/internals/adding-a-model.md");
    private static final Path REGISTRY =
            Path.of("src/main/java/org/muster/models/internal/capture/family/CaptureFamilies.java");

    private static final String PROGRAM = """
            import org.muster.data.Histories;
            import org.muster.models.Specification;

            class Program {
                public static void main(String[] args) {
                    var model = Specification.of("transients").build(Histories.read(java.nio.file.Path.of(args[0])));
                    try (var likelihood = model.likelihood()) {
                        // The logits of Phi = 0.8, p = 0.6 and tau = 0.25.
                        System.out.print(likelihood.value(new double[] {Math.log(4), Math.log(1.5), -Math.log(3)}));
                    }
                }
            }
            """;

    private final Path folder;

    AddingAModelTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @Test
    void oneFileAndOneLineGiveAFamilyWithTheLikelihoodWorkedOutOnPaper() throws IOException, InterruptedException {
        List<String> blocks = Pattern.compile("```java\n(.*?)```", Pattern.DOTALL)
                .matcher(Files.readString(PAGE))
                .results()
                .map(block -> block.group(1))
                .toList();
        assertThat(blocks).hasSize(2);
        assertThat(blocks.getLast().lines()).hasSize(1);
        String registry = Files.readString(REGISTRY).replace("ALL = List.of(\n", "ALL = List.of(\n" + blocks.getLast());
        String classPath = String.join(
                File.pathSeparator,
                folder.toString(),
                System.getProperty("jdk.module.path", ""),
                System.getProperty("java.class.path"));
        String[] sources = {
            write("Transients.java", blocks.getFirst()),
            write("CaptureFamilies.java", registry),
            write("Program.java", PROGRAM)
        };
        int status = ToolProvider.findFirst("javac")
                .orElseThrow()
                .run(
                        System.out,
                        System.err,
                        "-proc:none",
                        "-cp",
                        classPath,
                        "-d",
                        folder.toString(),
                        sources[0],
                        sources[1],
                        sources[2]);
        assertThat(status).isZero();

        String histories = write("birds.csv", "ch,freq\n111,2\n101,1\n110,3\n100,5\n010,4\n1.1,1\n110,-1\n");
        String java = Path.of(System.getProperty("java.home"), "bin", "java").toString();
        Process program = new ProcessBuilder(java, "-cp", classPath, "Program", histories)
                .redirectError(folder.resolve("errors").toFile())
                .start();
        String printed = new String(program.getInputStream().readAllBytes(), UTF_8);
        assertThat(program.waitFor())
                .as(Files.readString(folder.resolve("errors")))
                .isZero();

        double phi = 0.8;
        double p = 0.6;
        double tau = 0.25;
        double unseenOnce = 1 - phi * p;
        double unseenTwice = 1 - phi + phi * (1 - p) * unseenOnce;
        double expected = 2 * Math.log((1 - tau) * phi * p * phi * p)
                + Math.log((1 - tau) * phi * (1 - p) * phi * p)
                + 3 * Math.log((1 - tau) * phi * p * unseenOnce)
                + 5 * Math.log(tau + (1 - tau) * unseenTwice)
                + 4 * Math.log(tau + (1 - tau) * unseenOnce)
                + Math.log((1 - tau) * phi * phi * p)
                + Math.log((1 - tau) * phi * p);
        assertThat(Double.parseDouble(printed)).isCloseTo(expected, within(1e-12));
    }

    private String write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text).toString();
    }
}
