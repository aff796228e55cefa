package org.muster.data;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatThrownBy;

import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.muster.data.internal.counts.CountRows;
import org.muster.data.internal.table.Variable;

class ColumnsTest {
    private static final Columns VISITS = Columns.named("survey")
            .with("site", new String[] {"A", "A", "B"})
            .with("year", new int[] {2020, 2021, 2020});

    @Test
    void countsKeepEveryBitOfTheirCovariatesAndAreCopied() {
        double[] wind = {0.1 + 0.2, -1e-300, 1.234};
        Columns columns = VISITS.with("count", new double[] {3, Double.NaN, 0}).with("wind", wind);
        wind[0] = 9;
        CountRows counts = CountRows.of(Counts.of(columns));
        var read = (Variable.Numbers) counts.panel().table().variable("wind");
        assertThat(IntStream.range(0, 3).mapToDouble(read::at).toArray()).containsExactly(0.1 + 0.2, -1e-300, 1.234);
        assertThat(IntStream.range(0, 3).map(counts::count).toArray()).containsExactly(3, CountRows.MISSING, 0);
        assertThat(counts.sites()).isEqualTo(2);
    }

    @Test
    void everyKindOfDataCanBeMade() {
        Histories histories = Histories.of(
                Columns.named("birds").with("ch", new String[] {"0101", "1100"}).with("freq", new double[] {2.5, -1}));
        assertThat(histories.animals()).isEqualTo(3.5);
        assertThat(Fates.of(Columns.named("collars")
                                .with("id", new int[] {7, 7})
                                .with("period", new int[] {1, 2})
                                .with("alive", new int[] {1, 0}))
                        .animals())
                .isOne();
        assertThat(Occasions.of(Columns.named("effort").with("hours", new double[] {1, Double.NaN, 3}))
                        .rows())
                .isEqualTo(3);
        assertThat(Sheet.of(Columns.named("new").with("habitat", new String[] {"reed", null}))
                        .columns())
                .containsExactly("habitat");
    }

    @Test
    void aFaultIsPlacedByItsIndexFromOne() {
        assertThatThrownBy(() -> Counts.of(VISITS.with("count", new double[] {3, 1.5, 0})))
                .isInstanceOf(InputException.class)
                .hasMessageStartingWith("survey line 2, column count");
        assertThatThrownBy(() -> Counts.of(VISITS)).hasMessageStartingWith("survey: there is no column named count");
    }

    @Test
    void raggedAndEmptyTablesAreRefused() {
        assertThatThrownBy(() -> VISITS.with("count", new int[2]))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("has length 2, but \"site\" has length 3");
        assertThatThrownBy(() -> Sheet.of(Columns.named("new")))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("is empty");
        assertThatThrownBy(() -> Sheet.of(Columns.named("new").with("elev", new int[0])))
                .isInstanceOf(InputException.class)
                .hasMessageContaining("no rows");
    }
}
