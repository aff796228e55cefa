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
import java.util.concurrent.CancellationException;
import java.util.function.Function;
import java.util.function.Supplier;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.spark.SparkContext;
import org.apache.spark.api.java.JavaRDD;
import org.apache.spark.sql.Row;
import org.jspecify.annotations.Nullable;
import org.muster.models.internal.partition.Partitions;
import org.muster.models.internal.partition.Partitions.Question;
import scala.Tuple2;
import scala.collection.immutable.Seq;
import scala.jdk.javaapi.CollectionConverters;
import scala.reflect.ClassTag;

/**
 * Parts that live in Spark's executors.
 *
 * <p>A question is a job with one task for each part, which prefers the executor that holds it. The job has no lineage,
 * so nothing but the question is sent. Only a part that cannot be found is read, from the shuffle, by a second kind of
 * job.
 */
public final class SparkPartitions implements Partitions, AutoCloseable {
    private final SparkContext context;
    private final JavaRDD<Row> rows;
    private final UUID model = UUID.randomUUID();
    private final Shuffled.Layout layout;
    private final Map<Integer, Long> checksums = new HashMap<>();
    private @Nullable Question<?> preparation;

    /** The partitions that have rows, or may. */
    private final TreeSet<Integer> occupied = new TreeSet<>();

    private final Map<Integer, String> homes = new HashMap<>();

    /** The back end of each executor that has ever held a part. */
    private final Map<String, String> backends = new TreeMap<>();

    private final Set<String> warnings = new TreeSet<>();
    private boolean isClosed;

    public SparkPartitions(Shuffled counts) {
        rows = counts.rows();
        context = rows.context();
        layout = counts.layout();
        IntStream.range(0, rows.getNumPartitions()).forEach(occupied::add);
    }

    @Override
    public synchronized <T> List<T> ask(Question<T> question) {
        if (isClosed) {
            throw new IllegalStateException("the model has been closed");
        }
        Map<Integer, T> answers = new TreeMap<>();
        // Spark gives up waiting for a busy executor, and runs the task where it finds nothing. So ask again while that
        // helps.
        int before;
        do {
            before = answers.size();
            List<Integer> housed =
                    unanswered(answers).filter(homes::containsKey).toList();
            note(housed, askAtHome(housed, question), answers);
        } while (answers.size() > before && answers.size() < occupied.size());
        List<Integer> lost = unanswered(answers).toList();
        note(lost, readAndAsk(lost, question), answers);
        return List.copyOf(answers.values());
    }

    @Override
    public synchronized <T> List<T> prepare(Question<T> question) {
        List<T> answers = ask(question);
        preparation = question;
        return answers;
    }

    private Reloader reloader() {
        return new Reloader(model, layout, Map.copyOf(checksums), preparation);
    }

    private Stream<Integer> unanswered(Map<Integer, ?> answers) {
        return occupied.stream().filter(partition -> !answers.containsKey(partition));
    }

    @SuppressWarnings("unchecked") // Scala's generic arrays are objects to Java.
    private <T> List<Reply<T>> askAtHome(List<Integer> partitions, Question<T> question) {
        return partitions.isEmpty()
                ? List.of()
                : run(() -> List.of((Reply<T>[]) context.runJob(
                        placed(partitions, this::home).rdd(),
                        new Visit<>(model, preparation != null, question),
                        scala.reflect.ClassTag$.MODULE$.<Reply<T>>apply(Reply.class))));
    }

    private <T> List<Reply<T>> readAndAsk(List<Integer> partitions, Question<T> question) {
        if (partitions.isEmpty()) {
            return List.of();
        }
        Reloader recipe = reloader();
        int[] wanted = partitions.stream().mapToInt(partition -> partition).toArray();
        return run(() -> Arrays.stream(rows.<Reply<T>>mapPartitionsWithIndex(
                                (partition, own) -> List.of(recipe.ask(partition, own, question))
                                        .iterator(),
                                true)
                        .collectPartitions(wanted))
                .map(List::getFirst)
                .toList());
    }

    private <T> void note(List<Integer> partitions, List<Reply<T>> replies, Map<Integer, T> answers) {
        RuntimeException refusal = null;
        for (int i = 0; i < partitions.size(); i++) {
            int partition = partitions.get(i);
            switch (replies.get(i)) {
                case Reply.Answer<T> answer -> answers.put(partition, answer.value());
                case Reply.Arrival<T> arrival -> {
                    answers.put(partition, arrival.value());
                    checksums.put(partition, arrival.checksum());
                    homes.put(partition, arrival.home());
                    backends.put(arrival.home(), arrival.backend());
                    if (arrival.fallback() != null) {
                        warnings.add("On an executor: " + arrival.fallback()
                                + " For executors, JVM options go in spark.executor.extraJavaOptions.");
                    }
                }
                case Reply.Empty<T> _ -> {
                    occupied.remove(partition);
                    checksums.put(partition, 0L);
                }
                case Reply.Away<T> _ -> {}
                case Reply.Refusal<T> refused -> refusal = refusal == null ? refused.cause() : refusal;
            }
        }
        if (refusal != null) {
            throw refusal;
        }
    }

    /** Returns rows that are made, when they are wanted, by each part in its own executor. */
    public synchronized JavaRDD<Row> rowsOf(Question<Iterator<Row>> question) {
        Reloader recipe = reloader();
        return placed(IntStream.range(0, rows.getNumPartitions()).boxed().toList(), this::home)
                .zipPartitions(
                        rows,
                        (partition, own) ->
                                recipe.visit(partition.next(), own, question).orElseGet(Collections::emptyIterator));
    }

    private List<String> home(int partition) {
        return Optional.ofNullable(homes.get(partition)).stream().toList();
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

    /** Runs a job. Spark reports an interrupt by a checked exception that it does not declare. */
    private static <T> T run(Supplier<T> job) {
        try {
            return ReadFailures.guard(job);
        } catch (Exception e) {
            if (e instanceof InterruptedException) {
                Thread.currentThread().interrupt();
                throw new CancellationException("interrupted while waiting for Spark");
            }
            throw e;
        }
    }

    /** Returns the back end of each executor that has held a part. */
    public synchronized List<String> backends() {
        return List.copyOf(backends.values());
    }

    /** Returns why any of those is slow. */
    public synchronized List<String> warnings() {
        return List.copyOf(warnings);
    }

    /** Frees the parts, even if this thread has been interrupted. */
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
            Residents.release(model);
            if (wasInterrupted) {
                Thread.currentThread().interrupt();
            }
        }
    }

    /** A job that failed may have left parts on executors that are not known here, so each core gets a task too. */
    private void release() {
        UUID id = model;
        List<List<String>> places = Stream.concat(
                        backends.keySet().stream().map(List::of),
                        Collections.nCopies(context.defaultParallelism(), List.<String>of()).stream())
                .toList();
        placed(places, Function.identity()).foreach(_ -> Residents.release(id));
    }
}
