package org.muster.data.internal.csv;

import static java.nio.charset.StandardCharsets.ISO_8859_1;
import static java.nio.charset.StandardCharsets.UTF_8;
import static java.util.stream.Collectors.joining;
import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.muster.data.internal.Samples.assertRefused;
import static org.muster.data.internal.Samples.counts;
import static org.muster.data.internal.Samples.gzip;

import java.io.ByteArrayInputStream;
import java.io.IOException;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.time.Duration;
import java.util.Arrays;
import java.util.List;
import java.util.Random;
import java.util.Set;
import java.util.concurrent.ConcurrentHashMap;
import java.util.function.IntFunction;
import java.util.stream.IntStream;
import net.jqwik.api.ForAll;
import net.jqwik.api.Property;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.data.Counts;
import org.muster.data.InputException;
import org.muster.data.ReadOptions;
import org.muster.data.internal.Samples;
import org.muster.data.internal.counts.CountRows;
import org.muster.data.internal.csv.AwkwardCounts.Visit;
import org.muster.data.internal.file.ReadPlan;
import org.muster.data.internal.file.ReadSettings;
import org.muster.data.internal.table.Table;

/** Blocks of a few characters put a cut at nearly every place where one could go wrong. */
class ParallelReadingTest {
    private static final String HEADER = "site,period,count,x\n";
    private static final ReadOptions WHOLE = plan(1, 1 << 20);
    private static final ReadOptions DIVIDED = plan(4, 50);

    @Property(tries = 60, seed = "1")
    void everyRowHasWhatWasWrittenOnItsLine(@ForAll long seed) {
        var random = new Random(seed);
        var file = new AwkwardCounts(random);
        byte[] bytes = random.nextInt(4) == 0 ? gzip(file.bytes()) : file.bytes();

        CountRows counts = counts(bytes, anyPlan(random));

        Table table = counts.table();
        double[] x = Samples.numbers(table, "x");
        assertThat(IntStream.range(0, table.rows()))
                .map(row -> new Visit(
                        table.line(row), table.text(row, "site"), counts.count(row), x[row], table.text(row, "note")))
                .isEqualTo(file.visits);
    }

    @Property(tries = 200, seed = "2")
    void aDamagedFileGivesTheSameTableOrMessageHoweverItIsDivided(@ForAll long seed) {
        var random = new Random(seed);
        byte[] bytes = new AwkwardCounts(random).damaged().bytes();

        assertThat(outcome(bytes, anyPlan(random))).isEqualTo(outcome(bytes, WHOLE));
    }

    @ParameterizedTest
    @ValueSource(strings = {"A,1,0", "A,1,0,\"a\"b", "A,1,0,\0", "A,1,0,\"open"})
    void theFirstOfManyFaultsIsReported(String fault) {
        String text = HEADER + rows(1000, row -> row == 700 ? fault : row > 700 ? "\"A\",1" : "A,1,0,1");

        assertRefused(() -> counts(text, DIVIDED), "line 702:");
    }

    @Test
    void aFaultyRowIsReportedBeforeALaterFailureToRead() {
        String rows = rows(20_000, _ -> "A,1,0,1");

        assertRefused(() -> failingAfter(HEADER + rows + "A,1\nA,1,0,1\n"), "line 20002:", "has 2");
        assertRefused(() -> failingAfter(HEADER + rows), "cannot be read");
    }

    @Test
    void gzipThatIsCutShortIsRefused() {
        byte[] whole = gzip((HEADER + rows(30_000, row -> row + ",1,0,1")).getBytes(UTF_8));

        assertRefused(() -> counts(Arrays.copyOf(whole, whole.length - 20), plan(4, 1000)), "cut short");
    }

    @ParameterizedTest
    @ValueSource(strings = {"x", "\"\""})
    void aQuoteThatIsNeverClosedStopsAtTheLimitOfARow(String filling) {
        String text = HEADER + rows(200, _ -> "A,1,0,1") + "A,1,0,\"" + filling.repeat(7_000_000);

        assertRefused(() -> counts(text, DIVIDED), "line 202:", "1,000,000 characters");
    }

    @Test
    void aGuessedEncodingIsShownByItsFirstAccent() {
        String text = HEADER + rows(1000, row -> (row < 600 ? "A" : "é" + row) + ",1,0,1");

        assertThat(counts(text.getBytes(ISO_8859_1), DIVIDED).warnings())
                .singleElement()
                .asString()
                .contains("line 602:", "\"é600\"");
    }

    @Test
    void wideRowsWithoutNamesAreNumberedInOrder() {
        String text = "y.1,y.2,x\n" + rows(500, row -> row + "," + (row + 1) + ",0.5");

        CountRows counts = counts(text, DIVIDED.withPeriods(2));

        assertThat(IntStream.range(0, 1000)).allSatisfy(row -> {
            assertThat(counts.table().text(row, "site")).isEqualTo("" + (row / 2 + 1));
            assertThat(counts.table().text(row, "period")).isEqualTo("" + (row % 2 + 1));
            assertThat(counts.count(row)).isEqualTo(row / 2 + row % 2);
        });
    }

    @Test
    void manyDistinctNumbersAreTheSameHoweverTheyAreDivided() {
        byte[] text = (HEADER + rows(70_000, row -> "A,1,0," + (row % 100 == 0 ? "NA" : row + ".50"))).getBytes(UTF_8);

        assertThat(outcome(text, plan(3, 10_000))).isEqualTo(outcome(text, WHOLE));
    }

    @ParameterizedTest
    @ValueSource(ints = {1, 3})
    void noMoreThreadsReadThanWereAllowedAndNoneIsLeft(int threads) throws InterruptedException {
        Set<Thread> readers = ConcurrentHashMap.newKeySet();
        var content = new ByteArrayInputStream((HEADER + rows(50_000, _ -> "A,1,0,1")).getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                readers.add(Thread.currentThread());
                return super.read(buffer, offset, length);
            }
        };

        assertThat(Counts.read(content, "sample", plan(threads, 1000)).rows()).isEqualTo(50_000);

        readers.remove(Thread.currentThread());
        assertThat(readers).hasSizeLessThan(threads);
        for (Thread reader : readers) {
            assertThat(reader.join(Duration.ofMinutes(1))).isTrue();
        }
    }

    @Test
    void thereMustBeAThread() {
        assertThatIllegalArgumentException()
                .isThrownBy(() -> ReadOptions.defaults().withThreads(0));
    }

    private static Counts failingAfter(String text) {
        var broken = new InputStream() {
            @Override
            public int read() throws IOException {
                throw new IOException("the disk has gone");
            }

            @Override
            public int read(byte[] buffer, int offset, int length) throws IOException {
                return read();
            }
        };
        var content = new SequenceInputStream(new ByteArrayInputStream(text.getBytes(UTF_8)), broken);
        return Counts.read(content, "sample", plan(4, 1000));
    }

    private static String rows(int count, IntFunction<String> row) {
        return IntStream.range(0, count).mapToObj(row).collect(joining("\n", "", "\n"));
    }

    private static ReadOptions plan(int threads, int blockLength) {
        return ReadSettings.DEFAULTS.withPlan(new ReadPlan(threads, blockLength, _ -> true));
    }

    private static ReadOptions anyPlan(Random random) {
        return plan(random.nextInt(1, 6), random.nextInt(1, 300));
    }

    private static List<String> outcome(byte[] content, ReadOptions options) {
        try {
            return AwkwardCounts.describe(counts(content, options));
        } catch (InputException refusal) {
            return List.of(refusal.getMessage());
        }
    }
}
