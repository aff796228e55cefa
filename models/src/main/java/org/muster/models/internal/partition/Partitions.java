package org.muster.models.internal.partition;

import java.io.Serializable;
import java.util.List;

/** Counts whose sites are shared out among some {@link Part}s, which may be in other processes. Any thread may ask. */
public interface Partitions {
    /** Something to ask of each part. Its answer must be serializable, and must depend on nothing else. */
    @FunctionalInterface
    interface Question<T> extends Serializable {
        T ask(Part part);
    }

    /**
     * Returns the answer of each part that has a row, always in the same order. It throws what the first to fail threw.
     */
    <T> List<T> ask(Question<T> question);

    /**
     * Asks a question that {@linkplain Part#load loads} the parts, and from now on asks it first of any that is not
     * loaded.
     */
    <T> List<T> prepare(Question<T> question);
}
