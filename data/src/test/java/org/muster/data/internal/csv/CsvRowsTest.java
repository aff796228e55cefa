package org.muster.data.internal.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_16BE;
import static java.nio.charset.StandardCharsets.UTF_16LE;
import static java.nio.charset.StandardCharsets.UTF_32LE;
import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.data.internal.Samples.assertRefused;
import static org.muster.data.internal.Samples.counts;
import static org.muster.data.internal.Samples.table;

import java.nio.charset.Charset;
import java.nio.file.Path;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.data.Counts;
import org.muster.data.InpColumns;
import org.muster.data.ReadOptions;
import org.muster.data.internal.Samples;
import org.muster.data.internal.counts.CountRows;
import org.muster.data.internal.table.Table;

class CsvRowsTest {
    private static final String HEADER = "site,period,count,note\n";

    @ParameterizedTest
    @ValueSource(strings = {"\n", "\r\n", "\r"})
    void linesAreTheFilesOwnAfterBlankRowsAndQuotedLineBreaks(String lineBreak) {
        String text = "\n" + HEADER + "A,1,0,\"wet,\ncold\"\nA,2,0,\n\n,,,\n , \nA,3,0,";
        Table table = table(text.replace("\n", lineBreak));

        assertThat(IntStream.range(0, table.rows()).map(table::line)).containsExactly(3, 5, 9);
        assertThat(table.place(2, "count")).isEqualTo(table.source() + " line 9, column count");
    }

    @Test
    void byteOrderMarkRowNamesAndTrailingCommasAreIgnored() {
        Table table = table("\uFEFF\"\",\"site\",\"period\",\"count\",,\n\"1\",\"A\",1,4,,\n");
        assertThat(table.names()).containsExactly("site", "period", "count");
    }

    @Test
    void paddingAndQuotesAreNotPartOfACell() {
        assertThat(counts(HEADER + "A,1,0,\n\u00A0A\t,1,0,\n\" A\",1,0,\n \"A\",1,0,\n")
                        .sites())
                .isEqualTo(1);
    }

    @Test
    void lastCellMayBeQuotedWithNoLineBreakAfterIt() {
        assertThat(table(HEADER + "A,1,0,\"wet\"").rows()).isEqualTo(1);
    }

    @ParameterizedTest
    @ValueSource(strings = {"\"", "\"wet", "\"wet\nA,2,0,\n", "\"wet\"\"", "\"wet\nA,2,0,\"dry\"\n", "\"\nA,2,0,\"\n"})
    void unclosedQuoteIsRefusedWhereItOpens(String ending) {
        assertRefused(() -> table(HEADER + "A,0,0,\nA,1,0," + ending), "line 3", "quote");
    }

    @Test
    void rowOfTheWrongWidthIsRefused() {
        assertRefused(() -> table(HEADER + "A,1,0\n"), "line 2", "4 fields", "has 3");
        assertRefused(() -> table(HEADER + "A,1,0,1,5\n"), "line 2", "4 fields", "has 5");
    }

    @Test
    void rowThatHoldsOnlyAnUnnamedCellIsNotDropped() {
        assertRefused(() -> table("site,period,count,\nA,1,0,\n,,,total\n"), "line 3, column site");
    }

    @Test
    void fileWithNoDataIsRefused(@TempDir Path directory) {
        assertRefused(() -> Counts.read(directory.resolve("absent.csv")), "absent.csv does not exist");
        assertRefused(() -> Counts.read(directory), "is a directory");
        assertRefused(() -> table(""), "is empty");
        assertRefused(() -> table(HEADER + ",,,\n"), "no rows");
    }

    @Test
    void absentColumnIsRefusedWithThoseThatWereFound() {
        assertRefused(() -> table("site,period,birds\nA,1,0\n"), "named count", "\"site\", \"period\", \"birds\"");
    }

