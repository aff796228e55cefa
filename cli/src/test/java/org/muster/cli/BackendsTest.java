package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Tag;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.analysis.internal.json.Value;
import org.muster.cli.bench.AlteredBackend;
import org.muster.hmm.internal.spi.Backend;

/** {@code muster backends}, and what the other commands do about devices. */
class BackendsTest {
    private static final String FIXED = " --fix gamma=1 --fix omega=0.7 --fix p=0.5";

    @TempDir
    private Path folder;

    private Outcome with(Class<? extends Backend> backend, String call) throws IOException, InterruptedException {
        Path services = Files.createDirectories(folder.resolve("META-INF/services"));
        Files.writeString(services.resolve(Backend.class.getName()), backend.getName());
        return Outcome.inNewJvm(
                folder,
                List.of(
                        "-XX:ActiveProcessorCount=1",
                        "-Duser.home=/home/ada",
                        "--add-exports=java.base/jdk.internal.module=ALL-UNNAMED"),
                call);
    }

    @Test
    void itListsEachBackendAndWhatAutoWouldDo() {
        Outcome outcome = muster("backends", "--json");
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.keys()).containsExactly("backends", "auto");
        assertThat(outcome.keys("backends")).endsWith("simd", "scalar");
        assertThat(outcome.keys("backends", "simd")).containsExactly("usable", "kind", "device", "reason");
        assertThat(outcome.json("backends", "simd", "kind")).isEqualTo(Value.of("CPU"));
        assertThat(outcome.json("auto", "small")).isEqualTo(Value.of("simd"));
    }

    @Test
    void oneThatCannotRunIsListedWithItsCure() throws Exception {
        Outcome outcome = Outcome.inNewJvm(folder, List.of(), "backends");
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.out())
                .containsPattern("simd +no")
                .containsPattern("simd cannot run: .*--add-modules")
                .containsPattern("auto uses .*scalar");
    }

    @Test
    void aRightBackendIsVerified() {
        Outcome outcome = muster("backends", "--verify", "--backend", "simd", "--json");
        assertThat(outcome.status()).as(outcome.out()).isZero();
        assertThat(outcome.keys()).containsExactly("muster", "machine", "backends", "passed", "checks");
        double[] gaps = outcome.numbers("checks", "gradient");
        assertThat(gaps).hasSizeGreaterThan(30);
        assertThat(DoubleStream.of(gaps).max().orElseThrow()).isStrictlyBetween(0.0, 1e-7);
    }

    @Test
    @Tag("extended")
    void verifyingGoesOnAfterAWrongAnswerAndEndsWithStatus1() throws Exception {
        Outcome outcome = with(AlteredBackend.class, "backends --verify --backend altered");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out())
                .contains("altered (CPU): an abacus", "checks FAILED")
                .containsPattern("600 periods +0 +1e-02 +0 +0 +0 +FAILED")
                .containsPattern("of 131 states .* ok");
    }

    @Test
    @Tag("extended")
    void verifyingGoesOnAfterAnErrorAndKeepsTheUsersNameOut() throws Exception {
        Outcome outcome = with(FaultyBackend.class, "backends --verify --backend faulty");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.out())
                .contains("600 periods: No room for ~/kernel.", "of 131 states: No room.")
                .doesNotContain("ada/");
    }

    @ParameterizedTest
    @CsvSource({
        "backends --backend simd, Add --verify",
        "backends --verify --backend scalar, nothing to verify",
        "backends --verify --backend simd:0, no back end named"
    })
    void aWrongCallIsRefused(String call, String words) {
        muster((Object[]) call.split(" ")).assertRefused(words);
    }

    @ParameterizedTest
    @CsvSource({"fit nmix, " + Outcome.COUNTS, "sample multistate, " + Outcome.COLONIES})
    void aFailingDeviceIsFreedAndEndsTheCommandWithItsMessage(String command, Path data) throws Exception {
        Files.copy(data, folder.resolve("data.csv"));
        Outcome outcome = with(FaultyBackend.class, command + " data.csv --backend faulty");
        assertThat(outcome.status()).isEqualTo(1);
        assertThat(outcome.err().lines())
                .satisfiesExactly(
                        first -> assertThat(first).isEqualTo("freed"),
                        second -> assertThat(second).startsWith("Error: No room"));
    }

    @ParameterizedTest
    @CsvSource({
        "10, 25, --K 100, false",
        "40000, 25, --K 100, true",
        "40000, 25, '', false",
        "1000, 200, --K 600, false"
    })
    void autoTriesADeviceOnlyWhereItWouldSaveWorkAndWarnsIfItFails(int sites, int count, String bound, boolean tries)
            throws Exception {
        Files.writeString(
                folder.resolve("counts.csv"),
                IntStream.range(0, sites)
                        .mapToObj(site -> site + ",1," + (count + site % 3))
                        .collect(Collectors.joining("\n", "site,period,count\n", "\n")));
        Outcome outcome = with(
                FaultyBackend.class,
                ("loglik nmix counts.csv --json --fix lambda=" + 2 * count + FIXED + " " + bound).strip());
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.err().contains("freed")).isEqualTo(tries);
        assertThat(outcome.out().contains("since faulty failed: No room")).isEqualTo(tries);
    }
}
