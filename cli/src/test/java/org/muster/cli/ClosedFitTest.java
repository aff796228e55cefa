package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.function.DoubleUnaryOperator;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.analysis.internal.estimate.DeltaMethod;
import org.muster.analysis.internal.estimate.IntervalEstimate;
import org.muster.data.Histories;
import org.muster.hmm.Engine;
import org.muster.inference.Coefficient.Status;
import org.muster.inference.Fit;
import org.muster.inference.MaximumLikelihood;
import org.muster.models.Model;
import org.muster.models.capture.CaptureModel;
import org.muster.models.capture.Family;
import org.muster.models.capture.Heterogeneity;

class ClosedFitTest {
    /** 100 animals: 45, 41 and 50 are caught at the occasions, of which 45, 29 and 26 are new. */
    private static final String COUNTS = "ch,freq 100,22 010,20 001,26 110,8 101,11 011,9 111,4";

    private final Path folder;

    ClosedFitTest(@TempDir Path folder) {
        this.folder = folder;
    }

    private CaptureModel.Builder closed(String lines) throws IOException {
        return CaptureModel.of(
                Family.CLOSED,
                Histories.read(Files.writeString(folder.resolve("animals.csv"), lines.replace(' ', '\n'))));
    }

    private static Fit fit(Model model) {
        try (var likelihood = model.likelihood(Engine.named("scalar").withThreads(1))) {
            return MaximumLikelihood.fit(likelihood);
        }
    }

    private static IntervalEstimate size(CaptureModel model) {
        return DeltaMethod.of(fit(model)).of(model.populationValues().getFirst().value());
    }

    /** Solves Σ 1 / (N − i) + log Pr(never caught | N) = 0, in which the chances are at their maxima for that N. */
    private static double solve(DoubleUnaryOperator logNeverCaught) {
        double low = 100;
        double high = 1000;
        while (high - low > 1e-9) {
            double size = (low + high) / 2;
            if (IntStream.range(0, 100).mapToDouble(i -> 1 / (size - i)).sum() + logNeverCaught.applyAsDouble(size)
                    > 0) {
                low = size;
            } else {
                high = size;
            }
        }
        return low;
    }

    @Test
    void m0SolvesItsEstimatingEquation() throws IOException {
        assertThat(size(closed(COUNTS).build()).value())
                .isCloseTo(solve(n -> 3 * Math.log(1 - 136 / (3 * n))), within(1e-3));
    }

    @Test
    void mtSolvesDarrochsEquation() throws IOException {
        assertThat(size(closed(COUNTS).formulas("p ~ time").build()).value())
                .isCloseTo(solve(n -> Math.log((1 - 45 / n) * (1 - 41 / n) * (1 - 50 / n))), within(1e-3));
    }

    @Test
    void mbSolvesZippinsEquationAsARemovalDoes() throws IOException {
        double expected = solve(n -> 3 * Math.log(1 - 100 / (3 * n - 45 - 74)));
        assertThat(size(closed(COUNTS).formulas("p ~ c").build()).value()).isCloseTo(expected, within(1e-2));
        assertThat(size(closed("ch,freq 100,-45 010,-29 001,-26").build()).value())
                .isCloseTo(expected, within(1e-2));
    }

    /** With two occasions Huggins's estimate is Petersen's, and its variance is n₁ n₂ (n₁ − m)(n₂ − m) / m³. */
    @Test
    void hugginsOfTwoGroupsIsTheSumOfTheirPetersenEstimates() throws IOException {
        IntervalEstimate size = size(closed("ch,freq,sex 10,30,F 01,20,F 11,10,F 10,12,M 01,24,M 11,8,M")
                .conditional()
                .formulas("p ~ sex * time")
                .build());
        double variance = 40.0 * 30 * 30 * 20 / 1000 + 20.0 * 32 * 12 * 24 / 512;
        assertThat(size.value()).isCloseTo(120 + 80, within(1e-3));
        assertThat(size.standardError().orElseThrow()).isCloseTo(Math.sqrt(variance), within(1e-2));
        double factor = Math.exp(1.959964 * Math.sqrt(Math.log(1 + variance / (96 * 96))));
        assertThat(size.lower().orElseThrow()).isCloseTo(104 + 96 / factor, within(0.05));
        assertThat(size.upper().orElseThrow()).isCloseTo(104 + 96 * factor, within(0.05));
    }

