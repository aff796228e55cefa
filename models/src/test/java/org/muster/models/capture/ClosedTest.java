package org.muster.models.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.assertj.core.api.Assertions.withinPercentage;
import static org.muster.models.capture.Evaluations.centralDifferences;
import static org.muster.models.capture.Evaluations.load;
import static org.muster.models.capture.Evaluations.logLikelihood;
import static org.muster.models.capture.Evaluations.logistic;
import static org.muster.models.capture.Evaluations.naturalValue;
import static org.muster.models.capture.Evaluations.probabilities;
import static org.muster.models.capture.Evaluations.somewhere;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;
import org.muster.data.InputException;
import org.muster.models.NaturalValue;

class ClosedTest {
    private static final String ANIMALS = "ch,freq,mass 1010,3,1 0110,2,2.5 0.01,4,-1 1100,-2,0.5 0001,1,0";

    private final Folder folder;

    ClosedTest(@TempDir Path path) {
        folder = new Folder(path);
    }

    private CaptureModel.Builder closed(String lines) {
        return folder.model(Family.CLOSED, lines);
    }

    private static String formula(Heterogeneity heterogeneity, String constant) {
        return "p ~ " + constant
                + switch (heterogeneity) {
                    case NONE -> " + time + c";
                    case MIXTURE -> " + Time + c * mixture";
                    case LOGIT_NORMAL -> " + time + c + z";
                    case BETA -> "";
                };
    }

    private static String allHistories() {
        return "ch "
                + IntStream.range(17, 32)
                        .mapToObj(i -> Integer.toBinaryString(i).substring(1))
                        .collect(Collectors.joining(" "));
    }

    @ParameterizedTest
    @EnumSource
    void conditionalProbabilitiesSumToOne(Heterogeneity heterogeneity) {
        CaptureModel model = closed(allHistories())
                .heterogeneity(heterogeneity)
                .conditional()
                .formulas(formula(heterogeneity, "1"))
                .build();
        assertThat(Arrays.stream(probabilities(model, somewhere(model))).sum()).isCloseTo(1, within(1e-13));
    }

    @ParameterizedTest
    @EnumSource
    void fullProbabilitiesSumToOneWithTheAnimalsNeverCaught(Heterogeneity heterogeneity) {
        CaptureModel model = closed(allHistories())
                .heterogeneity(heterogeneity)
                .formulas(formula(heterogeneity, "1"))
                .fix("f0=1")
                .build();
        double[] point = somewhere(model);
        double[] each = probabilities(model, point);
        double logOrderings =
                IntStream.rangeClosed(1, 16).mapToDouble(Math::log).sum();
        double never = Math.exp(logLikelihood(model, point)
                - logOrderings
                - Arrays.stream(each).map(Math::log).sum());
        assertThat(Arrays.stream(each).sum() + never).isCloseTo(1, within(1e-12));
    }

    @Test
    void behaviourChangesAfterTheFirstCaptureAndALossEndsAHistory() {
        CaptureModel model = closed("ch,freq 0101,1 .1.0,1 0110,-1")
                .fix("p=0.2", "p[c==1]=0.7", "f0=3")
                .build();
        assertThat(probabilities(model))
                .containsExactly(new double[] {0.8 * 0.2 * 0.3 * 0.7, 0.2 * 0.3, 0.8 * 0.2 * 0.7}, within(1e-15));
    }

    @Test
    void aConditionalHistoryIsDividedByItsOwnChanceOfAnyCapture() {
        CaptureModel model = closed("ch,freq 011,1 1.0,1 1..,-1")
                .conditional()
                .fix("p=0.2", "p[c==1]=0.7")
                .build();
        double[] expected = {0.8 * 0.2 * 0.7 / (1 - 0.512), 0.2 * 0.3 / (1 - 0.64), 0.2 / (1 - 0.512)};
        assertThat(probabilities(model)).containsExactly(expected, within(1e-15));
        assertThat(logLikelihood(model))
                .isCloseTo(Arrays.stream(expected).map(Math::log).sum(), within(1e-13));
    }

