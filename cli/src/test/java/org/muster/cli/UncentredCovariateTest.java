package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import java.util.Random;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.analysis.internal.json.Value;

/** The origin of a covariate changes neither what the data determine nor the error of its highest power. */
class UncentredCovariateTest {
    private final Path file;

    UncentredCovariateTest(@TempDir Path folder) throws IOException {
        var random = new Random(1);
        List<String> lines = new ArrayList<>(List.of("ch,x,year,northing"));
        for (int animal = 0; animal < 2_000; animal++) {
            int x = random.nextInt(5) - 2;
            var history = new StringBuilder("1");
            boolean isAlive = true;
            while (history.length() < 5) {
                isAlive &= random.nextDouble() < 0.7 + 0.05 * x;
                history.append(isAlive && random.nextBoolean() ? '1' : '0');
            }
            lines.add(history + "," + x + "," + (2_000 + x) + "," + (5_000_000 + x));
        }
        file = Files.write(folder.resolve("birds.csv"), lines);
    }

    @ParameterizedTest
    @CsvSource({"x + I(x^2), I(x^2), year + I(year^2), I(year^2)", "x, x, northing, northing"})
    void theHighestPowerKeepsItsStandardError(String centred, String power, String uncentred, String itsPower) {
        assertThat(fit(uncentred).number("coefficients", "Phi:" + itsPower, "se"))
                .isCloseTo(fit(centred).number("coefficients", "Phi:" + power, "se"), withinPercentage(0.01));
    }

    @Test
    void aRedundantTermHasNoStandardError() {
        Outcome fit = fit("year + I(year^2) + I(x^2)");

        assertThat(fit.json("coefficients", "Phi:I(x^2)", "se")).isEqualTo(Value.ABSENT);
        assertThat(fit.json("coefficients", "p:(Intercept)", "status")).isEqualTo(Value.of("estimated"));
    }

    private Outcome fit(String terms) {
        return muster("fit", "cjs", file, "Phi ~ " + terms, "--json");
    }
}
