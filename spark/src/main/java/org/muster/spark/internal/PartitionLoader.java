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
import org.muster.models.internal.count.partition.CountPartition;
import org.muster.models.internal.count.partition.Partitions.Task;
import org.muster.spark.internal.PartitionCache.Entry;

/**
 * How an executor makes one of a model's partitions from its rows.
 *
 * @param checksums of the partitions that have been read before, where that of an empty one is 0
 * @param preparation what has loaded the other partitions, and must load this one too
 */
record PartitionLoader(
        UUID model,
        ShuffledCounts.Layout layout,
        Map<Integer, Long> checksums,
        @Nullable Task<?> preparation) implements Serializable {
    /** Runs a task on a partition, which is read and cached if this executor does not hold it. */
    <T> PartitionResult<T> run(int index, Iterator<Row> rows, Task<T> task) {
        return PartitionResult.of(() -> {
            var key = new PartitionCache.Key(model, index);
            Entry entry = PartitionCache.find(key).or(() -> read(index, rows)).orElse(null);
            if (entry == null) {
                return new PartitionResult.Empty<>();
            }
            T value = task.runOn(prepared(entry.partition()));
            PartitionCache.put(key, entry);
            Engine engine = PartitionCache.engine();
            return new PartitionResult.Loaded<>(
                    value,
                    entry.checksum(),
                    PartitionCache.executorLocation(),
                    engine.backend(),
                    engine.fallbackReason().orElse(null));
        });
    }

    /** Runs a task on a partition without caching it, since the model may have been closed. */
    <T> Optional<T> runWithoutCaching(int index, Iterator<Row> rows, Task<T> task) {
        return PartitionCache.find(new PartitionCache.Key(model, index))
                .map(entry -> task.runOn(prepared(entry.partition())))
                .or(() -> read(index, rows).map(uncached -> {
                    try (CountPartition partition = uncached.partition()) {
                        return task.runOn(prepared(partition));
                    }
                }));
    }

    private Optional<Entry> read(int index, Iterator<Row> rows) {
        Optional<Entry> read =
                rows.hasNext() ? Optional.of(PartitionCache.read(new RowCursor(layout, rows))) : Optional.empty();
        long checksum = read.map(Entry::checksum).orElse(0L);
        if (checksums.getOrDefault(index, checksum) != checksum) {
            throw new InputException("Some sites were lost, and " + layout.source()
                    + " gave other rows for them when read again. Start afresh, with data that do not change.");
        }
        return read;
    }

    private CountPartition prepared(CountPartition partition) {
        if (preparation != null && !partition.isLoaded()) {
            preparation.runOn(partition);
        }
        return partition;
    }
}
