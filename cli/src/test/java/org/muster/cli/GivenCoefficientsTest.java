package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.cli.Outcome.AT;
import static org.muster.cli.Outcome.COUNTS;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.charset.StandardCharsets;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.muster.analysis.internal.json.Value;

class GivenCoefficientsTest {
    /** Never regenerate this file: it stands for those that users have saved. */
    private static final Path VERSION_1 = Path.of(Outcome.RESOURCES, "fit-version-1.json");

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            {"p:wnid": 1}                                  | Not in the model: p:wnid
            {"p:(Intercept)": 1}                           | Missing: lambda:(Intercept), gamma:(Intercept), omega:
            {}                                             | The model has: lambda:(Intercept), gamma:(Intercept), omega:
            {"p:(Intercept)": 1, "p:(Intercept)": 1}       | Given twice: p:(Intercept)
            {"p:(Intercept)": "1"}                         | Not a finite number: p:(Intercept)
            {"p:(Intercept)": null}                        | Not a finite number: p:(Intercept)
            {"p:(Intercept)": NaN}                         | Not a finite number: p:(Intercept)
            {"p:(Intercept)": 1e999}                       | Not a finite number: p:(Intercept)
            {"p:(Intercept)":                              | not valid JSON near line 1
            {} {}                                          | not valid JSON
            [1, 2, 3, 4]                                   | does not name its coefficients
            absent.json                                    | absent.json cannot be read
            pom.xml                                        | pom.xml is not valid JSON
            {"format": "other"}                            | not a saved fit
            {"format": "muster-fit", "version": 2}         | version 2 of the format
            {"format": "muster-fit", "version": 1}         | damaged
            """)
    void badCoefficientsAreRefusedByName(String at, String cause) {
        muster("loglik", "nmix", COUNTS, "--at", at).assertRefused(cause);
    }

    @Test
    void aFileGivesWhatItsTextGivesInlineEvenInUtf16(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("at.json"), AT, StandardCharsets.UTF_16);
        Outcome outcome = muster("loglik", "nmix", COUNTS, "--at", file);
        assertThat(outcome.status()).isZero();
        assertThat(outcome).isEqualTo(muster("loglik", "nmix", COUNTS, "--at", AT));
    }

    @Test
    void aFitOfVersion1StillOpens() throws IOException {
        Outcome outcome = onExample("loglik", "--K", 40, "--at", VERSION_1);
        assertThat(outcome.err()).isEmpty();
        assertThat(outcome.number("logLik")).isCloseTo(version1().number("logLik"), within(1e-6));
    }

    @Test
    void aNewFitHasEveryKeyOfVersion1AndOpens() throws IOException {
        Outcome fit = onExample("fit");
        assertThat(fit.json("format")).isEqualTo(Value.of("muster-fit"));
        for (String[] path : new String[][] {{}, {"options"}, {"data"}, {"coefficients", "p:wind"}}) {
            assertThat(fit.keys(path)).containsAll(version1().keys(path));
        }
        Outcome loglik = onExample("loglik", "--at", fit.out());
        assertThat(loglik.err()).isEmpty();
        assertThat(loglik.number("logLik")).isCloseTo(fit.number("logLik"), within(1e-6));
    }

    @Test
    void aSavedFitWithOtherSettingsGivesAWarning() {
        onExample("states", "--at", VERSION_1, "--dynamics", "autoreg", "--K", 40, "--fix", "p[wind>5]=0.3")
                .assertWarned("--dynamics constant there, but autoreg here", "p[wind>5]=0.3");
    }

    @Test
    void aSavedFitThatDidNotConvergeGivesAWarning() throws IOException {
        String failed = version1().out().replace("\"converged\": true", "\"converged\": false");
        onExample("loglik", "--K", 40, "--at", failed).assertWarned("did not converge");
    }

    @Test
    void aModelWithoutCoefficientsNeedsNone() {
        Outcome outcome = muster(
                "loglik",
                "nmix",
                COUNTS,
                "--fix=lambda=4",
                "--fix=gamma=1",
                "--fix=omega=0.7",
                "--fix=p=0.5",
                "--json");
        assertThat(outcome.keys()).containsExactly("logLik", "gradient", "data", "K", "backend", "warnings");
        assertThat(outcome.keys("gradient")).isEmpty();
    }

    @Test
    void theSumSuitsAnyCoefficientsUnlessKIsGiven() {
        String crowded = AT.replace("1.5", "4").replace("\"p:(Intercept)\": 0", "\"p:(Intercept)\": -2.5");
        Outcome ample = muster("loglik", "nmix", COUNTS, "--at", crowded, "--K", 300, "--json");
        assertThat(muster("loglik", "nmix", COUNTS, "--at", crowded, "--json").number("logLik"))
                .isCloseTo(ample.number("logLik"), within(1e-5));
        muster("loglik", "nmix", COUNTS, "--at", crowded, "--K", 40, "--json").assertWarned("K = 40 is too small");
    }

    @Test
    void coefficientsThatMakeTheDataImpossibleAreRefused() {
        muster("loglik", "nmix", COUNTS, "--K", 20, "--at", AT.replace("1.5", "900"))
                .assertRefused("probability 0");
    }

    @Test
    void theFitThatStatesPrintedServesAsASavedFit() {
        Outcome states = muster("states", "nmix", COUNTS, "--json");

        assertThat(muster("loglik", "nmix", COUNTS, "--at", states.out(), "--json")
                        .number("logLik"))
                .isCloseTo(states.number("fit", "logLik"), within(1e-6));
    }

    @Test
    void aFitWithScaledCovariatesButNoCodingsWarnsOnOtherData(@TempDir Path elsewhere) throws IOException {
        String formula = "lambda ~ scale(elev)";
        String fit = muster("fit", "nmix", COUNTS, formula, "--json").out().replace("\"coding\"", "\"other\"");
        Path fewer = Files.write(
                elsewhere.resolve("fewer.csv"),
                Files.readAllLines(Path.of(COUNTS)).subList(0, 181));

        assertThat(muster("loglik", "nmix", COUNTS, formula, "--at", fit).err()).isEmpty();
        muster("loglik", "nmix", fewer, formula, "--at", fit, "--json").assertWarned("other data", "scale()");
    }

    @Test
    void anAbundanceOutOfAllReachIsNotChasedByAnAutomaticK() {
        String at = "{\"gamma:(Intercept)\": 13, \"omega:(Intercept)\": 1, \"p:(Intercept)\": 0}";
        Outcome outcome = muster("loglik", "nmix", COUNTS, "--initial", "scale", "--at", at, "--json");

        outcome.assertWarned("K = 40 is too small", "link scale");
    }

    @Test
    void anAbundanceBeyondTheEnginesRangeIsRefused() {
        muster("loglik", "nmix", COUNTS, "--at", AT.replace("1.5", "50")).assertRefused("too large", "link scale");
        muster("states", "nmix", COUNTS, "--at", AT.replace("1.5", "50")).assertRefused("line 2", "10^15 animals");
    }

    private static Outcome version1() throws IOException {
        return new Outcome(0, Files.readString(VERSION_1), "");
    }

    private static Outcome onExample(String command, Object... flags) {
        List<Object> call = new ArrayList<>(
                List.of(command, "nmix", COUNTS, "lambda ~ elev", "omega ~ elev", "p ~ wind", "--json"));
        call.addAll(List.of(flags));
        return muster(call.toArray());
    }
}
