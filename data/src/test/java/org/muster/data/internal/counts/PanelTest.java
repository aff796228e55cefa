package org.muster.data.internal.counts;

import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.data.internal.Samples.assertRefused;
import static org.muster.data.internal.Samples.counts;

import java.util.ArrayList;
import java.util.Comparator;
import java.util.List;
import java.util.Random;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import net.jqwik.api.constraints.IntRange;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

class PanelTest {
    private record Visit(String site, int period) {}

    @Property(seed = "1", tries = 100)
    void groupingAgreesWithAStableSort(
            @ForAll long seed, @ForAll @IntRange(min = 1, max = 200) int rows, @ForAll boolean grouped) {
        var random = new Random(seed);
        var visits = new ArrayList<Visit>();
        for (int row = 0; row < rows; row++) {
            visits.add(new Visit("S" + random.nextInt(12), random.nextInt(-3, 4)));
        }
        if (grouped) {
            visits.sort(Comparator.comparing(Visit::site).thenComparingInt(Visit::period));
        }
        List<String> sites = visits.stream().map(Visit::site).distinct().toList();
        List<Integer> expected = IntStream.range(0, rows)
                .boxed()
                .sorted(Comparator.comparingInt(
                                (Integer row) -> sites.indexOf(visits.get(row).site()))
                        .thenComparingInt(row -> visits.get(row).period()))
                .toList();

        Panel panel = counts(visits.stream()
                        .map(visit -> visit.site() + "," + visit.period() + ",0\n")
                        .collect(joining("", "site,period,count\n", "")))
                .panel();

        var walked = new ArrayList<Integer>();
        for (int unit = 0; unit < panel.units(); unit++) {
            for (int cell = panel.firstCell(unit); cell < panel.firstCell(unit + 1); cell++) {
                for (int entry = panel.firstEntry(cell); entry < panel.firstEntry(cell + 1); entry++) {
                    assertThat(visits.get(panel.row(entry))).isEqualTo(new Visit(panel.unit(unit), panel.period(cell)));
                    walked.add(panel.row(entry));
                }
            }
        }
        assertThat(walked).isEqualTo(expected);
        assertThat(panel.cells()).isEqualTo(visits.stream().distinct().count());
    }

    @Test
    void sitesAreSpellingsButPeriodsAreNumbers() {
        Panel panel =
                counts("site,period,count\n007,2011,0\n7,-2,0\n007,2011.0,0\n").panel();

        assertThat(IntStream.range(0, panel.units()).mapToObj(panel::unit)).containsExactly("007", "7");
        assertThat(panel.cells()).isEqualTo(2);
        assertThat(panel.firstPeriod()).isEqualTo(-2);
        assertThat(panel.lastPeriod()).isEqualTo(2011);
    }

    @Test
    void closingRowOfTotalsIsNotASite() {
        assertRefused(() -> counts("site,period,count\nA,1,3\nA,2,4\nTotal,3,7\n"), "line 4", "row of totals");
        assertThat(counts("site,period,count\nSUM,1,3\nSUM,2,4\n").sites()).isEqualTo(1);
    }

    @ParameterizedTest
    @CsvSource({"'',1,site", "NA,1,site", "A,'',period", "A,1.5,period", "A,spring,period", "A,3e9,period"})
    void rowThatCannotBePlacedIsRefused(String site, String period, String column) {
        assertRefused(
                () -> counts("site,period,count\nA,1,0\n" + site + "," + period + ",0"), "line 3, column " + column);
    }
}
