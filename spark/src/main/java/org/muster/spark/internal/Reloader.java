package org.muster.spark.internal;

import java.io.Serializable;
import java.util.Iterator;
import java.util.Map;
import java.util.Optional;
import java.util.UUID;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.hmm.Engine;
import org.muster.models.internal.partition.Part;
import org.muster.models.internal.partition.Partitions.Question;
import org.muster.spark.internal.Residents.Resident;

/**
 * How an executor makes one of a model's parts from its rows.
 *
 * @param checksums of the partitions that have been read before, where that of an empty one is 0
 * @param preparation what has loaded the other parts, and must load this one too
 */
record Reloader(
        UUID model,
        Shuffled.Layout layout,
        Map<Integer, Long> checksums,
        @Nullable Question<?> preparation) implements Serializable {
    /** Asks a part, which is read and kept if this executor does not hold it. */
    <T> Reply<T> ask(int partition, Iterator<Row> rows, Question<T> question) {
        return Reply.of(() -> {
            var key = new Residents.Key(model, partition);
            Resident resident =
                    Residents.find(key).or(() -> read(partition, rows)).orElse(null);
            if (resident == null) {
                return new Reply.Empty<>();
            }
            T value = question.ask(prepared(resident.part()));
            Residents.keep(key, resident);
            Engine engine = Residents.engine();
            return new Reply.Arrival<>(
                    value,
                    resident.checksum(),
                    Residents.here(),
                    engine.backend(),
                    engine.fallbackReason().orElse(null));
        });
    }

    /** Asks a part without keeping it, since the model may have been closed. */
    <T> Optional<T> visit(int partition, Iterator<Row> rows, Question<T> question) {
        return Residents.find(new Residents.Key(model, partition))
                .map(resident -> question.ask(prepared(resident.part())))
                .or(() -> read(partition, rows).map(visitor -> {
                    try (Part part = visitor.part()) {
                        return question.ask(prepared(part));
                    }
                }));
    }

    private Optional<Resident> read(int partition, Iterator<Row> rows) {
        Optional<Resident> read =
                rows.hasNext() ? Optional.of(Residents.read(new Cursor(layout, rows))) : Optional.empty();
        long checksum = read.map(Resident::checksum).orElse(0L);
        if (checksums.getOrDefault(partition, checksum) != checksum) {
            throw new InputException("Some sites were lost, and " + layout.source()
                    + " gave other rows for them when read again. Start afresh, with data that do not change.");
        }
        return read;
    }

    private Part prepared(Part part) {
        if (preparation != null && !part.isLoaded()) {
            preparation.ask(part);
        }
        return part;
    }
}
