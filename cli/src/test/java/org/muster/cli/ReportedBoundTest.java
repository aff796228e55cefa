package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The vector back end says how high each site's sum went, and only those that went above a K are tried at it. */
class ReportedBoundTest {
    @TempDir
    private Path folder;

    /**
     * Each count is 1 and p is ½, so K starts at 22 and the unseen animals are Poisson with half the site's mean. The
     * loss that is allowed is about 10⁻⁷. With 4 unseen, K = 22 cuts off 3 × 10⁻¹⁰; with 7, it cuts off 5 × 10⁻⁶;
     * and with 30, K = 44 cuts off 10⁻² and K = 88 less than 10⁻¹⁶.
     */
    @ParameterizedTest
    @CsvSource({"2, 1, 22", "8, 1, 22", "14, 1, 44", "60, 1, 88", "14, 300, 44", "60, 300, 88"})
    void itCoversSitesThatHaveMoreAnimalsThanTheirCountsSuggest(int mean, int large, int bound) throws IOException {
        String counts = IntStream.range(0, 1_000)
                .mapToObj(site -> site + ",1,1," + (site >= 500 && site < 500 + large ? mean : 2))
                .collect(Collectors.joining("\n", "site,period,count,mean\n", "\n"));
        Path file = Files.writeString(folder.resolve("counts.csv"), counts);
        Outcome outcome = muster(
                "loglik",
                "nmix",
                file,
                "lambda ~ offset(log(mean))",
                "--fix",
                "p=0.5",
                "--backend",
                "simd",
                "--at",
                "{\"lambda:(Intercept)\": 0}",
                "--json");
        assertThat(outcome.status()).as(outcome.err()).isZero();
        assertThat(outcome.number("K")).isEqualTo(bound);
    }
}
