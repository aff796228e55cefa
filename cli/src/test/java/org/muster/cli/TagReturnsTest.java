package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** The commands, on studies whose animals are caught only to be marked. */
class TagReturnsTest {
    private static final String DUCKS = "../examples/ducks.csv";
    private static final String YOUNG = "I(marked == \"young\" & Age == 0)";

    /** The adults among the ducks. */
    private static final String ADULTS = """
        recovery matrix group=1;
        32 17  7  5  3  4;
           29 28 10  4  7;
              23 22 16  6;
                 27 16  9;
                    32 19;
        400 400 400 400 400;
        """;

    private static final String RELEASES = """
        ch,freq
        1000000000,4000
        0010000000,4000
        0000100000,4000
        0000001000,4000
        """;

    private final Path folder;

    TagReturnsTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private Path write(String name, String text) throws IOException {
        return Files.writeString(folder.resolve(name), text);
    }

    private static double logit(double chance) {
        return Math.log(chance / (1 - chance));
    }

    private static void assertSame(Outcome classic, Outcome fit, String parameter, int occasions) {
        for (int t = 1; t <= occasions; t++) {
            String name = parameter + ":time" + t;
            double estimate = 1 / (1 + Math.exp(-fit.number("coefficients", name, "estimate")));
            double error = estimate * (1 - estimate) * fit.number("coefficients", name, "se");
            assertThat(classic.number(parameter, "" + t, "estimate")).as(name).isCloseTo(estimate, within(1e-5));
            assertThat(classic.number(parameter, "" + t, "se")).as(name).isCloseTo(error, within(1e-5));
        }
    }

    @Test
    void theExampleRecoversTheTruth() {
        muster("fit", "brownie", DUCKS, "S ~ " + YOUNG, "f ~ " + YOUNG, "--json")
                .assertRecovered(Map.of(
                        "S:(Intercept)",
                        logit(0.65),
                        "S:" + YOUNG + "TRUE",
                        logit(0.45) - logit(0.65),
                        "f:(Intercept)",
                        logit(0.07),
                        "f:" + YOUNG + "TRUE",
                        logit(0.11) - logit(0.07)));
    }

    @Test
    void theClosedFormsAreTheMaximumOfBothForms() throws IOException {
        Path adults = write("adults.inp", ADULTS);
        Outcome classic = muster("classic", "brownie", adults, "--json");
        Outcome brownie = muster("fit", "brownie", adults, "S ~ -1 + time", "f ~ -1 + time", "--json");
        Outcome seber = muster("fit", "seber", adults, "S ~ -1 + time", "r ~ -1 + time", "--json");
        assertThat(classic.number("S", "1", "estimate")).isCloseTo(36 / 78.0, within(1e-12));
        assertSame(classic, brownie, "S", 4);
        assertSame(classic, brownie, "f", 5);
        assertSame(classic, seber, "S", 4);
        assertThat(seber.number("logLik")).isCloseTo(brownie.number("logLik"), within(1e-6));
    }

    /** The closed form of the first survival is 60 / 20. */
    @Test
    void whereSurvivalWouldBeTooHighBothFormsHaveTheSameMaximum() throws IOException {
        Path file = write("high.csv", "year,released,1,2\n1,200,40,60\n2,200,,20\n");
        Outcome brownie = muster("fit", "brownie", file, "f ~ time", "--json");
        brownie.assertWarned("S + f reaches its limit");
        assertThat(brownie.number("logLik"))
                .isCloseTo(
                        muster("fit", "seber", file, "S ~ time", "r ~ time", "--json")
                                .number("logLik"),
                        within(1e-6));
    }

    /** The expected values are the maximum with min(S, 1 − f) unrounded, by SciPy's Nelder-Mead. */
    @Test
    void aMaximumAtWhichSurvivalAndRecoveryJustReachOneIsFoundWithAWarning() throws IOException {
        Path file = write("corner.csv", """
            year,released,1,2,3,4
            1,100,9,10,7,7
            2,100,,11,11,4
            3,100,,,7,6
            4,100,,,,10
            """);
        Outcome fit = muster("fit", "brownie", file, "f ~ time", "--json");
        assertThat(fit.status()).isZero();
        fit.assertWarned("S + f reaches its limit", "seber");
        assertThat(fit.number("logLik")).isCloseTo(-274.39618, within(1e-3));
        assertThat(fit.numbers("natural", "estimate")[0]).isCloseTo(0.88852, within(4e-4));
    }

