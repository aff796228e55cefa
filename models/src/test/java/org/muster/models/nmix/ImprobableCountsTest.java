package org.muster.models.nmix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.models.nmix.Studies.SCALAR;
import static org.muster.models.nmix.Studies.counts;

import java.util.List;
import java.util.StringJoiner;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.EnumSource;

class ImprobableCountsTest {
    /** Returns the warnings of two sites with three visits in three periods, which have these counts. */
    private static List<String> warnings(String counts, String... fixes) {
        return warnings(Dynamics.CONSTANT, counts, fixes);
    }

    private static List<String> warnings(Dynamics dynamics, String counts, String... fixes) {
        var lines = new StringJoiner(" ").add("site,period,count");
        String[] cells = counts.split(" +", -1);
        for (int i = 0; i < cells.length; i++) {
            lines.add(i / 9 + "," + i / 3 % 3 + "," + cells[i]);
        }
        try (var likelihood =
                counts(lines.toString()).dynamics(dynamics).fix(fixes).build().likelihood(SCALAR)) {
            return likelihood.warningsAt(new double[likelihood.names().size()]);
        }
    }

    private static List<String> ofFewAnimals(String counts) {
        return warnings(counts, "lambda=6", "gamma=3", "omega=0.5", "p=0.5");
    }

    @Test
    void ordinaryCountsAndUnusualOnesAreNotNamed() {
        assertThat(ofFewAnimals("3 2 4  3 3 1  5 2 3    0 0 0  12 9 11  0 1 0")).isEmpty();
    }

    @Test
    void aSlipIsNamedAndTheNeighboursThatItMakesImprobableAreNot() {
        assertThat(ofFewAnimals("3 2 4  3 3 1  5 2 3    2 3 3  4 300 2  3 1 2"))
                .singleElement()
                .asString()
                .contains("a count all but impossible", "300 at", "line 15")
                .containsOnlyOnce(" line ");
    }

    @Test
    void severalSlipsAreNamedWorstFirst() {
        assertThat(ofFewAnimals("3 2 99  3 3 1  5 2 999    2 3 3  4 300 2  3 1 2"))
                .singleElement()
                .asString()
                .matches(".*: 999 at \\S+ line 10; 300 at \\S+ line 15; 99 at \\S+ line 4\\. .*");
    }

    @Test
    void aCountThatIsFarTooLowIsNamedToo() {
        assertThat(warnings(
                        "2010 1985 2003  1990 202 2031  1979 2008 1996",
                        "lambda=4000",
                        "gamma=2000",
                        "omega=0.5",
                        "p=0.5"))
                .singleElement()
                .asString()
                .contains("202 at", "line 6")
                .containsOnlyOnce(" line ");
    }

    @ParameterizedTest
    @EnumSource(Dynamics.class)
    void aSlipIsFoundUnderAnyDynamics(Dynamics dynamics) {
        assertThat(warnings(dynamics, "1 0 1  1 1 0  0 1 1    1 1 0  0 1 1  1 300 0"))
                .singleElement()
                .asString()
                .contains("300 at", "line 18")
                .containsOnlyOnce(" line ");
    }
}
