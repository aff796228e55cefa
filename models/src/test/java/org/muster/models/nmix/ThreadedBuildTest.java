package org.muster.models.nmix;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.nmix.Studies.SCALAR;
import static org.muster.models.nmix.Studies.assertRefused;

import java.io.ByteArrayInputStream;
import java.nio.charset.StandardCharsets;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.data.Counts;
import org.muster.data.ReadOptions;

/** A study whose sites, intervals and visits each fill more than one range of a parallel loop. */
class ThreadedBuildTest {
    private static final int SITES = 9_000;
    private static final int PERIODS = 9;
    private static final int VISITS = 2;
    private static final int ROWS = SITES * PERIODS * VISITS;
    private static final List<String> COLUMNS = List.of("count", "marked", "elev", "rain", "wind", "kind");

    private static int line(int site, int period, int visit) {
        return ((site - 1) * PERIODS + period - 1) * VISITS + visit + 1;
    }

    private static double wind(int row) {
        return row * 37 % 101 / 4.0 + Math.floorDiv(row, 50_000);
    }

    /** Reads the study, with other text in some cells, which are named as in {@code 14 rain} by line and column. */
    private static NMixture.Builder study(int threads, Map<String, String> edits) {
        var text = new StringBuilder("site,period," + String.join(",", COLUMNS));
        for (int row = 0; row < ROWS; row++) {
            int step = row / VISITS;
            int site = step / PERIODS;
            Object[] cells = {row * 7 % 11 / 3, 0, site % 13, step % 17, wind(row), "abc".charAt(site % 3)};
            for (var edit : edits.entrySet()) {
                if (edit.getKey().startsWith(row + 2 + " ")) {
                    cells[COLUMNS.indexOf(edit.getKey().split(" ", 2)[1])] = edit.getValue();
                }
            }
            text.append('\n').append(site + 1).append(',').append(step % PERIODS + 1);
            Arrays.stream(cells).forEach(cell -> text.append(',').append(cell));
        }
        var content = new ByteArrayInputStream(text.toString().getBytes(StandardCharsets.UTF_8));
        return NMixture.of(
                Counts.read(content, "counts.csv", ReadOptions.defaults().withThreads(threads)));
    }

    private static List<Object> allThatIsBuilt(int threads) {
        var edits = Map.of("9 count", "", "70000 wind", "", "150000 wind", "", "140001 count", "99", "90 marked", "2");
        NMixture model = study(threads, edits)
                .formulas("lambda ~ scale(elev)", "gamma ~ rain * kind", "omega ~ offset(rain / 9)", "p ~ wind + kind")
                .fix("gamma[period==4]=0")
                .build();
        assertThat(model.counts()).isEqualTo(ROWS - 3);
        assertThat(model.warnings())
                .satisfiesExactly(
                        aside -> assertThat(aside).contains("2 counts were set aside", "line 70000"),
                        outlier -> assertThat(outlier).contains("line 140001", "count of 99", "next largest, 3"));
        // Saved fits have this hash, from release 0.1.0.
        assertThat(model.dataHash()).isEqualTo("381fea4d023d89a0fc1668e7a58d595b0cb45b79db21462da4a1bdd9183d3ee4");

        try (var likelihood = model.likelihood(SCALAR.withThreads(threads))) {
            double[] start = likelihood.starts().getFirst();
            List<Object> built = new ArrayList<>(model.codings());
            built.add(Arrays.toString(start));
            built.add(Arrays.toString(likelihood.basis().toCoefficients(start)));
            built.add(likelihood.asymptote().orElseThrow().distance(start));
            model.naturalValues().forEach(value -> built.add(value.predictor(start)));
            return built;
        }
    }

    @Test
    void threadsChangeNoBitOfAModel() {
        assertThat(allThatIsBuilt(3)).isEqualTo(allThatIsBuilt(1));
    }

    @Test
    void theBasisIsOrthonormalOverAllTheRanges() {
        try (var likelihood = study(3, Map.of()).formulas("p ~ wind").build().likelihood(SCALAR)) {
            double[] unitSlope = likelihood.basis().toCoefficients(new double[] {0, 0, 0, 0, 1});
            double sum = 0;
            double squares = 0;
            for (int row = 0; row < ROWS; row++) {
                double logit = unitSlope[3] + unitSlope[4] * wind(row);
                sum += logit;
                squares += logit * logit;
            }
            assertThat(sum / ROWS).isCloseTo(0, within(1e-11));
            assertThat(squares / ROWS).isCloseTo(1, within(1e-11));
        }
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void theFirstFaultIsReportedWhateverItsKind(int threads) {
        int early = line(8_000, 2, 1);
        int late = line(8_900, 2, 1);
        var blankFirst = Map.of(early + " rain", "", early + 1 + " rain", "", late + " rain", "0.5");
        assertRefused(study(threads, blankFirst).formulas("gamma ~ rain"), "line " + early, "value is missing");
        var blankLast = Map.of(early + " rain", "0.5", late + " rain", "", late + 1 + " rain", "");
        assertRefused(study(threads, blankLast).formulas("gamma ~ rain"), "lines " + early, "value differs");
    }

    @Test
    void theFirstOfSeveralLinesAtFaultIsNamed() {
        int early = line(4_000, 2, 1);
        int late = line(8_900, 2, 1);
        var negative = Map.of(early + " wind", "-2", late + " wind", "-3");
        assertRefused(study(3, negative).formulas("p ~ log(wind + 1)"), "line " + early + ":", "is NaN");
        assertRefused(
                study(
                                3,
                                Map.of(
                                        early + " wind",
                                        "-2",
                                        early + " count",
                                        "1",
                                        late + " wind",
                                        "-3",
                                        late + " count",
                                        "1"))
                        .fix("p[wind < 0]=0"),
                "line " + early + " ",
                "p is fixed at 0");
        var large = Map.of(early + " count", "40", late + " count", "40");
        assertRefused(study(3, large).bound(39), "line " + early + " ", "count of 40");
    }

    @Test
    void aCovariateMayDifferBetweenVisitsWhereNoRowNeedsIt() {
        NMixture model = study(3, Map.of(line(8_900, 2, 1) + " rain", "0.5"))
                .formulas("gamma ~ rain")
                .fix("gamma[period==2]=1")
                .build();
        assertThat(model.coefficientNames()).contains("gamma:rain");
    }
}
