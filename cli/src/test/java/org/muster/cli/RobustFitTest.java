package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.Map;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class RobustFitTest {
    private final Path folder;
    private final RobustStudy study = new RobustStudy(1, 0.2, 0.6, trial -> -0.5 + 0.5 * trial.mass());
    private final Path data;

    RobustFitTest(@TempDir Path folder) throws IOException {
        this.folder = folder;
        data = Files.writeString(folder.resolve("animals.csv"), study.csv(RobustStudy.PERIODS));
    }

    private Outcome robust(String command, Object... more) {
        return muster(Stream.concat(
                        Stream.of(command, "robust", data, "--intervals", RobustStudy.INTERVALS, "--json"),
                        Arrays.stream(more))
                .toArray());
    }

    private static double logit(double chance) {
        return Math.log(chance / (1 - chance));
    }

    @Test
    void aFitRecoversTheCoefficientsAndTheNumbersAvailable() {
        Outcome fit = robust("fit", "p ~ mass", "--emigration=markov");
        fit.assertRecovered(Map.of(
                "S:(Intercept)", logit(0.8),
                "GammaDoublePrime:(Intercept)", logit(0.2),
                "GammaPrime:(Intercept)", logit(0.6),
                "p:(Intercept)", -0.5,
                "p:mass", 0.5));
        double[] errors = fit.numbers("population", "se");
        assertThat(fit.numbers("population", "time")).containsExactly(1, 2, 3, 4, 5);
        for (int period = 0; period < RobustStudy.PERIODS; period++) {
            assertThat(fit.numbers("population", "estimate")[period])
                    .isCloseTo(study.available[period], within(3 * errors[period]));
        }
    }

    @Test
    void randomEmigrationIsRecoveredAndSoIsNone() throws IOException {
        Files.writeString(data, new RobustStudy(2, 0.3, 0.3, _ -> -0.5).csv(RobustStudy.PERIODS));
        robust("fit")
                .assertRecovered(Map.of(
                        "S:(Intercept)",
                        logit(0.8),
                        "GammaDoublePrime:(Intercept)",
                        logit(0.3),
                        "p:(Intercept)",
                        -0.5));
        Files.writeString(data, new RobustStudy(3, 0, 0, _ -> -0.5).csv(RobustStudy.PERIODS));
        robust("fit", "--emigration=none").assertRecovered(Map.of("S:(Intercept)", logit(0.8), "p:(Intercept)", -0.5));
    }

    @Test
    void aMixtureIsRecovered() throws IOException {
        Files.writeString(data, new RobustStudy(4, 0, 0, trial -> trial.isBold() ? 1 : -1).csv(RobustStudy.PERIODS));
        robust("fit", "--emigration=none", "--heterogeneity=mixture")
                .assertRecovered(Map.of(
                        "S:(Intercept)", logit(0.8), "p:(Intercept)", -1.0, "p:mixture2", 2.0, "pi:(Intercept)", 0.0));
    }

    @Test
    void aLogitNormalSpreadIsRecovered() throws IOException {
        String model = "--emigration=none --heterogeneity=logit-normal --intervals=0,0,0,1,0,0,0";
        Path design = Files.writeString(folder.resolve("design.csv"), "ch,freq\n10000000,3000\n");
        String truth = "{\"S:(Intercept)\":1,\"p:(Intercept)\":-0.5,\"p:z\":1}";
        Files.writeString(
                data,
                muster(call("simulate", design, model + " --seed=1 --at " + truth))
                        .out());
        muster(call("fit", data, model + " --json"))
                .assertRecovered(Map.of("S:(Intercept)", 1.0, "p:(Intercept)", -0.5, "p:z", 1.0));
    }

    private static Object[] call(String command, Path file, String flags) {
        return Stream.concat(Stream.of(command, "robust", file), Stream.of(flags.split(" ")))
                .toArray();
    }

    @Test
    void theFirstPeriodWithItsOwnCaptureIsAClosedPopulation() throws IOException {
        Path two = Files.writeString(
                folder.resolve("two.csv"), "ch,freq\n1000,20\n1010,9\n0111,14\n1101,8\n0110,7\n0011,5\n");
        Path one = Files.writeString(folder.resolve("one.csv"), "ch,freq\n10,29\n01,21\n11,8\n");
        Outcome robust = muster(
                "fit", "robust", two, "p ~ session:time - 1", "--intervals=0,1,0", "--emigration=none", "--json");
        Outcome closed = muster("fit", "closed", one, "p ~ time", "--conditional", "--json");
        // Petersen's estimate is 37 × 29 / 8.
        assertThat(robust.numbers("population", "estimate")[0]).isCloseTo(134.125, within(1e-3));
        assertThat(robust.numbers("population", "upper")[0])
                .isCloseTo(closed.numbers("population", "upper")[0], within(1e-2));
    }

    @Test
    void aSavedFitIsPredictedAndCheckedAsItWasFitted() throws IOException {
        Path saved = folder.resolve("fit");
        Outcome fit = robust("fit", "p ~ Session + Time", "S ~ Time", "--out", saved);
        Path table = Files.writeString(folder.resolve("table.csv"), "session,time\n3,2\n");
        double capture = fit.number("coefficients", "p:(Intercept)", "estimate")
                + 2 * fit.number("coefficients", "p:Session", "estimate")
                + fit.number("coefficients", "p:Time", "estimate");
        assertThat(muster("predict", saved, table, "--json").out())
                .contains(Double.toString(1 / (1 + Math.exp(-capture))).substring(0, 10));
        assertThat(muster("predict", saved).out()).contains("Abundance in each primary period");
        assertThat(muster("gof", saved, "--replicates=3", "--json").number("succeeded"))
                .isEqualTo(3);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            S ~ Session | session,time | 4,1 1,4
            S ~ Time    | session,Time | 4,0 1,3
            S ~ time    | Session,time | 3,1 0,4
            S ~ session | Session,time | 3,1 0,4
            S ~ Age     | session,time | 4,1 1,4
            """)
    void survivalIsPredictedForThePeriodWhateverTheOccasionInIt(String formula, String header, String rows)
            throws IOException {
        Path saved = folder.resolve("fit");
        robust("fit", formula, "--out", saved);
        double[] ofPeriods = survivals(saved, "session", "4 1");
        assertThat(ofPeriods).hasSize(2).doesNotHaveDuplicates();
        assertThat(survivals(saved, header, rows)).containsExactly(ofPeriods);
    }

    /** Predicts for the first cohort. */
    private double[] survivals(Path saved, String header, String rows) throws IOException {
        Path table = Files.writeString(
                folder.resolve("table.csv"), "cohort," + header + (" " + rows).replace(" ", "\n1,") + "\n");
        return muster("predict", saved, table, "--parameter=S", "--json").numbers("predictions", "estimate");
    }

    @Test
    void thePosteriorOfAbundanceIsNearItsEstimate() {
        Outcome fit = robust("fit");
        Outcome sample = robust("sample", "--draws=200", "--chains=2", "--seed=1");
        assertThat(sample.numbers("population", "mean"))
                .containsExactly(fit.numbers("population", "estimate"), within(3.0));
        assertThat(sample.numbers("population", "sd")).containsExactly(fit.numbers("population", "se"), within(2.0));
    }

    @Test
    void theBackEndsAgree() {
        Outcome scalar = robust("fit", "p ~ mass + c", "--backend=scalar");
        Outcome simd = robust("fit", "p ~ mass + c", "--backend=simd");
        assertThat(simd.number("logLik")).isCloseTo(scalar.number("logLik"), within(1e-8));
        assertThat(simd.numbers("population", "se")).containsExactly(scalar.numbers("population", "se"), within(1e-4));
    }

    @Test
    void savedFitsAreRankedAndReported() throws IOException {
        Path random = folder.resolve("random");
        Path none = folder.resolve("none");
        robust("fit", "--out", random);
        robust("fit", "--emigration=none", "--out", none);
        assertThat(muster("compare", none, random).out())
                .containsSubsequence("--emigration random", "--emigration none");
        assertThat(muster("report", random, "--replicates=2").status()).isZero();
        assertThat(Files.readString(random.resolve("report.html"))).contains("in each primary period");
    }

    @Test
    void summaryIsRefused() {
        muster("summary", "robust", data).assertRefused("no summary");
        robust("summary").assertRefused("no summary");
        muster("summary", "closed", data, "--intervals", RobustStudy.INTERVALS).assertRefused("takes no --intervals");
    }
}
