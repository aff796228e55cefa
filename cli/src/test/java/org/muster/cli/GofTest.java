package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;
import static org.assertj.core.api.Assertions.within;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.Arrays;
import java.util.List;
import java.util.stream.Stream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.muster.analysis.internal.gof.DiscrepancyStatistic;
import org.muster.analysis.internal.gof.GoodnessOfFit;
import org.muster.analysis.internal.gof.SavedCheck;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.saved.SavedResult;
import org.muster.cli.FieldStudies.Quirk;
import org.muster.data.InputException;

class GofTest {
    private final Path data;
    private final Path saved;

    GofTest(@TempDir Path folder) {
        data = folder.resolve("data.csv");
        saved = folder.resolve("saved");
    }

    private void save(String command, String model, String text, Object... more) throws IOException {
        Files.writeString(data, text);
        Outcome outcome =
                muster(Stream.concat(Stream.of(command, model, data, "--out", saved, "--force"), Stream.of(more))
                        .toArray());
        assertThat(outcome.status()).as(outcome.err()).isIn(0, 3);
    }

    private Outcome gof(int replicates, Object... more) {
        return muster(Stream.concat(Stream.of("gof", saved, "--replicates", replicates, "--seed", 1), Stream.of(more))
                .toArray());
    }

    private static String prose(Outcome outcome) {
        return outcome.out().replace('\n', ' ');
    }

    @Test
    void theSummaryFollowsFromTheReplicatesOnAnyNumberOfThreads() throws IOException {
        // Survival is estimated at 1/2, so 25 of each 50 are expected to die.
        save("fit", "known-fate", "ch,freq\n1100,30\n1000,20\n0011,20\n0010,30");
        Outcome outcome = gof(60, "--json", "--threads", 2, "--out", saved);
        assertThat(outcome.out()).isEqualTo(gof(60, "--json", "--threads", 1).out());
        double[] simulated = Files.readAllLines(saved.resolve("gof.csv")).stream()
                .filter(line -> line.contains(",ok,chiSquare,"))
                .mapToDouble(line -> Double.parseDouble(line.substring(line.lastIndexOf(',') + 1)))
                .toArray();
        assertThat(simulated).hasSize(60);
        assertThat(outcome.number("statistics", "chiSquare", "observed")).isCloseTo(4, within(1e-6));
        assertThat(outcome.number("statistics", "chiSquare", "pValue"))
                .isEqualTo((1
                                + Arrays.stream(simulated)
                                        .filter(value -> value > 3.9999)
                                        .count())
                        / 61.0);
        assertThat(outcome.number("statistics", "chiSquare", "cHat"))
                .isCloseTo(4 * 60 / Arrays.stream(simulated).sum(), within(1e-5));
    }

    @Test
    void trapDependenceIsFoundInAFitAndInAPosterior() throws IOException {
        String histories = new FieldStudies(1).captures(Quirk.TRAP_HAPPY, true).replace(",1\n", ",3\n");
        save("sample", "cjs", histories, "--draws", 50, "--warmup", 100, "--chains", 2, "--seed", 1);
        Outcome posterior = gof(500, "--json");
        assertThat(posterior.number("attempted")).isEqualTo(100);
        assertThat(gof(19, "--json").number("attempted")).isEqualTo(19);
        assertThat(posterior.number("statistics", "chiSquare", "pValue")).isLessThan(0.02);
        assertThat(posterior.json("cHat")).isEqualTo(Value.ABSENT);
        Files.delete(saved.resolve("sample.json"));
        save("fit", "cjs", histories);
        assertThat(prose(gof(19))).contains("The model fits poorly", "muster compare --c-hat");
    }

