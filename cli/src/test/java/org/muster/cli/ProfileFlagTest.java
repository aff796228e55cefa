package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.cli.Outcome.COLONIES;
import static org.muster.cli.Outcome.COUNTS;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.analysis.internal.json.Value;

class ProfileFlagTest {
    /** Half the 95% quantile of chi-square with one degree of freedom. */
    private static final double FALL = 3.841458820694124 / 2;

    @TempDir
    private Path folder;

    @Test
    void whereAllSurvivedTheLowerLimitIsTheBinomials() throws IOException {
        Path data = Files.writeString(folder.resolve("fates.csv"), "ch,freq,sex\n10,8,f\n11,2,f\n10,20,m\n");
        Path out = folder.resolve("out");

        Outcome fit = muster("fit", "known-fate", data, "--profile", "S ~ sex", "--json", "--out", out);

        assertThat(fit.numbers("natural", "profileLower")[1]).isCloseTo(Math.exp(-FALL / 20), within(1e-6));
        assertThat(fit.numbers("natural", "profileUpper")[1]).isEqualTo(1);
        assertThat(fit.column("natural", "profileUpperStatus")).containsExactly(Value.of("found"), Value.of("open"));
        assertThat(fit.json("coefficients", "S:sexm", "profileUpper")).isEqualTo(Value.ABSENT);
        assertThat(Files.readAllLines(out.resolve("coefficients.csv")).getFirst())
                .isEqualTo(
                        "coefficient,estimate,se,lower,upper,status,profileLower,profileUpper,profileLowerStatus,profileUpperStatus");
        assertThat(muster("fit", "known-fate", data, "S ~ sex", "--profile").out())
                .containsPattern("sex = m +1.000 +0.908 to 1.000 +open above");
    }

    @ParameterizedTest
    @ValueSource(strings = {"profileLower", "profileUpper"})
    void aFitWithSurvivalFixedAtALimitIsWorseByHalfOfChiSquare(String limit) {
        Outcome fit = muster("fit", "nmix", COUNTS, "--profile", "omega", "--json");
        double survival = Outcome.number(fit.column("natural", limit).get(2));

        Outcome fixed = muster("fit", "nmix", COUNTS, "--fix", "omega=" + survival, "--json");

        assertThat(fit.number("logLik") - fixed.number("logLik")).isCloseTo(FALL, within(1e-4));
        assertThat(fit.json("coefficients", "p:(Intercept)", limit)).isEqualTo(Value.ABSENT);
    }

    @Test
    void movementAmongThreeStrataIsNotLinearAndGetsNoInterval() {
        Outcome fit = muster("fit", "multistate", COLONIES, "Psi ~ -1 + tostratum", "--profile", "*", "--json");

        for (Value row : fit.items("natural")) {
            var fields = (Value.Fields) row;
            assertThat(fields.get("profileLowerStatus"))
                    .isEqualTo(fields.get("parameter").equals(Value.of("Psi")) ? Value.ABSENT : Value.of("found"));
        }
    }

    @Test
    void anIntervalThatKCutsShortIsWarnedOf() throws IOException {
        Path data = Files.writeString(folder.resolve("once.csv"), "site,period,count\na,1,2\nb,1,1\nc,1,4\n");

        Outcome fit = muster("fit", "nmix", data, "--K", 50, "--profile", "lambda:*", "--json");

        fit.assertWarned("K cuts short the profile interval of lambda");
        assertThat(fit.json("coefficients", "lambda:(Intercept)", "profileUpperStatus"))
                .isEqualTo(Value.of("truncated"));
    }

    @Test
    void aPatternThatMatchesNothingIsRefused() {
        muster("fit", "nmix", COUNTS, "--profile", "Phi").assertRefused("matches no coefficient", "omega:(Intercept)");
    }
}
