package org.muster.models.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatExceptionOfType;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.capture.Evaluations.assertGradient;
import static org.muster.models.capture.Evaluations.centralDifferences;
import static org.muster.models.capture.Evaluations.load;
import static org.muster.models.capture.Evaluations.logLikelihood;
import static org.muster.models.capture.Evaluations.probabilities;
import static org.muster.models.capture.Evaluations.somewhere;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Collectors;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.data.InputException;

/** Tag returns and tag-resight studies, and the removals and late reports that they share with Barker's model. */
class MarkedOnceTest {
    private static final String RETURNS = "ch 110000 100100 100001 100000";

    private final Folder folder;

    MarkedOnceTest(@TempDir Path path) {
        folder = new Folder(path);
    }

    private static void assertProbabilities(CaptureModel.Builder builder, double... expected) {
        assertThat(probabilities(builder.build())).containsExactly(expected, within(1e-14));
    }

    /** Barker (1995), Table 2.2. */
    @Test
    void browniesCellsAreSurvivalsTimesARecoveryRate() {
        assertProbabilities(
                folder.model(Family.BROWNIE, RETURNS).fix("S=0.5", "S[time==2]=0.6", "f=0.1", "f[time==3]=0.2"),
                0.1,
                0.5 * 0.1,
                0.5 * 0.6 * 0.2,
                1 - 0.1 - 0.05 - 0.06);
    }

    @Test
    void sebersCellsHaveADeathAndItsReport() {
        assertProbabilities(folder.model(Family.SEBER, RETURNS).fix("S=0.6", "r=0.25"), 0.1, 0.06, 0.036, 1 - 0.196);
    }

    @Test
    void anIntervalWithNoSearchAndALossAtMarkingAreAllowedFor() {
        assertProbabilities(
                folder.model(Family.BROWNIE, "ch,freq 1..10.,1 1.000.,1 001000,-1")
                        .fix("S=0.5", "f=0.1"),
                0.05,
                0.95,
                1);
    }

    @Test
    void whereSurvivalAndRecoveryExceedOneSurvivalYieldsWithAWarning() {
        CaptureModel.Builder builder = folder.model(Family.BROWNIE, RETURNS).fix("S=0.9", "f=0.2");
        assertProbabilities(builder, 0.2, 0.8 * 0.2, 0.64 * 0.2, 0.512);
        assertThat(builder.build().warningsAt(new double[0]))
                .singleElement()
                .asString()
                .contains("S + f");
        assertThat(builder.fix("S=0.7").build().warningsAt(new double[0])).isEmpty();
    }

    @Test
    void certainSurvivalOrRecoveryIsExact() {
        assertProbabilities(folder.model(Family.BROWNIE, "ch 100100").fix("S=1", "f=0", "f[time==2]=1"), 1);
    }

