package org.muster.data.internal;

import static java.nio.charset.StandardCharsets.UTF_8;
import static org.assertj.core.api.Assertions.assertThat;
import static org.muster.data.internal.Samples.assertRefused;
import static org.muster.data.internal.Samples.columns;
import static org.muster.data.internal.Samples.counts;
import static org.muster.data.internal.Samples.gzip;
import static org.muster.data.internal.Samples.histories;
import static org.muster.data.internal.Samples.listing;
import static org.muster.data.internal.Samples.numbers;

import java.io.ByteArrayInputStream;
import java.io.InputStream;
import java.io.SequenceInputStream;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.muster.data.Counts;
import org.muster.data.ReadOptions;
import org.muster.data.Sheet;
import org.muster.data.internal.counts.CountRows;
import org.muster.data.internal.file.DecompressionLimit;

class DataSourceTest {
    private static final byte[] TEXT = "site,period,count\nA,1,3\n".getBytes(UTF_8);

    @Test
    void gzipIsKnownByItsContentAndMayHaveSeveralMembers() {
        var members = new SequenceInputStream(stream(gzip(TEXT)), stream(gzip("B,1,4\n".getBytes(UTF_8))));

        assertThat(Counts.read(members, "pipe", ReadOptions.defaults()).sites()).isEqualTo(2);
        assertThat(listing(histories(gzip("0110 2;".getBytes(UTF_8)), ReadOptions.defaults())))
                .containsExactly("1: 0110 2.0");
    }

    @Test
    void gzipThatIsCutShortIsRefused() {
        byte[] whole = gzip(TEXT);
        assertRefused(() -> counts(Arrays.copyOf(whole, whole.length - 3)), "cut short");
        assertRefused(() -> counts(Arrays.copyOf(whole, whole.length + 3)), "damaged");
    }

    @Test
    void bombIsRefusedLongBeforeItsEnd() {
        byte[] megabyte = gzip((" ".repeat(9_999) + "\n").repeat(100).getBytes(UTF_8));
        List<ByteArrayInputStream> members =
                IntStream.range(0, 1000).mapToObj(_ -> stream(megabyte)).toList();
        var bomb = new SequenceInputStream(Collections.enumeration(members));

        assertRefused(() -> Counts.read(bomb, "bomb", ReadOptions.defaults()), "bomb", "200 times its own size");
        assertThat(members.get(100).available()).isEqualTo(megabyte.length);
    }

    @Test
    void expansionStopsAtItsLimit() {
        InputStream content =
                new DecompressionLimit("big", 2_000_000, () -> 2_000_000).measure(stream(new byte[2_000_001]));
        assertRefused(content::readAllBytes, "big", "more than 2 MB");
    }

    @Test
    void streamMayTrickleAndIsLeftOpen() {
        String text = "site,period,count\n" + "A,1,3\n".repeat(12_000) + "Łąka𐐀,1,0";
        var trickle = new ByteArrayInputStream(text.getBytes(UTF_8)) {
            @Override
            public synchronized int read(byte[] buffer, int offset, int length) {
                return super.read(buffer, offset, Math.min(1, length));
            }

            @Override
            public void close() {
                throw new AssertionError("closed");
            }
        };
        assertThat(CountRows.of(Counts.read(trickle, "pipe", ReadOptions.defaults()))
                        .panel()
                        .unit(1))
                .isEqualTo("Łąka𐐀");
    }

    @Test
    void sheetNeedsNoColumnAndIgnoresHeadingsGivenForOtherFiles() {
        Sheet sheet =
                Sheet.read(stream("Year;elev\n2020;0,5".getBytes(UTF_8)), "new", columns("site", "Plot", "count", "n"));

        assertThat(sheet.columns()).containsExactly("Year", "elev");
        assertThat(numbers(SheetRows.of(sheet).table(), "period")).containsExactly(2020);
    }

    private static ByteArrayInputStream stream(byte[] bytes) {
        return new ByteArrayInputStream(bytes);
    }
}
