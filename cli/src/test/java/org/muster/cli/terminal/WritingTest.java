package org.muster.cli.terminal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIOException;

import java.io.ByteArrayOutputStream;
import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.api.io.TempDir;
import org.muster.analysis.internal.input.FlagWording;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputFile;
import org.muster.analysis.internal.output.OutputFolder;
import org.muster.analysis.internal.output.OutputTable;

class WritingTest {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();

    @Test
    void textStaysTextInASpreadsheetAndNumbersStayNumbers() throws IOException {
        new OutputTable<>(List.of("=1+1", "+a", "-1", "@a", "\ta", "\ra", "a,=b"))
                .column("site", Value::of)
                .column("x", _ -> Value.of(-0.5))
                .column("none", _ -> Value.of(Double.NaN))
                .writeCsv(bytes, FlagWording::of);
        assertThat(bytes.toString(UTF_8)).isEqualTo("""
                site,x,none
                '=1+1,-0.5,
                '+a,-0.5,
                '-1,-0.5,
                '@a,-0.5,
                '\ta,-0.5,
                "'\ra",-0.5,
                "a,=b",-0.5,
                """);
    }

    @Test
    void aFailureInOneFileLeavesAllAsTheyWere(@TempDir Path folder) throws IOException {
        Path earlier = Files.writeString(folder.resolve("a.json"), "earlier");
        var failing = new OutputFile("b.json", _ -> {
            throw new IOException("disk full");
        });
        List<OutputFile> files = List.of(OutputFile.json("a.json", Value.ABSENT), failing);
        assertThatIOException().isThrownBy(() -> new OutputFolder(folder, true).write(files));
        assertThat(folder.toFile().list()).containsOnly("a.json");
        assertThat(earlier).hasContent("earlier");
    }

    @Test
    void progressIsErasedBeforeResultsAndDoesNotReturn() throws IOException {
        var console = new Console(bytes, bytes, false);
        console.progress().show(() -> "Fitting");
        console.progress().draw();
        console.print(List.of("result"));
        console.progress().draw();
        assertThat(bytes.toString(UTF_8)).contains("Fitting").endsWith("\r\033[Kresult\n");
    }
}
