package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.cli.Outcome.COUNTS;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.regex.Matcher;
import java.util.regex.Pattern;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;

class LimitsTest {
    @TempDir
    private Path folder;

    private Path counts(int periods, int stride) throws IOException {
        return Files.writeString(
                folder.resolve("counts.csv"),
                IntStream.range(0, periods)
                        .mapToObj(t -> "a," + t * stride + "," + (2 + t % 3) + "\n")
                        .collect(Collectors.joining("", "site,period,count\n", "")));
    }

    private Outcome withHeap(String heap, String call) throws IOException, InterruptedException {
        return Outcome.inNewJvm(
                folder, List.of(heap, "-XX:+UseSerialGC", "-Xmn4m", "--add-modules=jdk.incubator.vector"), call);
    }

    @Test
    void flagsBeyondTheirLimitsAreRefused() {
        muster("fit", "nmix", COUNTS, "--threads", 4_097).assertRefused("at most 4096");
        muster("sample", "nmix", COUNTS, "--draws", 10_000_001).assertRefused("--draws", "at most 10000000");
        muster("sample", "nmix", COUNTS, "--warmup", 10_000_001).assertRefused("--warmup", "at most 10000000");
        muster("sample", "nmix", COUNTS, "--draws", 10_000_000, "--chains", 1_000)
                .assertRefused("draws in all");
    }

    @Test
    void studiesThatAreTooLongAreRefused() throws IOException {
        muster("fit", "nmix", counts(101, 1_000)).assertRefused("are 100,001, and the most is 100,000");
        Path histories = Files.writeString(folder.resolve("long.csv"), "ch\n" + "1".repeat(100_001) + "\n");
        muster("fit", "cjs", histories).assertRefused("100,001 occasions");
    }

    @Test
    void memoryFollowsNeitherKNorAbundance() throws Exception {
        counts(10, 1);
        String fixes = " --fix p=3e-9 --fix omega=0.5 --fix gamma=5e8 --fix lambda=1e9";

        Outcome states = withHeap("-Xmx36m", "states nmix counts.csv --K 2000000000 --json" + fixes);

        assertThat(states.status()).as(states.err()).isZero();
        assertThat(states.number("totals", "9", "mean")).isCloseTo(1e9, within(100.0));
    }

    @Test
    void aJobThatCannotFitIsRefusedAndRunsWithTheHeapThatItAsksFor() throws Exception {
        counts(40_000, 1);
        Files.writeString(folder.resolve("at.json"), Outcome.AT);
        String call = "loglik nmix counts.csv --at at.json";

        Outcome refused = withHeap("-Xmx48m", call);

        refused.assertRefused("these counts would need at least", "fewer periods");
        Matcher advice = Pattern.compile("-Xmx\\d+m").matcher(refused.err());
        assertThat(advice.find()).isTrue();
        assertThat(withHeap(advice.group(), call).status()).isZero();
    }
}
