package org.muster.data.internal.histories;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.data.internal.Samples.assertRefused;
import static org.muster.data.internal.Samples.histories;
import static org.muster.data.internal.Samples.listing;
import static org.muster.data.internal.Samples.numbers;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.data.InpColumns;
import org.muster.data.internal.Samples;

class TabularHistoriesTest {
    @Test
    void rowsWithAnimalsKeepTheirZerosSignsAndCovariates() {
        HistoryRows rows = histories("mass, CH ,Freq\n1.5,0010,2\nheavy,0100,0\n\nNA,\"1.01\",-0.5\n");

        assertThat(listing(rows)).containsExactly("2: 0010 2.0", "5: 1.01 -0.5");
        assertThat(rows.animals()).isEqualTo(2.5);
        assertThat(rows.table().names()).containsExactly("mass");
        assertThat(numbers(rows.table(), "mass")).containsExactly(1.5, Double.NaN);
    }

    @Test
    void frequencyIsOneByDefault() {
        HistoryRows rows = histories("ch\n01\n11\n");

        assertThat(listing(rows)).containsExactly("2: 01 1.0", "3: 11 1.0");
        assertThat(rows.warnings()).isEmpty();
        assertRefused(() -> rows.table().variable("mass"), "no covariates");
    }

    @Test
    void eachCodePointIsOneOccasion() {
        HistoryRows rows = histories("ch\n0Ж𐐀\nA0é\n");

        assertThat(rows.length()).isEqualTo(3);
        assertThat(rows.code(0, 2)).isEqualTo(0x10400);
        assertThat(listing(rows)).containsExactly("2: 0Ж𐐀 1.0", "3: A0é 1.0");
    }

    @ParameterizedTest
    @ValueSource(strings = {"frequency", "Count", "N"})
    void likelyFrequenciesUnderAnotherNameEarnAWarning(String name) {
        assertThat(histories("ch," + name + "\n01,7\n").warnings())
                .singleElement()
                .asString()
                .contains('"' + name + '"', "‹columns freq=" + name + "›");
        assertThat(histories("ch,freq," + name + "\n01,1,7\n").warnings()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(strings = {"", "NA", "NaN", "Inf", "1e999", "two"})
    void frequencyThatIsNotAFiniteNumberIsRefused(String frequency) {
        assertRefused(() -> histories("ch,freq\n01,1\n11," + frequency), "line 3", "frequency");
    }

    @Test
    void oddLengthIsRefusedEvenInTheFirstRow() {
        assertRefused(
                () -> histories("ch\n011\n0110\n0011\n"),
                "line 2",
                "length 3",
                "length is 4, as on line 3",
                "same occasions");
    }

    @ParameterizedTest
    @ValueSource(strings = {"1000\n1100010", "10\n11\n1100010", "1.00E+11", "1100010\n1e11", "1010.0\n1100.0"})
    void spreadsheetDamageIsNamed(String rows) {
        assertRefused(() -> histories("ch\n" + rows), "leading zero");
    }

    @Test
    void cellThatIsNoHistoryIsRefused() {
        assertRefused(() -> histories("ch\n010\n0-1\n"), "line 3", "\"-\" at position 2");
        assertRefused(() -> histories("ch\n0１\n"), "line 2", "U+FF11");
        assertRefused(() -> histories("ch,freq\n01,1\n,1\n"), "line 3", "blank");
        assertRefused(() -> histories("ch\nAB\nNA\n"), "line 3", "NA");
        assertRefused(() -> histories("ch,freq\nA0B00,4\nTotal,4\n"), "line 3", "totals");
    }

    @Test
    void fileWithNoAnimalsIsRefused() {
        assertRefused(() -> histories("ch,freq\n"), "no animals");
        assertRefused(() -> histories("ch,freq\n01,0\n11,-0\n"), "no animals");
    }

    @Test
    void semicolonsUnderAHeaderAreNotTakenForMarksFormat() {
        assertThat(listing(histories("ch;freq\n01;1,5\n"))).containsExactly("2: 01 1.5");
        assertThat(listing(histories("Table 1;;\nch;freq;mass\n01;1;2\n"))).containsExactly("3: 01 1.0");
    }

    @Test
    void historiesThatMusterWroteAreReadBack() {
        assertThat(listing(histories("ch,freq\n'0010,2\n\"'A0.B\",-1\n")))
                .containsExactly("2: 0010 2.0", "3: A0.B -1.0");
    }

    @Test
    void secondHeaderIsNotAHistory() {
        assertRefused(() -> histories("ch\nA0\nch\nAB\n"), "line 3", "second header");
    }

    @Test
    void derivedHistoriesKeepTheLineGroupAndCovariatesOfTheirSource() {
        var names = InpColumns.none().withGroups("sex", List.of("M", "F")).withCovariates(List.of("mass"));
        HistoryRows rows = Samples.inp("10 1 0 1.5;\n11 0 2 2.5;", names)
                .derived(new int[] {1, 1, 0}, List.of("100", "101", "011"), new double[] {1, -1, 3});

        assertThat(listing(rows)).containsExactly("2: 100 1.0", "2: 101 -1.0", "1: 011 3.0");
        assertThat(List.of(rows.group(0), rows.group(2))).containsExactly("F", "M");
        assertThat(numbers(rows.table(), "mass")).containsExactly(2.5, 2.5, 1.5);
    }

    @Test
    void namesAreRefusedForCsv() {
        InpColumns columns = InpColumns.none().withCovariates(List.of("mass"));
        assertRefused(() -> histories("ch,mass\n01,2\n".getBytes(UTF_8), ".csv", columns), "CSV", "‹covariates›");
    }
}
