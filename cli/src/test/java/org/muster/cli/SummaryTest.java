package org.muster.cli;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.muster.analysis.internal.json.Value;

/** The published figures are from Barker (1995). */
class SummaryTest {
    static final Path TABLE_3_5 = Path.of(Outcome.RESOURCES, "conformance/published/barker-table-3-5.csv");
    static final Path SHELDUCK = Path.of(Outcome.RESOURCES, "conformance/published/shelduck.csv");

    @TempDir
    private Path folder;

    private Path file(String lines) throws IOException {
        return Files.writeString(folder.resolve("data.csv"), lines.replace(' ', '\n'));
    }

    @Test
    void table35HasTheStatisticsOfTable36AndTheTestsOfTheAppendix() {
        Outcome summary = muster("summary", "barker", TABLE_3_5, "--json");

        assertThat(summary.numbers("occasions", "metAgain")).containsExactly(264, 237, 203, 107);
        assertThat(summary.numbers("occasions", "resighted")).containsExactly(108, 150, 189, 208);
        assertThat(summary.numbers("occasions", "resightedMetAgain")).containsExactly(30, 35, 20, 0);
        assertThat(summary.numbers("occasions", "marked")).containsExactly(0, 63, 81, 97);
        assertThat(summary.numbers("occasions", "missed")).containsExactly(0, 123, 164, 101);
        assertThat(summary.numbers("tests", "chiSquare"))
                .containsExactly(new double[] {0.5999, 0.3074, 0.1417, 1.2686, 1.1288}, within(5e-5));
        assertThat(summary.numbers("testTotals", "df")).containsExactly(3, 8, 11);
        assertThat(summary.numbers("testTotals", "chiSquare")[2]).isCloseTo(3.4463, within(5e-5));
        assertThat(summary.numbers("testTotals", "p")[2]).isCloseTo(0.9834, within(5e-5));
    }

    @Test
    void theShelduckHaveTheStatisticsOfTable511AndTheTestOfTable513() {
        Outcome summary = muster("summary", "burnham", SHELDUCK, "--json");

        assertThat(summary.numbers("occasions", "released")).containsExactly(2330, 2825, 836, 1018, 963);
        assertThat(summary.numbers("occasions", "foundDead")).containsExactly(76, 242, 103, 93, 89);
        assertThat(summary.numbers("occasions", "missed")).containsExactly(0, 204, 377, 236, 56);
        assertThat(summary.column("tests", "table").getFirst())
                .isEqualTo(Outcome.parse("[[49, 52, 59, 44], [223, 191, 183, 90]]"));
        assertThat(summary.numbers("tests", "chiSquare")[0]).isCloseTo(11.78, within(5e-3));
    }

    @Test
    void groupsAreAddedUpAndTheVerdictNamesTheCause() throws IOException {
        // In each group, every expected count of 3.SR is 20, so the statistics are 4 × 100 / 20 and 0.
        Path data = file("ch,freq,g 111,30,a 110,10,a 011,10,a 010,30,a 111,20,b 110,20,b 011,20,b 010,20,b");

        Outcome summary = muster("summary", "cjs", data, "--by", "g", "--json");

        assertThat(summary.numbers("tests", "chiSquare")).containsExactly(new double[] {20, 0}, within(1e-12));
        assertThat(summary.number("cHat")).isCloseTo(10, within(1e-12));
        assertThat(summary.json("verdict").toString()).contains("transients", "too large", "with --by.");
    }

    @Test
    void theMArrayIsATriangleForPeopleAndTidyInItsFile() throws IOException {
        Path out = folder.resolve("out");

        Outcome summary = muster("summary", "cjs", file("ch,freq 111,2 101,3 100,4"), "--out", out);

        assertThat(summary.out()).contains("""
            Release  Animals  2  3  Never
            1              9  2  3      4
            2              2     2      0
            """);
        assertThat(Files.readAllLines(out.resolve("m-array.csv")))
                .containsExactly(
                        "group,occasion,kind,stratum,nextOccasion,nextKind,nextStratum,animals",
                        ",1,capture,,2,capture,,2",
                        ",1,capture,,3,capture,,3",
                        ",1,capture,,,never,,4",
                        ",2,capture,,3,capture,,2",
                        ",2,capture,,,never,,0");
    }

    @Test
    void knownFatesAreAtRiskOnlyWhileFollowed() throws IOException {
        Outcome summary = muster("summary", "known-fate", file("ch,freq 1010,5 1100,2 1000,3 0011,1 1.10,4"), "--json");

        assertThat(summary.numbers("occasions", "atRisk")).containsExactly(10, 10);
        assertThat(summary.numbers("occasions", "deaths")).containsExactly(2, 1);
    }

    @Test
    void countsAreSummedUpByPeriodWithoutTheMissingOnes() throws IOException {
        Outcome summary = muster("summary", "nmix", file("site,period,count a,1,2 a,1,7 b,1,0 a,2,4 b,2,NA"), "--json");

        assertThat(summary.numbers("periods", "sites")).containsExactly(2, 1);
        assertThat(summary.numbers("periods", "counts")).containsExactly(3, 1);
        assertThat(summary.numbers("periods", "mean")).containsExactly(3, 4);
        assertThat(summary.numbers("periods", "largest")).containsExactly(7, 4);
    }

    @Test
    void unevenEffortInOneGroupLeavesNoTestsAndSaysWhy() throws IOException {
        Outcome summary = muster("summary", "cjs", file("ch,g 111,a 010,a 1.1,b 101,b"), "--by", "g", "--json");

        assertThat(summary.items("tests")).isEmpty();
        assertThat(summary.json("cHat")).isEqualTo(Value.ABSENT);
        assertThat(summary.json("verdict").toString()).contains("At occasion 2");
    }

    @Test
    void badCallsAndImpossibleHistoriesAreRefused() throws IOException {
        muster("summary", "cjz", TABLE_3_5).assertRefused("no model named");
        muster("summary", "cjs", TABLE_3_5, "--by", "sex").assertRefused("no column named");
        muster("summary", "nmix", Outcome.COUNTS, "--by", "site").assertRefused("--by");
        muster("summary", "burnham", TABLE_3_5).assertRefused("resighting");
        muster("summary", "barker", file("ch 1110")).assertRefused("line 2", "found dead");
        muster("summary", "cjs", file("ch 11 00")).assertRefused("line 3", "no capture");
    }
}
