package org.muster.data.internal.table;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.data.internal.Samples.assertRefused;
import static org.muster.data.internal.Samples.counts;
import static org.muster.data.internal.Samples.histories;
import static org.muster.data.internal.Samples.numbers;
import static org.muster.data.internal.Samples.table;

import java.util.stream.Collectors;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.data.ReadOptions;

class DecimalParserTest {
    private static final String HEADER = "site;period;count;x;y\n";

    @Test
    void unsureNumberFollowsItsColumnAndThenItsFile() {
        assertThat(numbers(table(HEADER + "A;1;0;1,234;7\nA;2;0;0,5;7"), "x")).containsExactly(1.234, 0.5);
        assertThat(numbers(table(HEADER + "A;1;0;1,234;0,5"), "x")).containsExactly(1.234);
        assertThat(numbers(table(HEADER + "A;1;0;1.234;0.125"), "x")).containsExactly(1.234);
    }

    @ParameterizedTest
    @ValueSource(strings = {"1.234;7", "1,234;7", "1.234;0,5", "-12,345;0.5", "\u22121.234;7"})
    void possibleThousandsAreRefusedWhenTheColumnIsUsed(String cells) {
        Table table = table(HEADER + "A;1;0;980;7\nA;2;0;" + cells);
        assertRefused(() -> table.variable("x"), "line 3, column x", "ambiguous", "thousands");
    }

    @Test
    void countOrFrequencyOfAThousandIsNotOne() {
        assertRefused(() -> table(HEADER + "A;1;1.000;0,5;7"), "line 2, column count", "thousands");
        assertRefused(() -> table("site,period,count\nA,1,\"1,000\""), "line 2, column count", "thousands");
        assertRefused(() -> histories("ch;freq\n01;0\n01;2\n11;1.200"), "line 4, column freq", "thousands");
    }

    @Test
    void givenMarkSettlesTheDoubt() {
        ReadOptions comma = ReadOptions.defaults().withDecimalMark(',');
        String quoted = "site,period,count,x\nA,1,0,\"1,234\"";

        assertThat(numbers(counts(HEADER + "A;1;0;1,234;7", comma).panel().table(), "x"))
                .containsExactly(1.234);
        assertThat(numbers(counts(quoted, comma).panel().table(), "x")).containsExactly(1.234);
        assertRefused(() -> table(quoted).variable("x"), "line 2", "‹decimal comma›");
    }

    @Test
    void bothMarksAreRefusedInAColumnAndDoubtedInAFile() {
        assertRefused(() -> table(HEADER + "A;1;0;0,5;7\nA;2;0;2.5;7").variable("x"), "line 3", "\"2.5\"", "line 2");
        assertRefused(() -> table(HEADER + "A;1;0;1.234,5;7").variable("x"), "line 2", "thousands");
        assertThat(counts(HEADER + "A;1;0;0,5;12.05").warnings())
                .singleElement()
                .asString()
                .contains("both");
        assertThat(counts(HEADER + "1.5;1;0;0,5;7").warnings()).isEmpty();
    }

    @Test
    void manyDistinctNumbersMayHaveCommas() {
        String rows = IntStream.range(0, 70_000)
                .mapToObj(i -> "A;1;0;" + i + ",5;7\n")
                .collect(Collectors.joining());
        assertThat(numbers(table(HEADER + rows), "x"))
                .isEqualTo(IntStream.range(0, 70_000).mapToDouble(i -> i + 0.5).toArray());
    }
}
