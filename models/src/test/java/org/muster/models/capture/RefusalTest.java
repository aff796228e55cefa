package org.muster.models.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.muster.models.capture.Evaluations.load;

import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.data.InputException;

class RefusalTest {
    private final Folder folder;

    RefusalTest(@TempDir Path path) {
        folder = new Folder(path);
    }

    private static void assertRefused(CaptureModel.Builder builder, String... words) {
        assertThatThrownBy(() -> load(builder.build()).close())
                .isInstanceOf(InputException.class)
                .hasMessageContainingAll(words);
    }

    @ParameterizedTest
    @CsvSource({
        "CJS, 11, 00, 1, it has no capture",
        "BARKER, 1000, 1110, 1, after it was found dead",
        "BARKER, 1000, 0210, 1, before its first capture",
        "BARKER, 1000, 1002, -1, lost at its last capture",
        "BARKER, 1000, 1020, 1, character 3",
        "BARKER, 1000, 1400, 1, character 2",
        "BURNHAM, 1000, 1200, 1, only the barker model",
        "KNOWN_FATE, 1000, 1001, 1, without being followed"
    })
    void anImpossibleHistoryIsNamedWithItsLineAndCause(
            Family family, String good, String bad, int frequency, String cause) {
        assertRefused(
                folder.model(family, "ch,freq " + good + ",1 " + bad + "," + frequency),
                "animals.csv line 3",
                bad,
                cause);
    }

    @ParameterizedTest
    @CsvSource({
        "BURNHAM, 101, two for each occasion",
        "CJS, 00, no animal was ever caught",
        "MULTIEVENT, UU, no capture has a known stratum"
    })
    void aFileThatDoesNotSuitTheModelIsNamed(Family family, String history, String cause) {
        assertRefused(folder.model(family, "ch " + history), "animals.csv", cause);
    }

    @Test
    void aHistoryThatFixedValuesRuleOutIsNamed() {
        assertRefused(folder.model(Family.CJS, "ch 111 101").fix("p=1"), "line 3", "101", "fixed values");
    }

    @Test
    void statesAtCoefficientsThatRuleAHistoryOutAreRefused() {
        try (CaptureLikelihood likelihood =
                load(folder.model(Family.CJS, "ch 11").build())) {
            assertThatThrownBy(() -> likelihood.states(new double[] {-1e4, 0}))
                    .isInstanceOf(InputException.class)
                    .hasMessageContainingAll("line 2", "these coefficients");
        }
    }

    @Test
    void fixedMovesMayNotAddUpToMoreThanOne() {
        assertRefused(folder.model(Family.MULTISTATE, "ch ABC").fix("Psi=0.6"), "line 2", "Psi", "more than 1");
    }

    @Test
    void intervalsMustBePositiveAndAsManyAsTheModelHas() {
        assertRefused(folder.model(Family.CJS, "ch 101").intervals(1, 1, 1), "needs 2", "between each two");
        assertRefused(folder.model(Family.BURNHAM, "ch 1010").intervals(1), "needs 2", "after each occasion");
        assertRefused(folder.model(Family.CJS, "ch 101").intervals(1, 0), "Interval 2", "positive");
    }

    @Test
    void aChoiceOfAnotherModelSaysWhichHasIt() {
        assertRefused(folder.model(Family.CJS, "ch 11").emigration(Emigration.MARKOV), "barker and burnham");
        assertRefused(folder.model(Family.CJS, "ch,g 11,x").population("g"), "Only the js, closed and robust models");
        assertRefused(folder.model(Family.BURNHAM, "ch 1010").formulas("Fprime ~ 1"), "Fprime", "markov");
        assertRefused(folder.model(Family.JS, "ch 11").formulas("Psi ~ 1"), "Psi", "more than one");
    }

    @Test
    void aMissingValueIsNamedByItsCellAndOccasion() {
        assertRefused(
                folder.model(Family.CJS, "ch,w1,w2 011,NA,1 111,1,NA").formulas("Phi ~ w"),
                "animals.csv line 3, column w2",
                "Phi needs it at occasion 2");
        assertRefused(
                folder.model(Family.CJS, "ch 111")
                        .occasions(folder.occasions("effort NA 1 NA"))
                        .formulas("p ~ effort"),
                "occasions.csv line 4, column effort",
                "p needs it at occasion 3");
    }

    @Test
    void aVariableMustHaveOneSource() {
        assertRefused(folder.model(Family.CJS, "ch,age 11,3").formulas("p ~ age"), "column age", "built-in");
        assertRefused(
                folder.model(Family.CJS, "ch,x 11,3")
                        .occasions(folder.occasions("x 1 2"))
                        .formulas("p ~ x"),
                "animals.csv",
                "occasions.csv",
                "both have x");
    }

    @Test
    void columnsByOccasionMayNotMixNumbersAndText() {
        assertRefused(
                folder.model(Family.CJS, "ch,w1,w2 111,fat,2").formulas("Phi ~ w"), "line 2, column w2", "is text");
    }

    @Test
    void theOccasionsTableNeedsARowForEachOccasion() {
        assertRefused(
                folder.model(Family.CJS, "ch 111").occasions(folder.occasions("x 1 2")),
                "occasions.csv has 2 rows",
                "3 occasions");
    }

    @ParameterizedTest
    @ValueSource(strings = {"age", "Age", "cohort", "mass", "w"})
    void jollySeberRefusesWhatTheNeverCaughtLack(String variable) {
        assertRefused(
                folder.model(Family.JS, "ch,mass,w1,w2 11,1,1,1 01,2,1,1").formulas("p ~ " + variable),
                "p uses " + variable,
                "never caught");
    }

    @Test
    void aMissingPopulationIsNamedByItsCell() {
        assertRefused(
                folder.model(Family.JS, "ch,river 11,x 01,NA").population("river"), "line 3, column river", "missing");
    }

    @Test
    void certainCaptureLeavesNoRoomForTheNeverCaught() {
        assertRefused(folder.model(Family.JS, "ch 11 01").fix("p=1"), "escape capture", "Fix f0 at 0");
    }

    @Test
    void aStudyWithNoReleaseDrawsAWarning() {
        assertThat(folder.model(Family.CJS, "ch 001").build().warnings())
                .anyMatch(warning -> warning.contains("No animal was released"));
    }

    @Test
    void strataReadAsPlainCapturesDrawAWarning() {
        assertThat(folder.model(Family.CJS, "ch AB").build().warnings())
                .singleElement()
                .asString()
                .contains("A, B", "no strata");
    }
}
