package org.muster.hmm;

import java.util.Objects;
import java.util.Optional;

/**
 * The independent terms, such as sites or animals, whose weighted sum is an {@link Objective}. They are part of their
 * objective, so the two together serve one thread at a time.
 */
public interface Contributions {
    /**
     * What a term stands for in the data.
     *
     * @param kind such as {@code site}
     * @param name which one of that kind
     */
    record Label(String kind, String name) {}

    /** Returns the number of terms. */
    int size();

    /** Returns what a term stands for. By default that is its number, counting from 1. */
    default Label label(int term) {
        return new Label("term", Integer.toString(Objects.checkIndex(term, size()) + 1));
    }

    /** Returns how many times each term counts, in a new array. */
    double[] weights();

    /** Returns each term's value, without its weight. */
    double[] values(double[] coefficients);

    /**
     * Returns each term's own gradient, without its weight, as a row for each term. A row means nothing unless that
     * term's value is finite.
     *
     * @throws TooLargeException if there is no room for so many numbers
     */
    double[][] gradients(double[] coefficients);

    /** Returns the places of all the coefficients on which a term may depend, in ascending order. */
    int[] coefficients(int term);

    /**
     * Returns an estimate of the whole objective from about so many terms, unless that would be hardly any quicker to
     * evaluate. The choice of terms depends only on the data and the size.
     *
     * @throws IllegalArgumentException if the size is not positive
     */
    default Optional<Subsample> subsample(int size) {
        return Optional.empty();
    }
}