    /** Barker (1995), Table 5.7, in which f = 0.4 × 0.25 + 0.4 × 0.75 × 0.2 + 0.6 × 0.5 and S θ = 0.3. */
    @Test
    void tagResightCellsAreThoseOfTheThesis() {
        assertProbabilities(
                folder.model(Family.TAG_RESIGHT, "ch 1300 1001 1002 1202 1200 1000")
                        .fix("S=0.6", "r=0.25", "R=0.5", "Rprime=0.2"),
                0.1,
                0.3 * 0.1,
                0.3 * 0.36,
                0.3 * 0.36,
                0.06 + 0.3 * 0.54,
                1 - 0.46 - 0.3 * 0.46);
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            SEBER       | r ~ time | 110000 100100 100001 100000
            BROWNIE     | f ~ time | 110000 100100 100001 100000
            BROWNIE     | f ~ time | 1.01000. 1.00010. 1.00000.
            TAG_RESIGHT | R ~ time | 1100 1000 1001 1002 1200 1201 1202
            BARKER      | R ~ Age  | 13.0 10.0 10.3 10.2 12.0 12.3 12.2
            """)
    void historiesSumToOneAndTheGradientIsTheirSlope(Family family, String formula, String histories) {
        CaptureModel model = folder.model(family, "ch " + histories)
                .formulas("S ~ I(Age == 0)", formula)
                .build();
        assertThat(Arrays.stream(probabilities(model, somewhere(model))).sum()).isCloseTo(1, within(1e-13));
        assertSlope(model, somewhere(model));
    }

    private static void assertSlope(CaptureModel model, double... point) {
        double[] gradient = new double[point.length];
        try (CaptureLikelihood likelihood = load(model)) {
            assertThat(likelihood.valueAndGradient(point, gradient)).isCloseTo(likelihood.value(point), within(1e-12));
            assertThat(gradient).containsExactly(centralDifferences(likelihood::value, point), within(1e-7));
        }
    }

    /** With an intercept of 1.5, S + f is above 1 for some of the animals. */
    @ParameterizedTest
    @ValueSource(doubles = {-1, 1.5})
    void browniesGradientHoldsOnBothSidesOfItsLimit(double intercept) {
        CaptureModel model = folder.model(Family.BROWNIE, "ch,mass 100100,1 100000,-2 100001,0.5 001000,2 001100,1")
                .formulas("S ~ mass", "f ~ Time")
                .build();
        assertSlope(model, intercept, 0.4, -1.2, 0.3);
        assertThat(model.warningsAt(new double[] {intercept, 0.4, -1.2, 0.3})).hasSize(intercept > 0 ? 1 : 0);
    }

    @Test
    void browniesRoundedCornerSumsToOneAndHasItsGradientAndAWarning() {
        CaptureModel model = folder.model(Family.BROWNIE, RETURNS).build();
        double[] point = {1.996, -2};
        assertThat(Arrays.stream(probabilities(model, point)).sum()).isCloseTo(1, within(1e-13));
        double[] gradient = new double[point.length];
        try (CaptureLikelihood likelihood = load(model)) {
            likelihood.valueAndGradient(point, gradient);
            // The corner's third derivative is some 10⁴ times the usual, and so is the error of a difference.
            assertThat(gradient).containsExactly(centralDifferences(likelihood::value, point), within(1e-4));
        }
        assertThat(model.warningsAt(point)).hasSize(1);
    }

    @Test
    void browniesPosteriorHasAGradientWithRandomEffects() {
        assertGradient(folder.model(Family.BROWNIE, RETURNS + " 001000 001001")
                .formulas("S ~ (1|time)", "f ~ (1|time)")
                .build());
    }

    @Test
    void tagResightIsBarkersModelWithNoCaptures() {
        CaptureModel model =
                folder.model(Family.TAG_RESIGHT, "ch 120003 100200 001201").build();
        CaptureModel barker =
                folder.model(Family.BARKER, "ch 12.0.1 10.2.0 0012.1").build();
        assertThat(logLikelihood(model, somewhere(model)))
                .isCloseTo(logLikelihood(barker, somewhere(model)), within(1e-12));
    }

    @Test
    void aSimulationRemovesTheSameShareOfTheDeadAsTheStudyDid() {
        Map<String, Double> animals = folder
                .model(Family.TAG_RESIGHT, "ch,freq 1300,30000 1100,10000 1003,60000")
                .fix("S=0.5", "r=1", "R=0", "Rprime=0")
                .build()
                .simulate(new double[0], 1)
                .tables()
                .getFirst()
                .rows()
                .stream()
                .collect(Collectors.toMap(List::getFirst, row -> Double.parseDouble(row.get(1)), Double::sum));
        Map<String, Double> expected = Map.of("1300", 37500.0, "1100", 12500.0, "1003", 25000.0, "1000", 25000.0);
        assertThat(animals.keySet()).isEqualTo(expected.keySet());
        expected.forEach(
                (history, mean) -> assertThat(animals.get(history)).isCloseTo(mean, within(3 * Math.sqrt(mean))));
    }

    @ParameterizedTest
    @CsvSource(textBlock = """
        SEBER,       1010, 1,  caught again at occasion 2
        BROWNIE,     1010, 1,  no recaptures
        TAG_RESIGHT, 1210, 1,  no recaptures
        SEBER,       1200, 1,  resighting (2) in interval 1
        BROWNIE,     1003, 1,  resighting (3) in interval 2
        BURNHAM,     1300, 1,  resighting (3)
        KNOWN_FATE,  1300, 1,  resighting (3)
        BROWNIE,     1101, 1,  after it was found dead
        BARKER,      1310, 1,  or removed
        TAG_RESIGHT, 1302, 1,  or removed
        BARKER,      0310, 1,  before its first capture
        BARKER,      1200, -1, write 3 and a positive frequency
        """)
    void aHistoryThatTheModelRulesOutIsRefused(Family family, String history, int frequency, String cause) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(() -> folder.model(family, "ch,freq 1000,1 " + history + "," + frequency)
                        .build())
                .withMessageContainingAll("line 3", history, cause);
    }

    @ParameterizedTest
    @ValueSource(strings = {"CJS", "JS", "CLOSED", "KNOWN_FATE"})
    void aRecoveryMatrixIsRefusedByAModelThatWouldMisreadIt(Family family) {
        assertThatExceptionOfType(InputException.class)
                .isThrownBy(
                        () -> folder.model(family, "year,released,1,2 1,20,3,2").build())
                .withMessageContainingAll("is a recovery matrix", "seber or brownie");
    }
}
