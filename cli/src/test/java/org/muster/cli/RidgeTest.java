package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.muster.analysis.internal.json.Value;

/** Fits whose maximum is at the end of a nearly level ridge. */
class RidgeTest {
    /** Simulated with about 210 animals at the first occasion, which is confounded with the first p. */
    private static final String POPAN = Outcome.RESOURCES + "conformance/awkward/popan.csv";

    private static final Value FLAGGED = Value.of("not identifiable");

    private final Path folder;

    RidgeTest(@TempDir Path folder) {
        this.folder = folder;
    }

    @Test
    void theFirstAbundanceIsFlaggedAndTheLaterOnesAreNot() {
        Outcome fit = muster("fit", "js", POPAN, "p ~ time", "pent ~ time", "--json");

        assertThat(fit.column("population", "parameter").subList(1, 6)).containsOnly(Value.of("abundance"));
        assertThat(fit.column("population", "status").get(1)).isEqualTo(FLAGGED);
        assertThat(fit.column("population", "upper").get(1)).isEqualTo(Value.ABSENT);
        assertThat(fit.column("population", "status").subList(2, 6)).containsOnly(Value.of("estimated"));
        assertThat(fit.err()).contains("Not identifiable").doesNotContainPattern("(?i)\\bfix\\b");
    }

    @Test
    void aSavedFitPredictsWithTheSameFlagsAndIntervals() throws IOException {
        Path saved = folder.resolve("saved");
        Outcome fit = muster("fit", "js", POPAN, "Phi ~ time", "p ~ time", "pent ~ time", "--out", saved, "--json");
        Path times = Files.write(folder.resolve("times.csv"), List.of("time", "1", "2", "3", "4", "5"));

        Outcome predicted = muster("predict", saved, times, "--parameter", "Phi", "--json");

        assertThat(predicted.column("predictions", "se").getLast()).isEqualTo(Value.ABSENT);
        for (String limit : List.of("se", "lower", "upper")) {
            assertThat(rounded(predicted.column("predictions", limit)))
                    .isEqualTo(rounded(fit.column("natural", limit).subList(0, 5)));
        }
    }

    private static List<Long> rounded(List<Value> numbers) {
        return numbers.stream()
                .map(each -> each.equals(Value.ABSENT) ? -1 : Math.round(1e6 * Outcome.number(each)))
                .toList();
    }

    @Test
    void damagedProfilePointsAreRefused() throws IOException {
        String json =
                muster("fit", "js", POPAN, "p ~ time", "pent ~ time", "--json").out();
        Path file = Files.writeString(folder.resolve("fit.json"), json.replaceFirst("(\"change\": *\\[)", "$1 0,"));
        Path times = Files.write(folder.resolve("times.csv"), List.of("time", "2"));

        muster("predict", file, times).assertRefused("profilePoints", "does not match");
    }

    /** The second counts vary a little more than Poisson's, so none is thought to survive, but half may have. */
    @Test
    void recruitmentIsNotPreciseBecauseSurvivalIsAtZero() throws IOException {
        Path file = Files.write(
                folder.resolve("counts.csv"),
                List.of(
                        "site,period,visit,count",
                        "A,1,1,20",
                        "A,2,1,15",
                        "B,1,1,20",
                        "B,2,1,25",
                        "C,1,1,20",
                        "C,2,1,16",
                        "D,1,1,20",
                        "D,2,1,24"));

        Outcome fit = muster("fit", "nmix", file, "--fix", "p=1", "--profile", "gamma", "--json");

        assertThat(fit.json("coefficients", "omega:(Intercept)", "status")).isEqualTo(Value.of("boundary"));
        assertThat(fit.number("coefficients", "gamma:(Intercept)", "profileLower"))
                .isLessThan(Math.log(10));
        assertThat(fit.json("coefficients", "gamma:(Intercept)", "status")).isEqualTo(FLAGGED);
    }
}
