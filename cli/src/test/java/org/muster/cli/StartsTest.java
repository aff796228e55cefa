package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.analysis.internal.json.Value;

/** The histories of Dupuis (1995) have two maxima when survival is 1, at deviances of 408.53 and 411.58. */
class StartsTest {
    private static final Path DUPUIS =
            Path.of(Outcome.RESOURCES, "conformance/published/two-maxima-survival-fixed.inp");

    private static Outcome fit(Object... flags) {
        Stream<Object> call = Stream.of("fit", "multistate", DUPUIS, "--fix", "S=1", "--json");
        return muster(Stream.concat(call, Stream.of(flags)).toArray());
    }

    private static void assertDeviance(Outcome fit, double deviance) {
        assertThat(-2 * fit.number("logLik")).isCloseTo(deviance, within(0.01));
    }

    /** Returns the lower maximum, as the fit names it. */
    private static String rival() {
        Outcome fit = fit();
        return fit.keys("starts", "rival", "estimates").stream()
                .map(name -> "\"" + name + "\": " + fit.number("starts", "rival", "estimates", name))
                .collect(Collectors.joining(", ", "{", "}"));
    }

    @Test
    void theLowerMaximumIsNamedAsARival() {
        Outcome fit = fit();
        assertDeviance(fit, 408.53);
        assertThat(-2 * fit.number("starts", "rival", "logLik")).isCloseTo(411.58, within(0.01));
        assertThat(fit.number("starts", "agreed")).isStrictlyBetween(1.0, fit.number("starts", "tried"));
        fit.assertWarned("Another maximum", "-205.79 against -204.27", "Psi:");
    }

    @Test
    void givenValuesLeadToTheirOwnMaximumOnlyIfTheyAreTheOneStart() {
        String lower = rival();
        Outcome alone = fit("--at", lower, "--starts", 1);
        assertDeviance(alone, 411.58);
        assertThat(alone.number("starts", "tried")).isOne();
        assertThat(alone.json("starts", "rival")).isEqualTo(Value.ABSENT);
        assertDeviance(fit("--at", lower), 408.53);
        assertThat(fit("--at", lower, "--starts", 17).number("starts", "tried")).isEqualTo(17);
    }

    @Test
    void aSavedFitOfALargerModelGivesTheValuesThatTheTwoShare(@TempDir Path folder) {
        Path saved = folder.resolve("larger");
        assertThat(fit("p ~ Time", "--out", saved).status()).isZero();
        assertDeviance(fit("--at", saved, "--starts", 1), 408.53);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"p:wnid": 1}              | Not in the model: p:wnid
            {"p:(Intercept)": "high"}  | Not a finite number: p:(Intercept)
            {"p:(Intercept)": -1e300}  | at the starting values that were given
            """)
    void badStartingValuesAreRefused(String at, String cause) {
        fit("--at", at).assertRefused(cause);
    }

    @Test
    void theReportSaysHowManyStartsAgreed(@TempDir Path folder) throws IOException {
        Path saved = folder.resolve("fit");
        long agreed = (long) fit("--starts", 20, "--out", saved).number("starts", "agreed");
        assertThat(muster("report", saved, "--replicates", 0).status()).isZero();
        assertThat(Files.readString(saved.resolve("report.html")))
                .contains(agreed + " of 20 reached", "Another maximum");
    }

    /** Survival over an interval is a power of that over a unit, so the unit cannot change the maximum. */
    @ParameterizedTest
    @ValueSource(doubles = {365, 1 / 365.0})
    void theUnitOfTimeDoesNotChangeTheMaximum(double length) {
        Path histories = DUPUIS.resolveSibling("two-maxima-with-deaths.inp");
        String intervals = (length + ",").repeat(5) + length;
        assertDeviance(muster("fit", "multistate", histories, "--intervals", intervals, "--json"), 466.033);
    }
}
