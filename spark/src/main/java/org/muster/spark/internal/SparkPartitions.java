package org.muster.spark.internal;

import java.util.Arrays;
import java.util.Collections;
import java.util.HashMap;
import java.util.Iterator;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeMap;
import java.util.TreeSet;
import java.util.UUID;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.muster.models.internal.count.partition.Partitions;
import org.muster.models.internal.count.partition.Partitions.Task;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * Partitions that are cached in Spark's executors.
 *
 * <p>Each run is a job with one task for each partition, which prefers the executor that holds it. The job has no
 * lineage, so nothing but the task is sent. Only a partition that cannot be found is read, from the shuffle, by a
 * second kind of job.
 */
public final class SparkPartitions implements Partitions, AutoCloseable {
    private final SparkContext context;
    private final JavaRDD<Row> rows;
    private final UUID model = UUID.randomUUID();
    private final ShuffledCounts.Layout layout;
    private final Map<Integer, Long> checksums = new HashMap<>();
    private @Nullable Task<?> preparation;

    /** The partitions that have rows, or may. */
    private final TreeSet<Integer> occupied = new TreeSet<>();

    private final Map<Integer, String> executors = new HashMap<>();

    /** The back end of each executor that has ever held a partition. */
    private final Map<String, String> backends = new TreeMap<>();

    private final Set<String> warnings = new TreeSet<>();
    private boolean isClosed;

    public SparkPartitions(ShuffledCounts counts) {
        rows = counts.rows();
        context = rows.context();
        layout = counts.layout();
        IntStream.range(0, rows.getNumPartitions()).forEach(occupied::add);
    }

    @Override
    public synchronized <T> List<T> run(Task<T> task) {
        if (isClosed) {
            throw new IllegalStateException("the model has been closed");
        }
        Map<Integer, T> values = new TreeMap<>();
        // Spark gives up waiting for a busy executor, and runs the task where it finds nothing. So try again while that
        // helps.
        int before;
        do {
            before = values.size();
            List<Integer> cached =
                    pending(values).filter(executors::containsKey).toList();
            collect(cached, runOnCached(cached, task), values);
        } while (values.size() > before && values.size() < occupied.size());
        List<Integer> lost = pending(values).toList();
        collect(lost, readAndRun(lost, task), values);
        return List.copyOf(values.values());
    }

    @Override
    public synchronized <T> List<T> prepare(Task<T> task) {
        List<T> values = run(task);
        preparation = task;
        return values;
    }

    private PartitionLoader loader() {
        return new PartitionLoader(model, layout, Map.copyOf(checksums), preparation);
    }

    private Stream<Integer> pending(Map<Integer, ?> values) {
        return occupied.stream().filter(partition -> !values.containsKey(partition));
    }

    @SuppressWarnings("unchecked") // Scala's generic arrays are objects to Java.
    private <T> List<PartitionResult<T>> runOnCached(List<Integer> partitions, Task<T> task) {
        return partitions.isEmpty()
                ? List.of()
                : ReadFailures.guard(() -> List.of((PartitionResult<T>[]) context.runJob(
                        placed(partitions, this::preferredExecutor).rdd(),
                        new CachedPartitionTask<>(model, preparation != null, task),
                        scala.reflect.ClassTag$.MODULE$.<PartitionResult<T>>apply(PartitionResult.class))));
    }

    private <T> List<PartitionResult<T>> readAndRun(List<Integer> partitions, Task<T> task) {
        if (partitions.isEmpty()) {
            return List.of();
        }
        PartitionLoader loader = loader();
        int[] wanted = partitions.stream().mapToInt(partition -> partition).toArray();
        return ReadFailures.guard(() -> Arrays.stream(rows.<PartitionResult<T>>mapPartitionsWithIndex(
                                (partition, own) -> List.of(loader.run(partition, own, task))
                                        .iterator(),
                                true)
                        .collectPartitions(wanted))
                .map(List::getFirst)
                .toList());
    }

    private <T> void collect(List<Integer> partitions, List<PartitionResult<T>> results, Map<Integer, T> values) {
        RuntimeException failure = null;
        for (int i = 0; i < partitions.size(); i++) {
            int partition = partitions.get(i);
            switch (results.get(i)) {
                case PartitionResult.CacheHit<T> hit -> values.put(partition, hit.value());
                case PartitionResult.Loaded<T> loaded -> {
                    values.put(partition, loaded.value());
                    checksums.put(partition, loaded.checksum());
                    executors.put(partition, loaded.executor());
                    backends.put(loaded.executor(), loaded.backend());
                    if (loaded.fallback() != null) {
                        warnings.add("On an executor: " + loaded.fallback()
                                + " For executors, JVM options go in spark.executor.extraJavaOptions.");
                    }
                }
                case PartitionResult.Empty<T> _ -> {
                    occupied.remove(partition);
                    checksums.put(partition, 0L);
                }
                case PartitionResult.CacheMiss<T> _ -> {}
                case PartitionResult.Failure<T> failed -> failure = failure == null ? failed.cause() : failure;
            }
        }
        if (failure != null) {
            throw failure;
        }
    }

    /** Returns rows that are made, when they are wanted, by each partition in its own executor. */
    public synchronized JavaRDD<Row> rowsOf(Task<Iterator<Row>> task) {
        PartitionLoader loader = loader();
        return placed(IntStream.range(0, rows.getNumPartitions()).boxed().toList(), this::preferredExecutor)
                .zipPartitions(
                        rows,
                        (partition, own) -> loader.runWithoutCaching(partition.next(), own, task)
                                .orElseGet(Collections::emptyIterator));
    }

    private List<String> preferredExecutor(int partition) {
        return Optional.ofNullable(executors.get(partition)).stream().toList();
    }

    /** Returns an RDD with a partition for each item, which prefers some executors. */
    private <T> JavaRDD<T> placed(List<T> items, Function<T, List<String>> executors) {
        ClassTag<T> tag = scala.reflect.ClassTag$.MODULE$.apply(Object.class);
        Seq<Tuple2<T, Seq<String>>> located = seq(items.stream()
                .map(item -> new Tuple2<>(item, seq(executors.apply(item))))
                .toList());
        return JavaRDD.fromRDD(context.makeRDD(located, tag), tag);
    }

    private static <T> Seq<T> seq(List<T> items) {
        return CollectionConverters.asScala(items).toList();
    }

    /** Returns the back end of each executor that has held a partition. */
    public synchronized List<String> backends() {
        return List.copyOf(backends.values());
    }

    /** Returns why any of those is slow. */
    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Frees the partitions, even if this thread has been interrupted. */
    @Override
    public synchronized void close() {
        boolean wasInterrupted = Thread.interrupted();
        try {
            if (!isClosed && !context.isStopped()) {
                release();
            }
        } finally {
            isClosed = true;
            // In local mode this JVM is the executor, and outlives the context.
            PartitionCache.release(model);
            if (wasInterrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** A failed job may have left partitions on executors that are not known here, so each core gets a task too. */
    private void release() {
        UUID id = model;
        List<List<String>> places = Stream.concat(
                        backends.keySet().stream().map(List::of),
                        Collections.nCopies(context.defaultParallelism(), List.<String>of()).stream())
                .toList();
        placed(places, Function.identity()).foreach(_ -> PartitionCache.release(id));
    }
}