    @Test
    void duplicateHeadingsAreRefused() {
        assertRefused(() -> table("site,period,count,x, x\n"), "columns 4 and 5", "\"x\"");
        assertRefused(() -> table("site,period,count,Count\n"), "columns 3 and 4", "\"count\"");
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "site;period;count;x\nA;1;3,0;0,5\nB;2;4;-1,25",
                "site\tperiod\tcount\tx\nA\t1\t3\t0,5\nB\t2\t4\t-1,25",
                "site|period|count|x\nA|1|3|0.5\nB|2|4|-1.25",
                "site  period count    x\nA          1     3  0.5\n B 2 4 -1.25 ",
                "sep=;\nsite;period;count;x\nA;1;3;0.5\nB;2;4;-1.25",
                "Counts, by site; 2020\n# Observer: Ann\n\nsite;period;count;x\nA;1;3;0,5\n;;;\nB;2;4;-1,25",
                ",,,,,\n,site,,Year,count,x\n,A,,1,3,0.5\n,B,,2,4,-1.25",
                "site,period,count,x\nA,1,3,0.5,\nB,2,4,-1.25,",
                "site,period,count,x,,\nA,1,3,0.5\nB,2,4,-1.25",
                "\"site\" \"period\" \"count\" \"x\"\n\"7\" \"A\" 1 3 0.5\n\"2\" \"B\" 2 4 -1.25",
                "site\tperiod\tcount\tx\n1\tA\t1\t3\t0.5\n2\tB\t2\t4\t-1.25"
            })
    void everyDialectGivesTheSameTable(String text) {
        CountRows rows = counts(text);
        Table table = rows.panel().table();

        assertThat(List.of(rows.panel().unit(0), rows.panel().unit(1))).containsExactly("A", "B");
        assertThat(List.of(rows.count(0), rows.count(1))).containsExactly(3, 4);
        assertThat(Samples.numbers(table, "period")).containsExactly(1, 2);
        assertThat(Samples.numbers(table, "x")).containsExactly(0.5, -1.25);
        assertThat(table.text(1, "x")).isEqualTo("-1.25");
        assertThat(table.line(1)).isEqualTo(text.lines().count());
    }

    @Test
    void decimalCommasBetweenCommasDoNotPassForRowNamesOrTrailingSeparators() {
        assertRefused(() -> Samples.histories("ch,mass\n0101,1,5\n0110,2,5"), "line 2", "2 fields", "has 3");
        assertRefused(() -> table("site,period,count,x,note\nA,1,0,1,5,\nA,2,0,2,\n"), "line 2", "has 6");
    }

    @Test
    void dataAboveTheHeaderAreNotDroppedSilently() {
        assertRefused(() -> table("A,1,0,wet\n" + HEADER + "T,1,0,\n"), "line 1", "looks like data", "line 2");
        assertThat(Samples.histories("A0B,F\nch,sex\nAB0,M\n").warnings())
                .singleElement()
                .asString()
                .contains("line 2", "skipped");
        assertThat(counts("Point counts\n" + HEADER + "A,1,0,\n").warnings()).isEmpty();
    }

    @Test
    void overlongRowsAreRefused() {
        assertRefused(() -> table(HEADER + "A,1,0," + "x".repeat(1_000_001)), "line 2", "1,000,000 characters");
        assertRefused(() -> table(HEADER + "A,1,0,\"" + "x".repeat(3_000_000)), "line 2", "1,000,000 characters");
        assertRefused(() -> table(HEADER + ",".repeat(20_000)), "line 2", "16,384 columns");
        assertRefused(() -> Samples.inp("1".repeat(1_000_001)), "line 1", "1,000,000 characters");
    }

    @Test
    void utf16IsReadInEitherOrderWithOrWithoutAMark() {
        for (var charset : List.of(UTF_16BE, UTF_16LE)) {
            for (String mark : List.of("", "\uFEFF")) {
                byte[] content = (mark + HEADER + "Forêt,1,0,\r\n").getBytes(charset);
                assertThat(counts(content).panel().unit(0)).isEqualTo("Forêt");
            }
        }
    }

    @Test
    void markOutranksTheEncodingThatWasGiven() {
        var options = ReadOptions.defaults().withEncoding(ISO_8859_1);
        assertThat(counts(("\uFEFF" + HEADER + "Łąka,1,0,").getBytes(UTF_32LE), options)
                        .panel()
                        .unit(0))
                .isEqualTo("Łąka");
    }

    @Test
    void foreignFormatsAreRefusedByName() {
        assertRefused(() -> counts(new byte[] {(byte) 0xD0, (byte) 0xCF, 0x11, (byte) 0xE0}), "xls");
        assertRefused(() -> counts(new byte[] {1, 0, 0, 2, 3}), "not a text file");
    }

    @Test
    void windowsCodePageIsAssumedWithAWarningHoweverLateItsFirstAccent() {
        String text = HEADER + "A,1,0,\n".repeat(20_000) + "Forêt,1,0,\n";
        CountRows rows = counts(text.getBytes(ISO_8859_1));

        assertThat(rows.panel().unit(1)).isEqualTo("Forêt");
        assertThat(rows.warnings())
                .singleElement()
                .asString()
                .contains("line 20002", "Windows-1252", "Forêt", "‹encoding windows-1250›");
        assertThat(counts(text).warnings()).isEmpty();
    }

    @Test
    void namesInAnotherCodePageStayDistinctAndAreRightOnceItIsNamed() {
        var czech = Charset.forName("windows-1250");
        byte[] content = (HEADER + "Šťava,1,0,\nŠŤava,1,0,\nŠŹava,1,0,\n").getBytes(czech);

        assertThat(counts(content).sites()).isEqualTo(3);
        assertThat(counts(content, ReadOptions.defaults().withEncoding(czech))
                        .panel()
                        .unit(0))
                .isEqualTo("Šťava");
    }

    @ParameterizedTest
    @ValueSource(strings = {"Forêt,1,0,\nForÃªt,2,0,", "ForÃªt,1,0,\nForêt,2,0,"})
    void mixedEncodingsAreRefusedSinceOneSiteWouldBecomeTwo(String rows) {
        assertRefused(() -> counts((HEADER + rows).getBytes(ISO_8859_1)), "line 3", "mixes encodings");
    }

    @Test
    void guessedLetterIsNoStratum() {
        assertRefused(
                () -> Samples.histories("ch\nA0\né0".getBytes(ISO_8859_1), ".csv", InpColumns.none()),
                "line 3",
                "‹encoding windows-1250›");
    }
}
