package org.muster.data.internal.counts;

import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.data.internal.Samples.assertRefused;
import static org.muster.data.internal.Samples.fates;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;

class FateRowsTest {
    private static final String HEADER = "ID, Period,Alive\n";

    @Test
    void fatesAreAliveDeadOrUnknownInAnyOrder() {
        FateRows rows = fates(HEADER + "a,4,0\nb,1,\na,1,1.0\na,3,0\na,2,NA\n");

        assertThat(rows.animals()).isEqualTo(2);
        assertThat(IntStream.range(0, rows.rows()).map(rows::alive))
                .containsExactly(0, FateRows.UNKNOWN, 1, 0, FateRows.UNKNOWN);
    }

    @ParameterizedTest
    @ValueSource(strings = {"2", "-1", "0.5", "yes"})
    void anyOtherFateIsRefused(String fate) {
        assertRefused(() -> fates(HEADER + "a,1," + fate), "line 2, column Alive", '"' + fate + '"');
    }

    @Test
    void repeatedPeriodIsRefusedWithBothLines() {
        assertRefused(() -> fates(HEADER + "a,1,1\nb,1,1\na,1,1\n"), "lines 2 and 4", "animal a");
    }

    @Test
    void animalCannotBeDeadInItsEarliestPeriod() {
        assertRefused(() -> fates(HEADER + "a,2,\na,1,0\n"), "line 3", "animal a is dead in its first period");
    }

    @Test
    void animalCannotComeBackToLife() {
        assertRefused(
                () -> fates(HEADER + "a,4,1\na,1,1\na,2,0\na,3,\n"),
                "lines 2 and 4",
                "dead in period 2",
                "alive in period 4");
    }
}
