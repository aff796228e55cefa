package org.muster.spark.internal;

import java.io.Serializable;
import java.util.Iterator;
import java.util.Optional;
import java.util.UUID;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.Engine;
import org.muster.models.internal.partition.Part;
import org.muster.models.internal.partition.Partitions.Question;

/**
 * How an executor makes one of a model's parts from its rows.
 *
 * @param preparation what the other parts have been asked, which this one must be too
 */
public record Reloader(
        UUID model, Shuffled.Layout layout, @Nullable Question<?> preparation) implements Serializable {
    /** Asks a part, which is read and kept if this executor does not hold it. */
    public <T> Reply<T> ask(int partition, Iterator<Row> rows, Question<T> question) {
        var key = new Residents.Key(model, partition);
        return Reply.of(() -> {
            if (!rows.hasNext()) {
                return new Reply.Empty<>();
            }
            Part part = Residents.find(key).orElseGet(() -> read(rows));
            T value = question.ask(part);
            Residents.keep(key, part);
            Engine engine = Residents.engine();
            return new Reply.Arrival<>(
                    value,
                    Residents.here(),
                    engine.backend(),
                    engine.fallbackReason().orElse(null));
        });
    }

    /** Asks a part without keeping it, since the model may have been closed. */
    public <T> Optional<T> visit(int partition, Iterator<Row> rows, Question<T> question) {
        Optional<Part> resident = Residents.find(new Residents.Key(model, partition));
        if (resident.isPresent() || !rows.hasNext()) {
            return resident.map(question::ask);
        }
        try (Part part = read(rows)) {
            return Optional.of(question.ask(part));
        }
    }

    private Part read(Iterator<Row> rows) {
        Part part = Residents.read(layout.records(rows));
        if (preparation != null) {
            preparation.ask(part);
        }
        return part;
    }
}
