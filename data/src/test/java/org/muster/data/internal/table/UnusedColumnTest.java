package org.muster.data.internal.table;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalStateException;
import static org.muster.data.internal.Samples.assertRefused;
import static org.muster.data.internal.Samples.counts;
import static org.muster.data.internal.Samples.numbers;

import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.data.ReadOptions;
import org.muster.data.internal.Samples;
import org.muster.data.internal.file.ReadSettings;

class UnusedColumnTest {
    private static final ReadOptions ONLY_X = ReadSettings.DEFAULTS.keeping("x"::equals);

    @ParameterizedTest
    @ValueSource(strings = {"site,u,period,count,x\nA,1,1,4,0.5", "site;u;period;count;x\nA;1;1;4;0,5"})
    void itKeepsItsNameButNotItsCells(String text) {
        Table table = counts(text, ONLY_X).table();

        assertThat(table.names()).containsExactly("site", "u", "period", "count", "x");
        assertThat(numbers(table, "count")).containsExactly(4);
        assertThat(numbers(table, "x")).containsExactly(0.5);
        assertThatIllegalStateException().isThrownBy(() -> table.text(0, "u"));
    }

    @Test
    void itsDecimalMarkStillSettlesAnotherColumns() {
        String text = "site;period;count;x;u\nA;1;0;1,250;0,5\nA;2;0;2;";

        assertThat(numbers(counts(text + "NA", ONLY_X).table(), "x")).containsExactly(1.25, 2);
        assertRefused(() -> counts(text + "oak", ONLY_X).table().variable("x"), "line 2, column x", "ambiguous");
    }

    @Test
    void datesInItStillGetTheirWarning() {
        assertThat(counts("site;period;count;x;u\nA;1;0;0,5;12.05", ONLY_X).warnings())
                .singleElement()
                .asString()
                .contains("both decimal points and decimal commas");
    }

    @Test
    void aWideSeriesGoesByItsStem() {
        Table table = counts("u.1,u.2,y.1,y.2,x.1,x.2\n1,2,3,4,5,6", ONLY_X.withPeriods(2))
                .table();

        assertThat(numbers(table, "x")).containsExactly(5, 6);
        assertThatIllegalStateException().isThrownBy(() -> table.text(0, "u"));
    }

    @Test
    void historiesLeaveItOutToo() {
        Table table =
                Samples.histories("u,ch,x\n1,011,2.5".getBytes(UTF_8), ONLY_X).table();

        assertThat(numbers(table, "x")).containsExactly(2.5);
        assertThatIllegalStateException().isThrownBy(() -> table.text(0, "u"));
    }
}
