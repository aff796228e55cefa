package org.muster.spark.internal;

import static org.assertj.core.api.Assertions.assertThat;

import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.UUID;
import java.util.stream.IntStream;
import org.apache.spark.sql.Row;
import org.apache.spark.sql.RowFactory;
import org.apache.spark.sql.SparkSession;
import org.junit.jupiter.api.AfterAll;
import org.junit.jupiter.api.AfterEach;
import org.junit.jupiter.api.BeforeAll;
import org.junit.jupiter.api.Test;
import org.muster.models.internal.partition.Part;
import scala.jdk.javaapi.CollectionConverters;

/** Plays an executor that is sent the tasks of a partition which has moved. */
class ReloaderTest {
    private static final Shuffled.Layout LAYOUT =
            new Shuffled.Layout("counts.csv", List.of("site", "period", "count"), Map.of(), List.of(0), List.of(2L));

    private static SparkSession spark;

    private final UUID model = UUID.randomUUID();

    @BeforeAll
    static void start() {
        spark = LocalSpark.start(1);
    }

    @AfterAll
    static void stop() {
        spark.stop();
    }

    @AfterEach
    void release() {
        Residents.release(model);
    }

    private static Iterator<Row> rows(int... counts) {
        return IntStream.range(0, counts.length)
                .mapToObj(i -> RowFactory.create("A", i + 1, counts[i], (long) i))
                .iterator();
    }

    private Reply<Boolean> read(Map<Integer, Long> checksums, int... counts) {
        Residents.release(model);
        return new Reloader(model, LAYOUT, checksums, null).ask(0, rows(counts), Part::isLoaded);
    }

    private Reply<Boolean> visit(boolean mustBeLoaded) {
        return new Visit<>(model, mustBeLoaded, Part::isLoaded)
                .apply(null, CollectionConverters.asScala(List.of(0).iterator()));
    }

    @Test
    void aCopyThatWasNeverLoadedDoesNotAnswerForOneThatWas() {
        read(Map.of(), 3, 4);
        assertThat(visit(false)).isEqualTo(new Reply.Answer<>(false));
        assertThat(visit(true)).isInstanceOf(Reply.Away.class);
    }

    @Test
    void rowsThatHaveChangedOrGoneAreRefused() {
        Map<Integer, Long> first = Map.of(0, ((Reply.Arrival<Boolean>) read(Map.of(), 3, 4)).checksum());
        assertThat(read(first, 3, 4)).isInstanceOf(Reply.Arrival.class);
        assertThat(List.of(read(first, 4, 3), read(first, 3), read(first))).hasOnlyElementsOfType(Reply.Refusal.class);
    }
}
