package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.muster.hmm.internal.evaluation.ParallelRanges;

/** A study with enough animals for several threads to share its design and its slices. */
class ManyHistoriesTest {
    private static final int ANIMALS = ParallelRanges.ROWS + 5_000;
    private static final String AT = "{\"Phi:(Intercept)\": 0.5, \"Phi:mass\": -1, \"p:(Intercept)\": 0}";

    @TempDir
    private Path folder;

    @Test
    void theLikelihoodIsTheClosedFormOnAnyNumberOfThreads() throws IOException {
        double expected = 0;
        for (int animal = 0; animal < ANIMALS; animal++) {
            double recapture = 0.5 / (1 + Math.exp(mass(animal) - 0.5));
            expected += Math.log(isRecaught(animal) ? recapture : 1 - recapture);
        }
        Path file = Files.write(folder.resolve("many.csv"), lines());
        String one = logLik(loglik(file, 1));
        assertThat(Double.parseDouble(one)).isCloseTo(expected, within(1e-7));
        assertThat(logLik(loglik(file, 3))).isEqualTo(one);
    }

    @Test
    void theFirstBadCovariateIsNamedOnAnyNumberOfThreads() throws IOException {
        List<String> lines = lines();
        lines.set(60_000, "11,-2");
        lines.set(ANIMALS, "11,-3");
        Path file = Files.write(folder.resolve("many.csv"), lines);
        for (int threads : new int[] {1, 3}) {
            Outcome outcome = muster("fit", "cjs", file, "Phi ~ log(mass + 1)", "--threads", threads);
            assertThat(outcome.status()).isEqualTo(2);
            assertThat(outcome.err()).contains("line 60001");
        }
    }

    private static Outcome loglik(Path file, int threads) {
        return muster("loglik", "cjs", file, "Phi ~ mass", "--at", AT, "--threads", threads, "--json");
    }

    private static String logLik(Outcome outcome) {
        return outcome.out().split("\"logLik\":", 2)[1].split("[,}]", 2)[0];
    }

    private static List<String> lines() {
        List<String> lines = new ArrayList<>(List.of("ch,mass"));
        for (int animal = 0; animal < ANIMALS; animal++) {
            lines.add((isRecaught(animal) ? "11," : "10,") + mass(animal));
        }
        return lines;
    }

    private static boolean isRecaught(int animal) {
        return animal % 3 == 0;
    }

    private static double mass(int animal) {
        return animal / 100_000.0;
    }
}