    /** The expected values are from SciPy's chi2_contingency. */
    @Test
    void eachReleaseIsTestedAgainstTheEarlierOnes() throws IOException {
        Outcome summary = muster("summary", "seber", write("adults.inp", ADULTS), "--json");
        assertThat(summary.numbers("tests", "df")).containsExactly(4, 3, 2, 1);
        assertThat(summary.numbers("tests", "chiSquare"))
                .containsExactly(new double[] {3.337464, 8.792485, 0.452482, 0.090696}, within(1e-6));
    }

    private Path simulate(String model, String formula, Map<String, Double> truths) throws IOException {
        String json = truths.entrySet().stream()
                .map(truth -> '"' + truth.getKey() + "\": " + truth.getValue())
                .collect(Collectors.joining(", ", "{", "}"));
        Outcome drawn = muster(
                "simulate", model, write("design.csv", RELEASES), formula, "--at", write("at.json", json), "--seed=1");
        return write("drawn.csv", drawn.out());
    }

    @ParameterizedTest
    @CsvSource({"seber, r", "brownie, f", "tag-resight, r R Rprime", "barker, p r R Rprime"})
    void simulatedCoefficientsAreRecoveredWithAnEffectOfMarking(String model, String others) throws IOException {
        Map<String, Double> truths = Arrays.stream(others.split(" "))
                .collect(Collectors.toMap(name -> name + ":(Intercept)", name -> -1.8 + 0.1 * name.length()));
        truths.putAll(Map.of("S:(Intercept)", 0.8, "S:I(Age == 0)TRUE", -0.7));
        String formula = "S ~ I(Age == 0)";
        muster("fit", model, simulate(model, formula, truths), formula, "--json")
                .assertRecovered(truths);
    }

    @Test
    void barkersClosedFormsAreTheMaximumOfTagResight() throws IOException {
        Path drawn = simulate(
                "tag-resight",
                "S ~ 1",
                Map.of("S:(Intercept)", 0.5, "r:(Intercept)", -1.0, "R:(Intercept)", -0.5, "Rprime:(Intercept)", -0.5));
        assertSame(
                muster("classic", "barker", drawn, "--json"),
                muster("fit", "tag-resight", drawn, "S ~ -1 + time", "r ~ time", "R ~ time", "Rprime ~ time", "--json"),
                "S",
                3);
    }

    @Test
    void theTwoFormsAreComparedWhateverTheFilesLayout() throws IOException {
        Path table = write(
                "adults.csv",
                String.join("\n", Files.readAllLines(Path.of(DUCKS)).subList(0, 6)));
        muster("fit", "seber", write("adults.inp", ADULTS), "--out", folder.resolve("seber"));
        muster("fit", "brownie", table, "--out", folder.resolve("brownie"));
        Outcome comparison = muster("compare", folder.resolve("seber"), folder.resolve("brownie"), "--json");
        assertThat(comparison.numbers("fits", "weight")).containsExactly(new double[] {0.5, 0.5}, within(1e-6));
    }

    @ParameterizedTest
    @CsvSource({"brownie", "tag-resight"})
    void aSavedFitServesTheOtherCommands(String model) throws IOException {
        Path fit = folder.resolve("fit");
        Outcome fitted = muster("fit", model, DUCKS, "S ~ marked", "--out", fit, "--json");
        Outcome predicted = muster("predict", fit, write("new.csv", "marked\nadult\n"));
        double survival = 1 / (1 + Math.exp(-fitted.number("coefficients", "S:(Intercept)", "estimate")));
        assertThat(predicted.out()).containsPattern("adult +0\\." + Math.round(1000 * survival));
        assertThat(muster("gof", fit, "--replicates=3", "--seed=1").out()).contains("none failed");
        assertThat(muster("report", fit, "--replicates=3", "--out", folder.resolve("report"))
                        .status())
                .isZero();
    }

    @Test
    void whatATagReturnModelLacksIsRefused() {
        muster("fit", "seber", DUCKS, "f ~ time").assertRefused("belongs to the brownie model");
        muster("fit", "brownie", DUCKS, "--emigration=markov").assertRefused("emigration");
        muster("classic", "brownie", "../examples/pond.csv").assertRefused("recovery matrix");
        muster("classic", "schnabel", DUCKS).assertRefused("is a recovery matrix");
    }
}
