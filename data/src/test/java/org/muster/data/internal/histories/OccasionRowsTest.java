package org.muster.data.internal.histories;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.data.internal.Samples.assertRefused;
import static org.muster.data.internal.Samples.numbers;
import static org.muster.data.internal.Samples.occasions;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class OccasionRowsTest {
    @Test
    void rowsAreInOrderUnlessTheyAreNumbered() {
        assertThat(IntStream.range(0, 3).map(occasions("effort\n3\n1\n2\n")::row))
                .containsExactly(0, 1, 2);
        assertThat(IntStream.range(0, 3).map(occasions("Occasion,effort\n3,5\n\n1,6\n2,7\n")::row))
                .containsExactly(1, 2, 0);
    }

    @Test
    void headerIsFoundThoughNoColumnIsRequired() {
        for (String text : List.of(
                "Field effort\n\neffort;rain\n1,5;0\n2;1",
                "Effort, 2020,\noccasion,effort\n1,1.5\n2,2",
                "effort\n1,5\n2",
                "\"\",\"effort\"\n\"1\",1.5\n\"2\",2",
                "\"effort\"\n\"a\" 1.5\n\"b\" 2",
                "effort\tdark, wet\n1.5\t0\n2\t1")) {
            assertThat(numbers(occasions(text).table(), "effort")).as(text).containsExactly(1.5, 2);
        }
    }

    @Test
    void rowOfNaKeepsItsPlace() {
        assertThat(numbers(occasions("effort\nNA\n1\nNA\n2\n").table(), "effort"))
                .containsExactly(Double.NaN, 1, Double.NaN, 2);
    }

    @Test
    void blankRowThatWouldShiftOthersIsRefused() {
        assertRefused(() -> occasions("effort\n\n2\n"), "line 2", "blank");
        assertRefused(() -> occasions("effort\n1\n\"\"\n\n2\n"), "line 3", "blank");
        assertRefused(() -> occasions("effort,rain\r\n1,0\r\n,\r\n2,1\r\n"), "line 3", "blank");
    }

    @Test
    void blankRowsAroundTheTableAreIgnored() {
        assertThat(occasions("\neffort,note\r\n1,\"wet,\n\ncold, dark\"\r\n2,\r\n,\r\n\r\n")
                        .rows())
                .isEqualTo(2);
    }

    @Test
    void numbersMustRunFromOneWithNoGapOrRepeat() {
        assertRefused(() -> occasions("occasion\n1\n3\n"), "line 3", "no gaps");
        assertRefused(() -> occasions("occasion\n0\n1\n"), "line 2", "less than 1");
        assertRefused(() -> occasions("occasion\n1\n1.5\n"), "line 3", "not a whole number");
        assertRefused(() -> occasions("occasion\n1\n1.0\n"), "lines 2 and 3", "two rows");
        assertRefused(() -> occasions("occasion,effort\n1,2\nNA,NA\n"), "line 3", "blank or NA");
    }

    @Test
    void fileWithNoHeaderIsRefused() {
        assertRefused(() -> occasions("1.5,NA\n2,3\n"), "line 1", "header");
        assertRefused(() -> occasions(""), "is empty");
    }
}