    @ParameterizedTest
    @CsvSource({"NONE, 25", "NONE, 60", "MIXTURE, 60", "LOGIT_NORMAL, 60"})
    void aVastPopulationKeepsItsDigits(Heterogeneity heterogeneity, double logSize) {
        CaptureModel model =
                closed("ch,freq 100,2 010,3").heterogeneity(heterogeneity).build();
        try (CaptureLikelihood likelihood = load(model)) {
            List<String> names = likelihood.names();
            double[] point = new double[names.size()];
            point[names.indexOf("p:(Intercept)")] = Math.log(2) - logSize;
            point[names.indexOf("f0:(Intercept)")] = logSize;
            // In the limit, each occasion's catch is Poisson with mean f0 p = 2.
            double[] gradient = new double[point.length];
            assertThat(likelihood.valueAndGradient(point, gradient)).isCloseTo(5 * Math.log(2) - 6, within(1e-8));
            assertThat(gradient[names.indexOf("f0:(Intercept)")]).isCloseTo(5 - 6, within(1e-8));
            assertThat(gradient).containsExactly(centralDifferences(likelihood::value, point), within(1e-6));
        }
    }

    @Test
    void aSizeThatHasRunAwayGetsAWarning() {
        CaptureModel model = closed("ch,freq 100,2 010,3").conditional().build();
        assertThat(model.warningsAt(new double[] {-5})).isEmpty();
        assertThat(model.warningsAt(new double[] {-25}))
                .singleElement()
                .asString()
                .contains("no upper limit");
    }

    @Test
    void aMixtureWeighsItsClasses() {
        CaptureModel model = closed("ch 101")
                .heterogeneity(Heterogeneity.MIXTURE)
                .classes(3)
                .fix("p=0.1", "p[mixture==2]=0.5", "p[mixture==3]=0.8", "pi=0.3", "pi[mixture==3]=0.1", "f0=0")
                .build();
        assertThat(probabilities(model)[0]).isCloseTo(0.6 * 0.009 + 0.3 * 0.125 + 0.1 * 0.128, within(1e-15));
    }

    @Test
    void betaHeterogeneityGivesRatiosOfBetaFunctions() {
        // a = 2 and b = 3, so each is B(2 + k, 3 + t - k) / B(2, 3).
        CaptureModel model = closed("ch,freq 1011,1 0.01,1 1100,-1")
                .heterogeneity(Heterogeneity.BETA)
                .fix("p=0.4", "rho=" + 1.0 / 6, "f0=0")
                .build();
        assertThat(probabilities(model))
                .containsExactly(
                        new double[] {2.0 * 3 * 4 * 3 / (5 * 6 * 7 * 8), 2.0 * 3 * 4 / (5 * 6 * 7), 2.0 * 3 / (5 * 6)},
                        within(1e-14));
    }

    @ParameterizedTest
    @CsvSource({
        "4, 2, 1e-9",
        "12, 2, 1e-9",
        "40, 2, 1e-9",
        "4, 3, 1e-6",
        "12, 3, 1e-5",
        "40, 3, 1e-5",
        "12, 4, 2e-3",
        "40, 4, 2e-3"
    })
    void theGridOfALogitNormalMatchesAFarFinerOne(int occasions, double sigma, double tolerance) {
        String lines = "ch "
                + IntStream.rangeClosed(1, occasions)
                        .mapToObj(k -> "1".repeat(k) + "0".repeat(occasions - k))
                        .collect(Collectors.joining(" "));
        CaptureModel model = closed(lines)
                .heterogeneity(Heterogeneity.LOGIT_NORMAL)
                .fix("f0=0")
                .build();
        double[] found = probabilities(model, -1, sigma);
        for (int k = 1; k <= occasions; k++) {
            double sum = 0;
            for (int i = -5000; i < 5000; i++) {
                double z = (i + 0.5) / 500;
                sum += Math.pow(logistic(sigma * z - 1), k)
                        * Math.pow(logistic(1 - sigma * z), occasions - k)
                        * Math.exp(-z * z / 2);
            }
            assertThat(found[k - 1] / (sum / 500 / Math.sqrt(2 * Math.PI))).isCloseTo(1, within(tolerance));
        }
    }

    @Test
    void sigmaIsPositiveAndPIsThatOfTheMedianAnimal() {
        CaptureModel model = closed(ANIMALS)
                .heterogeneity(Heterogeneity.LOGIT_NORMAL)
                .conditional()
                .build();
        assertThat(model.naturalValues()).extracting(NaturalValue::parameter).containsExactly("p", "sigma");
        assertThat(model.naturalValues())
                .extracting(value -> naturalValue(value, 0, -1.5))
                .containsExactly(0.5, 1.5);
        try (CapturePosterior posterior = Evaluations.posterior(model)) {
            assertThat(posterior.quantitiesAt(new double[] {-1, -1.5})).containsExactly(-1, 1.5);
        }
        assertThat(model.warningsAt(new double[] {0, 3})).isEmpty();
        assertThat(model.warningsAt(new double[] {0, -5}))
                .singleElement()
                .asString()
                .contains("sigma is above 4");
    }

