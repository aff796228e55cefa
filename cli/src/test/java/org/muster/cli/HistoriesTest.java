package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.cli.Outcome.COLONIES;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.ArrayList;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.muster.analysis.internal.json.Value;

/** With survival 0.8 and capture 0.5, an animal is next caught (0.4), missed (0.4) or dead (0.2). */
class HistoriesTest {
    @TempDir
    private Path folder;

    @Test
    void loglikListsEachHistorysProbabilityOnlyIfAsked() throws IOException {
        assertThat(onThreeHistories("loglik", "--json").keys()).doesNotContain("histories");
        Outcome loglik = onThreeHistories("loglik", "--histories", "--json");
        assertThat(loglik.column("histories", "ch")).containsExactly(Value.of("101"), Value.of("010"), Value.of("110"));
        assertThat(loglik.numbers("histories", "probability"))
                .containsExactly(new double[] {0.16, 0.6, 0.4}, within(1e-12));
        assertThat(onThreeHistories("loglik", "--histories").out())
                .contains("5.5 animals in 3 rows")
                .endsWith("""
                Line  Group   History  Freq  Probability      Log
                   1  Male    101       2          0.160  -1.8326
                   2  Female  010       2.5        0.600  -0.5108
                   3  Male    110      -1          0.400  -0.9163
                """);
    }

    @Test
    void statesRunFromFirstCaptureToTheEndOrTheLoss() throws IOException {
        Outcome states = onThreeHistories("states", "--json");
        assertThat(states.keys()).containsExactly("data", "backend", "warnings", "states");
        assertThat(states.numbers("states", "line")).containsExactly(1, 1, 1, 2, 2, 3, 3);
        assertThat(states.numbers("states", "time")).containsExactly(1, 2, 3, 2, 3, 1, 2);
        assertThat(states.numbers("states", "dead"))
                .containsExactly(new double[] {0, 0, 0, 0, 1.0 / 3, 0, 0}, within(1e-12));
        assertThat(onThreeHistories("states").out()).endsWith("""
                Line  Group   History  Freq  Time 1  Time 2  Time 3
                   1  Male    101       2    alive   alive   alive
                   2  Female  010       2.5          alive   alive 0.67
                   3  Male    110      -1    alive   alive
                """);
    }

    @Test
    void theTextShowsTheFirstAnimalsAndSaysHowToGetAll() {
        assertThat(muster("states", "multistate", COLONIES).out())
                .contains("3 strata (A, B, C)", "115 more rows", "states.csv");
    }

    private Outcome onThreeHistories(String command, String... flags) throws IOException {
        Path file = Files.writeString(folder.resolve("three.inp"), "101 2 0;\n010 0 2.5;\n110 -1 0;\n");
        List<Object> call = new ArrayList<>(
                List.of(command, "cjs", file, "--groups=sex=Male,Female", "--fix=Phi=0.8", "--fix=p=0.5", "--at={}"));
        call.addAll(List.of(flags));
        return muster(call.toArray());
    }
}