    @Test
    void oneOddRecordDoesNotSetTheCorrection() throws IOException {
        // All is as expected but for the last animal, whose cell expects 0.008 and so adds over 100 to chi-square.
        String histories = "ch,freq\n1000,50\n1100,25\n1110,12\n1111,12\n1001,1";
        save("fit", "cjs", histories, "--fix", "Phi=0.5", "--fix", "p=0.975");
        assertThat(prose(gof(19)))
                .contains("do not use it as a correction", "Deviance gives c-hat")
                .doesNotContain("Chi-square gives c-hat");
    }

    @Test
    void countsAreCheckedToo() throws IOException {
        save("fit", "nmix", new FieldStudies(1).counts(0), "--K", 40, "--fix", "omega=0.7");
        assertThat(gof(10, "--json").number("cHat")).isBetween(0.7, 1.3);
    }

    @Test
    void failedRefitsAreCountedAndShown() throws IOException {
        // A population of one or two is often never caught.
        save("fit", "js", "ch\n10", "--fix", "Phi=0.5", "--fix", "p=0.4", "--fix", "pent=0.5");
        Outcome outcome = gof(40, "--json", "--out", saved);
        int failed = (int) outcome.number("failures", "refused");
        assertThat(outcome.status()).isZero();
        assertThat(failed).isBetween(5, 35).isEqualTo(40 - (int) outcome.number("succeeded"));
        outcome.assertWarned(failed + " of 40 failed", "No animal was caught");
        assertThat(prose(gof(40))).contains(failed + " of 40 failed", "that p-value lies between");
        assertThat(SavedCheck.beside(SavedResult.open(saved))
                        .orElseThrow()
                        .replicates()
                        .failuresJson()
                        .fields())
                .contains(new Value.Field("refused", Value.of(failed)));
    }

    @Test
    void ifAllFailTheObservedValuesAreStillGiven() throws IOException {
        save("fit", "js", "ch\n10", "--fix", "Phi=0.5", "--fix", "p=0.000001", "--fix", "f0=0");
        Outcome outcome = gof(5, "--json");
        assertThat(outcome.status()).isEqualTo(3);
        assertThat(outcome.number("statistics", "deviance", "observed")).isPositive();
        assertThat(outcome.json("statistics", "deviance", "pValue")).isEqualTo(Value.ABSENT);
        assertThat(prose(gof(5))).contains("5 of 5 failed", "has not been checked");
    }

    @Test
    void aSaturatedModelHasNothingToTest() throws IOException {
        save("fit", "known-fate", "ch,freq\n11,30\n10,20");
        assertThat(prose(gof(20))).contains("nothing left to test").doesNotContain("c-hat");
    }

    @Test
    void aStoredCheckIsReadBackOnlyForItsOwnFit() throws IOException {
        String histories = new FieldStudies(1).captures(Quirk.NONE, true);
        save("fit", "cjs", histories);
        assertThat(SavedCheck.beside(SavedResult.open(saved))).isEmpty();
        Outcome outcome = gof(20, "--json", "--out", saved);
        GoodnessOfFit read = SavedCheck.beside(SavedResult.open(saved)).orElseThrow();
        for (DiscrepancyStatistic statistic : DiscrepancyStatistic.values()) {
            assertThat(read.of(statistic).cHat()).hasValue(outcome.number("statistics", statistic.key(), "cHat"));
        }
        gof(20, "--out", saved).assertRefused("gof.json", "--force");
        save("fit", "cjs", histories, "p ~ Time");
        assertThat(SavedCheck.beside(SavedResult.open(saved))).isEmpty();
        Files.writeString(saved.resolve("gof.json"), "{\"format\": \"muster-gof\", \"version\": 2}");
        assertThatThrownBy(() -> SavedCheck.beside(SavedResult.open(saved))).isInstanceOf(InputException.class);
    }

    @Test
    void badCallsAndChangedDataAreRefused() throws IOException {
        save("fit", "cjs", "ch\n110\n101\n100");
        List.of(0, 100_001).forEach(replicates -> gof(replicates).assertRefused("--replicates cannot be"));
        Files.writeString(data, "ch\n110\n101\n111");
        gof(5).assertRefused("has changed");
    }
}