    @Test
    void theFirstOccasionHasNoRecapture() {
        assertThat(closed("ch 101 011").formulas("p ~ c:time").build().coefficientNames())
                .containsExactly("p:(Intercept)", "p:c:time2", "p:c:time3", "f0:(Intercept)");
    }

    @Test
    void eachPopulationHasItsOwnSizeByDefault() {
        CaptureModel model =
                closed("ch,freq,grid 10,3,7 11,2,9 01,4,9").population("grid").build();
        assertThat(model.populationValues().stream()
                        .mapToDouble(each -> naturalValue(each.value(), 0, Math.log(5), Math.log(2)))
                        .toArray())
                .containsExactly(new double[] {8, 16}, within(1e-12));
    }

    @ParameterizedTest
    @EnumSource
    void gradientsMatchFiniteDifferences(Heterogeneity heterogeneity) {
        CaptureModel full = closed(ANIMALS)
                .heterogeneity(heterogeneity)
                .formulas(formula(heterogeneity, "1"))
                .build();
        CaptureModel conditional = closed(ANIMALS)
                .heterogeneity(heterogeneity)
                .conditional()
                .formulas(formula(heterogeneity, "mass"))
                .build();
        for (CaptureModel model : List.of(full, conditional)) {
            double[] point = somewhere(model);
            double[] gradient = new double[point.length];
            try (CaptureLikelihood likelihood = load(model)) {
                likelihood.valueAndGradient(point, gradient);
                assertThat(gradient).containsExactly(centralDifferences(likelihood::value, point), within(1e-6));
            }
            NaturalValue size = model.populationValues().getFirst().value();
            assertThat(size.gradient(point)).containsExactly(centralDifferences(size::predictor, point), within(1e-6));
            Evaluations.assertGradient(model);
        }
    }

    @Test
    void conditionalDrawsOfTheSizeHaveHorvitzAndThompsonsMeanAndVariance() {
        CaptureModel model = closed("ch,freq,x 10,30,0 11,20,1")
                .conditional()
                .formulas("p ~ x")
                .build();
        double[] draw = {0, Math.log(0.25)};
        // The chances of any capture are 0.75 and 0.36.
        double mean = 30 / 0.75 + 20 / 0.36;
        double variance = 30 * 0.25 / (0.75 * 0.75) + 20 * 0.64 / (0.36 * 0.36);
        try (CapturePosterior posterior = Evaluations.posterior(model)) {
            List<PopulationDraws> sizes =
                    posterior.latentStates(Collections.nCopies(4000, draw), 1).populations();
            assertThat(sizes).hasSize(1);
            List<Double> values = sizes.getFirst().values();
            assertThat(values.stream().mapToDouble(n -> n).average().orElseThrow())
                    .isCloseTo(mean, within(4 * Math.sqrt(variance / 4000)));
            assertThat(values.stream()
                            .mapToDouble(n -> (n - mean) * (n - mean))
                            .average()
                            .orElseThrow())
                    .isCloseTo(variance, withinPercentage(10));
        }
    }

    @Test
    void theTwoLikelihoodsAreOfDifferentObservations() {
        assertThat(closed(ANIMALS).build().dataHash())
                .isNotEqualTo(closed(ANIMALS).conditional().build().dataHash());
    }

    @ParameterizedTest
    @CsvSource({
        "NONE, false, p ~ mass, add ‹conditional›",
        "NONE, true, p ~ Age, unknown for the animals that were never caught",
        "NONE, true, f0 ~ 1, A conditional likelihood has none",
        "MIXTURE, false, p ~ time, + mixture",
        "MIXTURE, false, pi ~ time, the same at every occasion",
        "LOGIT_NORMAL, false, p ~ c, + z",
        "LOGIT_NORMAL, false, p ~ c * z, a term of its own",
        "LOGIT_NORMAL, false, p ~ z + I(z^2), a term of its own",
        "BETA, false, p ~ time, the same at every occasion"
    })
    void aFormulaThatDoesNotSuitTheModelIsRefused(
            Heterogeneity heterogeneity, boolean isConditional, String formula, String message) {
        CaptureModel.Builder builder =
                closed(ANIMALS).heterogeneity(heterogeneity).formulas(formula);
        assertThatThrownBy((isConditional ? builder.conditional() : builder)::build)
                .isInstanceOf(InputException.class)
                .hasMessageContaining(message);
    }
}
