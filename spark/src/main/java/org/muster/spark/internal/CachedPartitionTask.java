package org.muster.spark.internal;

import java.io.Serializable;
import java.util.UUID;
import org.apache.spark.TaskContext;
import org.muster.models.internal.count.partition.Partitions.Task;
import scala.Function2;

/**
 * Runs a task on a partition that the executor has cached. It is no lambda, since Spark reads the bytecode around each
 * that it is given.
 *
 * @param mustBeLoaded whether to pass over a copy that was left here before another was loaded elsewhere
 */
record CachedPartitionTask<T>(UUID model, boolean mustBeLoaded, Task<T> task)
        implements Function2<TaskContext, scala.collection.Iterator<Integer>, PartitionResult<T>>, Serializable {
    @Override
    public PartitionResult<T> apply(TaskContext context, scala.collection.Iterator<Integer> index) {
        return PartitionResult.of(() -> PartitionCache.find(new PartitionCache.Key(model, index.next()))
                .map(PartitionCache.Entry::partition)
                .filter(partition -> !mustBeLoaded || partition.isLoaded())
                .<PartitionResult<T>>map(partition -> new PartitionResult.CacheHit<>(task.runOn(partition)))
                .orElseGet(PartitionResult.CacheMiss::new));
    }
}
