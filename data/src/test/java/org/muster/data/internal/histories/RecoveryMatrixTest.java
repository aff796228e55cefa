package org.muster.data.internal.histories;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.data.internal.Samples.assertRefused;
import static org.muster.data.internal.Samples.columns;
import static org.muster.data.internal.Samples.histories;
import static org.muster.data.internal.Samples.inp;
import static org.muster.data.internal.Samples.listing;

import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.data.InpColumns;

class RecoveryMatrixTest {
    private static final InpColumns AGES = InpColumns.none().withGroups("marked", List.of("adult", "young"));

    private static final List<String> FATES =
            List.of("110000 12.0", "100001 3.0", "100000 85.0", "001100 7.0", "001001 2.0", "001000 41.0");

    /** A test's lines are given with slashes between them. */
    private static HistoryRows table(String lines) {
        return histories(lines.replace('/', '\n'));
    }

    private static List<String> fates(HistoryRows rows) {
        return IntStream.range(0, rows.rows())
                .mapToObj(row -> rows.history(row) + " " + rows.frequency(row))
                .toList();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "year,released,2011,2012,2013/2011,100,12,0,3/2012,50,,7,2",
                "Cohort;r1;r2;r3;Released/1;12;0;3;100/2;-;7,0;2;50",
                "2013,2012,2011,released,year/3,0,12,100,2011/2,7,,50,2012",
                "Ducks ringed at the lake//period,released,y1,y2,y3/1,100,12,0,3/2,50,NA,7,2",
                "cohort released X2011 X2012 X2013/2011 100 12 0 3/2012 50 0 7 2/2013 0 0 0 0"
            })
    void aTableIsTheHistoriesThatItSumsUp(String lines) {
        HistoryRows rows = table(lines);
        assertThat(fates(rows)).isEqualTo(FATES);
        assertThat(rows.isRecoveryMatrix()).isTrue();
        assertThat(rows.table().names()).isEmpty();
    }

    @Test
    void aReleaseThatIsRepeatedIsKeptWithAWarning() {
        HistoryRows rows = table("year,sex,released,1,2/1,F,9,0,2/1,M,9,0,2/1,F,9,0,2");
        assertThat(rows.rows()).isEqualTo(6);
        assertThat(rows.warnings()).singleElement().asString().contains("lines 2 and 4 have the same period");
    }

    @Test
    void otherColumnsAreCovariatesAndEachFateHasTheLineOfItsRelease() {
        HistoryRows rows = table("year,sex,released,1,2/2,F,9,,9/1,M,5,0,1");
        assertThat(listing(rows)).containsExactly("2: 0011 9.0", "3: 1001 1.0", "3: 1000 4.0");
        assertThat(IntStream.range(0, 3).mapToObj(row -> rows.table().text(row, "sex")))
                .containsExactly("F", "M", "M");
    }

    @Test
    void theColumnsMayBeRenamed() {
        byte[] text = "Season,Ringed,1,2,3\n1,100,12,0,3\n2,50,,7,2".getBytes(UTF_8);
        assertThat(fates(histories(text, columns("cohort", "Season", "released", "Ringed"))))
                .isEqualTo(FATES);
    }

    @ParameterizedTest
    @ValueSource(strings = {"ch,year,released/101,2011,4", "y1,y2,y3,year,released/1,0,1,2011,4"})
    void historiesMayHaveACovariateNamedReleased(String lines) {
        HistoryRows rows = table(lines);
        assertThat(fates(rows)).containsExactly("101 1.0");
        assertThat(rows.isRecoveryMatrix()).isFalse();
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            year,released,1,2/1,10,6,5            | line 2   | 11 animals were recovered, but only 10
            year,released,1,2/1,10,6,             | line 2   | a blank is not a number of animals
            year,released,1,2/1,10,-2,3           | line 2   | not a number of animals
            year,released,1,2/1,10,2.5,3          | line 2   | not a number of animals
            year,released,1,2/1,1.200,2,3         | released | not a number of animals
            year,released,1,2/1,9,2,3/2,9,4,      | line 3   | had not yet been released
            year,released,1,2/1,9,2,3/Total,9,2,3 | line 3   | not one of the periods, 1 to 2
            year,released,1,2/3,9,2,3             | line 2   | not one of the periods
            year,released,1,2,4/1,9,2,3,2         | 1 to 4   | skip or repeat
            year,released,r1,r2,rr3/1,9,2,3,2     | rr3      | is not named like them
            year,released,a1,a2,b1,b2/1,9,2,3,2,2 | a1 to a2 | Keep one
            year,released,May,June/1,9,2,3        | June     | numbered columns
            released,1,2/9,2,3                    | cohort   | column
            """)
    void aFaultyTableIsRefused(String lines, String place, String cause) {
        assertRefused(() -> table(lines), place, cause);
    }

    @Test
    void aMarkFileIsReadAlike() {
        String text = "/* ducks */ Recovery Matrix Group = 1;\r\n12 00 03;\r\n 7\t2; /* released: */ 100 50;\r\n";
        assertThat(fates(inp(text))).isEqualTo(FATES);
        assertThat(fates(histories(text))).isEqualTo(FATES);
        assertThat(inp(text).isRecoveryMatrix()).isTrue();
    }

    @Test
    void eachMatrixOfAMarkFileIsTheGroupThatItsTitleNames() {
        HistoryRows rows = inp("recovery matrix group=2;\n1 0;\n4;\nrecovery matrix group=1;\n0 0;\n2;\n6 2;", AGES);
        assertThat(listing(rows)).containsExactly("2: 1100 1.0", "2: 1000 3.0", "5: 1000 6.0", "6: 0011 2.0");
        assertThat(IntStream.range(0, 4).mapToObj(row -> rows.table().text(row, "marked")))
                .containsExactly("young", "young", "adult", "adult");
    }

    @ParameterizedTest
    @CsvSource(delimiter = '|', textBlock = """
            1;/3 2;/4;/9 9                             | line 4 | is missing
            1;/3 2;/0 4;/9 9;                          | line 3 | is 2, but should be 1
            1;/3 2;/4;/9;                              | line 4 | the numbers released
            1;/3 2;/4;/4;/4;/9 9 9 9;                  | line 1 | 4 releases, but only 2 periods
            1;/3 x;/9;                                 | line 2 | not a number of animals
            1;/3 2;/4;/9 3;                            | line 3 | only 3 were released
            1;/9 9;                                    | line 1 | incomplete
            0;/3 2;/9;                                 | line 1 | title
            2;/3 2;/9;                                 | line 1 | ‹groups
            1;/3 2;/9;/recovery matrix group=1;/3 2;/9; | line 4 | already has a matrix
            """)
    void aFaultyMarkFileIsRefused(String lines, String place, String cause) {
        assertRefused(() -> inp("recovery matrix group=" + lines.replace('/', '\n')), place, cause);
    }

    @Test
    void namesThatAMarkFileCannotUseAreRefused() {
        String text = "recovery matrix group=1; 3 2; 9;";
        assertRefused(() -> inp(text, AGES), "no recovery matrix for group 2");
        assertRefused(() -> inp(text, InpColumns.none().withCovariates(List.of("mass"))), "has no covariates");
    }

    @Test
    void aMatrixOfNoAnimalsIsRefused() {
        assertRefused(() -> inp("recovery matrix group=1; 0 0; 0;"), ".inp", "has no animals");
        assertRefused(() -> table("year,released,1,2/1,0,0,0"), ".csv", "has no animals");
    }
}
