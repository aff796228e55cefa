package org.muster.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import javax.imageio.ImageIO;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.analysis.internal.fit.LogLikelihoodView;
import org.muster.analysis.internal.json.Value;
import org.muster.cli.bench.AlteredBackend;
import org.muster.hmm.internal.spi.Backend;

class BenchCommandTest {
    @TempDir
    private Path folder;

    @Test
    @Tag("extended")
    void itTimesEveryBackendAndSavesWhatItPrints() throws IOException {
        Outcome outcome = muster(
                "bench", "--states", 2, "--batch", 16, "--seconds", 0.01, "--threads", 1, "--json", "--out", folder);
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.keys()).containsExactly("machine", "threads", "backends", "unusable", "results", "warnings");
        assertThat(outcome.keys("machine")).containsExactly("cpu", "cores", "os", "jvm");
        assertThat(outcome.json("machine", "cpu")).isNotEqualTo(Value.of("unknown processor"));
        assertThat(outcome.keys("backends")).endsWith("simd", "scalar");
        assertThat(outcome.number("backends", "simd", "peak")).isPositive();
        assertThat(outcome.number("backends", "simd", "gradientDifference")).isLessThan(1e-12);
        int rows = 2 * outcome.keys("backends").size();
        assertThat(outcome.numbers("results", "speedUp")).hasSize(rows).endsWith(1.0, 1.0);

        assertThat(folder.resolve("bench.json")).content(UTF_8).isEqualTo(outcome.out());
        assertThat(Files.readAllLines(folder.resolve("bench.csv")))
                .hasSize(1 + rows)
                .startsWith("sweep,family,K,states,chains,backend,gradient,timedChains,seconds,spread,"
                        + "stepsPerSecond,shareOfPeak,speedUp,abundance");
        // A machine without fonts cannot draw.
        if (!outcome.err().contains("cannot draw")) {
            assertThat(ImageIO.read(folder.resolve("bench.png").toFile()).getWidth())
                    .isGreaterThan(1_000);
        }
    }

    @ParameterizedTest
    @CsvSource({
        "--K, 0, --K cannot be 0",
        "--K, '10,9999', --K cannot be 9999",
        "--K, ',', --K is empty",
        "--sites, 1e5, is not a whole number",
        "--states, 513, from 1 to 512",
        "--abundance, 0, --abundance cannot be 0",
        "--batch, -1, --batch cannot be -1",
        "--seconds, NaN, --seconds cannot be NaN",
        "--threads, 0, --threads cannot be 0",
        "--backend, abacus, no back end named"
    })
    void aWrongFlagIsRefused(String flag, String value, String words) {
        muster("bench", flag, value).assertRefused(words);
    }

    @Test
    void earlierResultsAreKept() throws IOException {
        Path chart = Files.writeString(folder.resolve("bench.png"), "earlier");
        muster("bench", "--out", folder).assertRefused("--force");
        assertThat(chart).hasContent("earlier");
    }

    @Test
    void aWrongBackendOnTheClassPathEndsItWithStatus1AndNoResults() throws Exception {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(Backend.class.getName()), AlteredBackend.class.getName());
        Outcome outcome = Outcome.inNewJvm(folder, List.of(), "bench --K 10 --batch 8 --out results");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err())
                .startsWith("Error: The altered and scalar back ends disagree on 8 sites at K = 10: the gradients");
        assertThat(outcome.out()).isEmpty();
        assertThat(folder.resolve("results")).doesNotExist();
    }

    @Test
    void aJdkThatCannotDrawLosesOnlyTheChart() throws Exception {
        Outcome outcome = Outcome.inNewJvm(
                folder,
                List.of("--limit-modules=jdk.management"),
                "bench --states 2 --batch 8 --seconds 0.01 --out results");
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.err()).contains("Java cannot draw here");
        assertThat(outcome.out()).contains("Dense chains by states", "simd cannot run");
        assertThat(folder.resolve("results").toFile().list()).containsExactlyInAnyOrder("bench.json", "bench.csv");
    }

    @Test
    void otherCommandsDoNotLoadThePlottingLibrary() throws Exception {
        Files.copy(Path.of(Outcome.COUNTS), folder.resolve("counts.csv"));
        Outcome outcome = Outcome.inNewJvm(
                folder,
                List.of("-verbose:class"),
                "loglik nmix counts.csv --K 30 --fix lambda=4 --fix gamma=1 --fix omega=0.7 --fix p=0.5");
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out()).contains(LogLikelihoodView.class.getName()).doesNotContain("org.jfree", "java.awt");
    }
}
