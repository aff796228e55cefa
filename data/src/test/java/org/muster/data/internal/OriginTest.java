package org.muster.data.internal;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.entry;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.muster.data.Columns;
import org.muster.data.Counts;
import org.muster.data.Histories;
import org.muster.data.InpColumns;
import org.muster.data.ReadOptions;
import org.muster.data.Sheet;
import org.muster.data.internal.counts.CountRows;
import org.muster.data.internal.histories.HistoryRows;

class OriginTest {
    @Test
    void aFileKeepsItsPathAndTheOptionsThatWereSet(@TempDir Path folder) throws IOException {
        Path file = Files.writeString(folder.resolve("wide.csv"), "Plot;n.1;n.2\nA;1;2\n");
        ReadOptions options = Samples.columns("site", "Plot", "count", "n")
                .withPeriods(2)
                .withEncoding(ISO_8859_1)
                .withDecimalMark(',');

        Origin origin = Origin.of(Counts.read(file, options));

        assertThat(origin.name()).isEqualTo(file.toString());
        assertThat(origin.file()).contains(file);
        assertThat(origin.layout())
                .containsExactly(
                        entry("columns", "site=Plot,count=n"),
                        entry("periods", "2"),
                        entry("encoding", "ISO-8859-1"),
                        entry("decimal", "comma"));
    }

    @Test
    void aStreamAndArraysHaveANameButNoFile() {
        InpColumns names =
                InpColumns.none().withGroups("sex", List.of("M", "F")).withCovariates(List.of("mass", "wing"));
        Histories histories = Samples.histories(
                "101 1 0 2.5 7;".getBytes(UTF_8),
                ReadOptions.defaults().withInpColumns(names).withThreads(3));

        assertThat(Origin.of(histories))
                .isEqualTo(new Origin(
                        "sample", Optional.empty(), Map.of("groups", "sex=M,F", "covariates", "mass,wing"), 3));
        assertThat(Origin.of(Sheet.of(Columns.named("grid").with("x", new int[] {1}))))
                .isEqualTo(new Origin(
                        "grid", Optional.empty(), Map.of(), Runtime.getRuntime().availableProcessors()));
    }

    @Test
    void simulatedDataAreNotInTheFileOfTheirDesign() {
        CountRows counts = Samples.counts("site,period,count\nA,1,3");
        HistoryRows histories = Samples.histories("ch\n101");

        assertThat(Origin.of(counts).file()).isPresent();
        assertThat(Origin.of(histories).file()).isPresent();
        assertThat(Origin.of(counts.with(new int[] {4}, new int[] {0})).file()).isEmpty();
        assertThat(Origin.of(histories.derived(new int[] {0}, List.of("110"), new double[] {1}))
                        .file())
                .isEmpty();
    }
}