    @Test
    void animalsThatDifferLessThanChanceWouldMakeThemHaveASigmaAtItsBoundary() throws IOException {
        CaptureModel model = closed("ch,freq 1100,20 0011,20 1010,20 1000,5 0111,5")
                .heterogeneity(Heterogeneity.LOGIT_NORMAL)
                .conditional()
                .build();
        IntervalEstimate sigma =
                DeltaMethod.of(fit(model)).of(model.naturalValues().getLast());
        assertThat(sigma.value()).isZero();
        assertThat(sigma.status()).isEqualTo(Status.BOUNDARY);
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "--conditional",
                "--heterogeneity mixture",
                "--heterogeneity logit-normal --conditional",
                "--heterogeneity beta"
            })
    void aSavedFitCanBeCheckedAndPredictedFrom(String flags) throws IOException {
        Path saved = folder.resolve("fit");
        Path table = Files.writeString(folder.resolve("table.csv"), "x\n1\n");
        for (String call : List.of(
                "fit closed ../examples/voles.csv " + flags + " --out " + saved,
                "gof " + saved + " --replicates 3 --seed 1",
                "predict " + saved,
                "predict " + saved + " " + table)) {
            Outcome outcome = Outcome.muster((Object[]) call.split(" "));
            assertThat(outcome.status()).as(outcome.err()).isZero();
        }
    }

    @Test
    void whenNoAnimalSeemsToHaveBeenMissedTheSizeIsTheNumberCaught() throws IOException {
        IntervalEstimate size = size(closed("ch,freq 1111,9 1101,3 0111,2").build());
        assertThat(size.value()).isCloseTo(14, within(1e-3));
        assertThat(size.status()).isEqualTo(Status.BOUNDARY);
    }

    @ParameterizedTest
    @CsvSource({
        "NONE, false, p ~ Time + c, -1 0.1 0.6 10",
        "NONE, true, p ~ x + c, -1 0.5 0.6",
        "MIXTURE, false, p ~ mixture, -1.5 2 -0.5 10",
        "MIXTURE, true, p ~ x + mixture, -1.5 0.4 2 -0.5",
        "LOGIT_NORMAL, false, p ~ c + z, -1 0.4 0.9 10",
        "LOGIT_NORMAL, true, p ~ x + z, -1 0.5 0.9",
        "BETA, false, p ~ 1, -0.8 -1.5 10",
        "BETA, true, p ~ x, -0.8 0.5 -1.5"
    })
    void aFitRecoversWhatWasSimulated(
            Heterogeneity heterogeneity, boolean isConditional, String formula, String coefficients)
            throws IOException {
        CaptureModel.Builder design = closed("ch,freq,x 100.0000,9000,-1 010.0001,9000,0 110.0100,9000,1")
                .heterogeneity(heterogeneity)
                .formulas(formula);
        double[] truth = Arrays.stream(coefficients.split(" ", -1))
                .mapToDouble(Double::parseDouble)
                .toArray();
        CaptureModel simulated = (CaptureModel) (isConditional ? design.conditional() : design)
                .build()
                .simulate(truth, 1)
                .model();
        Fit fit = fit(simulated);
        for (int i = 0; i < truth.length - (isConditional ? 0 : 1); i++) {
            double error = fit.coefficients().get(i).standardError().orElseThrow();
            assertThat(error).isLessThan(0.1);
            assertThat(fit.estimates()[i]).isCloseTo(truth[i], within(4 * error));
        }
        if (!isConditional) {
            IntervalEstimate size = DeltaMethod.of(fit)
                    .of(simulated.populationValues().getFirst().value());
            assertThat(size.value())
                    .isCloseTo(
                            27_000 + Math.exp(10),
                            within(4 * size.standardError().orElseThrow()));
        }
    }
}
