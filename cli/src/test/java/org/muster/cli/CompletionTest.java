package org.muster.cli;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.cli.Outcome.muster;

import java.io.IOException;
import java.nio.file.Files;
import java.nio.file.Path;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.condition.DisabledOnOs;
import org.junit.jupiter.api.condition.OS;
import org.junit.jupiter.api.io.TempDir;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;

/** Has Bash read the script, and calls its function as Tab would. */
@DisabledOnOs(OS.WINDOWS)
class CompletionTest {
    private static final String PRESS_TAB = """
        source completion
        COMP_LINE=$1
        COMP_WORDS=($1)
        COMP_CWORD=$((${#COMP_WORDS[@]} - 1))
        _complete_muster
        echo "${COMPREPLY[@]}"
        """;

    @TempDir
    private static Path folder;

    @BeforeAll
    static void saveScript() throws IOException {
        Files.writeString(folder.resolve("completion"), muster("completion").out());
        Files.createFile(folder.resolve("birds.inp"));
    }

    @ParameterizedTest
    @CsvSource({
        "muster s, states sample simulate summary",
        "./muster fit nm, nmix",
        "muster sample multi, multistate multievent",
        "muster fit cjs bi, birds.inp",
        "muster fit js bi, birds.inp",
        "muster fit --out report --dyn, --dynamics",
        "muster fit nmix counts.csv --dyn, --dynamics",
        "muster backends --veri, --verify"
    })
    void tabOffers(String typed, String offered) throws Exception {
        Process bash = new ProcessBuilder("bash", "-c", PRESS_TAB, "bash", typed)
                .directory(folder.toFile())
                .redirectError(ProcessBuilder.Redirect.DISCARD)
                .start();
        String words = new String(bash.getInputStream().readAllBytes(), UTF_8);
        assertThat(words.strip().split(" ")).containsExactlyInAnyOrder(offered.split(" "));
    }
}
