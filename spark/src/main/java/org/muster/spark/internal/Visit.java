package org.muster.spark.internal;

import java.io.Serializable;
import java.util.UUID;
import org.apache.spark.TaskContext;
import org.muster.models.internal.partition.Partitions.Question;
import scala.Function2;

/**
 * A task that asks a part where it lives. It is no lambda, since Spark reads the bytecode around each that it is given.
 *
 * @param mustBeLoaded whether to pass over a copy that was left here before its twin was loaded elsewhere
 */
record Visit<T>(UUID model, boolean mustBeLoaded, Question<T> question)
        implements Function2<TaskContext, scala.collection.Iterator<Integer>, Reply<T>>, Serializable {
    @Override
    public Reply<T> apply(TaskContext task, scala.collection.Iterator<Integer> partition) {
        return Reply.of(() -> Residents.find(new Residents.Key(model, partition.next()))
                .map(Residents.Resident::part)
                .filter(part -> !mustBeLoaded || part.isLoaded())
                .<Reply<T>>map(part -> new Reply.Answer<>(question.ask(part)))
                .orElseGet(Reply.Away::new));
    }
}
