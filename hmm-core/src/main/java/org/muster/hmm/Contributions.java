package org.muster.hmm;

import java.util.Optional;

/**
 * The independent terms, such as sites or animals, whose weighted sum is an {@link Objective}. They are part of their
 * objective, so the two together serve one thread at a time.
 */
public interface Contributions {
    /** Returns the number of terms. */
    int size();

    /** Returns how many times each term counts, in a new array. */
    double[] weights();

    /** Returns each term's value, without its weight. */
    double[] values(double[] coefficients);

    /** Returns each term's own gradient, without its weight, as a row for each term. */
    double[][] gradients(double[] coefficients);

    /**
     * Returns an estimate of the whole objective from about so many terms, unless that would be hardly any quicker to
     * evaluate. The choice of terms depends only on the data and the size.
     */
    default Optional<Subsample> subsample(int size) {
        return Optional.empty();
    }
}
