package org.muster.analysis.internal.output;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;

import java.io.ByteArrayOutputStream;
import java.io.PrintStream;
import java.time.Duration;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;

class ProgressLineTest {
    private final ByteArrayOutputStream bytes = new ByteArrayOutputStream();
    private final ProgressLine line = new ProgressLine(new PrintStream(bytes, false, UTF_8), () -> {});

    private void tick(int fromSecond, int toSecond) {
        IntStream.range(fromSecond, toSecond).mapToObj(Duration::ofSeconds).forEach(line::logIfDue);
    }

    @Test
    void plainLinesStartAfterFiveSecondsAndThinOutToOneAMinute() {
        line.show(() -> "Fitting");
        tick(0, 5);
        assertThat(bytes.size()).isZero();
        tick(5, 240);
        assertThat(bytes.toString(UTF_8)).isEqualTo("""
            [5 s] Fitting
            [10 s] Fitting
            [20 s] Fitting
            [40 s] Fitting
            [80 s] Fitting
            [140 s] Fitting
            [200 s] Fitting
            """);
    }

    @Test
    void aLineThatIsDueWaitsForAnActivityAndHasNoControlCharacters() {
        line.show(() -> "Fitting");
        line.clear();
        tick(0, 7);
        line.show(() -> "Reading \033[2Ja.csv");
        tick(7, 8);
        line.clear();
        assertThat(bytes.toString(UTF_8))
                .startsWith("[7 s] Reading ")
                .endsWith("a.csv\n")
                .doesNotContain("\033", "\r");
    }
}
