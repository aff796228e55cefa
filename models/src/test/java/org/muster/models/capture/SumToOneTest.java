package org.muster.models.capture;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.capture.Evaluations.logLikelihood;
import static org.muster.models.capture.Evaluations.probabilities;
import static org.muster.models.capture.Evaluations.somewhere;

import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.EnumSource;

/** The probabilities of all the histories that a model allows, given what it conditions on, add up to 1. */
class SumToOneTest {
    private final Folder folder;

    SumToOneTest(@TempDir Path path) {
        folder = new Folder(path);
    }

    /** Returns every history that takes each of its characters from the matching set. */
    private static List<String> all(String... sets) {
        List<String> histories = List.of("");
        for (String set : sets) {
            histories = histories.stream()
                    .flatMap(start -> set.chars().mapToObj(code -> start + (char) code))
                    .toList();
        }
        return histories;
    }

    private CaptureModel.Builder model(Family family, List<String> histories) {
        return folder.model(family, "ch " + String.join(" ", histories));
    }

    private static void assertSumsToOne(CaptureModel.Builder builder) {
        CaptureModel model = builder.build();
        assertThat(Arrays.stream(probabilities(model, somewhere(model))).sum()).isCloseTo(1, within(1e-13));
    }

    @Test
    void cjsHistoriesSumToOne() {
        assertSumsToOne(model(Family.CJS, all("0", "1", "01", ".", "01"))
                .formulas("Phi ~ time", "p ~ Age")
                .intervals(1, 0.5, 2, 3));
    }

    @Test
    void multistateHistoriesSumToOne() {
        assertSumsToOne(model(Family.MULTISTATE, all("B", "0ABC", "0ABC", "0ABC"))
                .formulas("S ~ stratum + time", "p ~ stratum")
                .fix("Psi[stratum=='A' & tostratum=='C']=0.25")
                .intervals(2, 1, 0.5));
    }

    @Test
    void multieventHistoriesSumToOneOverTheFirstCodeToo() {
        assertSumsToOne(model(Family.MULTIEVENT, all("ABU", "0ABU", "0ABU"))
                .formulas("S ~ stratum", "p ~ stratum + time", "delta ~ stratum + Time"));
    }

    @ParameterizedTest
    @CsvSource({"01, pent", "0AB, pent", "01, f", "0AB, f"})
    void jollySeberHistoriesSumToOneWithTheNeverCaught(String codes, String entry) {
        List<String> caught = all(codes, codes, codes).stream().skip(1).toList();
        CaptureModel.Builder builder = model(Family.JS, caught);
        CaptureModel model = (entry.equals("f") ? builder.perCapita() : builder)
                .formulas("Phi ~ time", "p ~ time + stratum", entry + " ~ Time + stratum")
                .fix("f0=1")
                .intervals(0.5, 2)
                .build();
        double[] each = probabilities(model, somewhere(model));
        // With f0 = 1 the likelihood is (n + 1)! times the probabilities of all the histories.
        double logNeverCaught = logLikelihood(model, somewhere(model))
                - Arrays.stream(each).map(Math::log).sum()
                - IntStream.rangeClosed(1, each.length + 1)
                        .mapToDouble(Math::log)
                        .sum();
        assertThat(Arrays.stream(each).sum() + Math.exp(logNeverCaught)).isCloseTo(1, within(1e-12));
    }

    @ParameterizedTest
    @EnumSource(names = {"RANDOM", "PERMANENT", "MARKOV"})
    void barkerHistoriesSumToOne(Emigration emigration) {
        assertSumsToOne(model(Family.BARKER, liveAndDead("012"))
                .emigration(emigration)
                .formulas("S ~ time", "p ~ time", "R ~ Age"));
    }

    @ParameterizedTest
    @EnumSource(names = {"RANDOM", "PERMANENT", "MARKOV"})
    void burnhamHistoriesSumToOne(Emigration emigration) {
        assertSumsToOne(
                model(Family.BURNHAM, liveAndDead("01")).emigration(emigration).formulas("S ~ time", "r ~ Time"));
    }

    /** Nothing follows a recovery. */
    private static List<String> liveAndDead(String reports) {
        return all("1", reports, "01", reports, "01", reports).stream()
                .filter(history -> history.matches("(.[02])*(.10*)?"))
                .toList();
    }

    @Test
    void knownFatesSumToOneGivenWhenTheAnimalIsFollowed() {
        assertSumsToOne(model(Family.KNOWN_FATE, List.of("11000000", "10001100", "10001011", "10001010"))
                .formulas("S ~ time"));
    }
}
