package org.muster.hmm;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

/**
 * A smooth function of named coefficients, on the scale of a log-likelihood: all that an optimiser or a sampler knows
 * of a model.
 *
 * <p>Arrays of coefficients are in the order of {@link #names()}. An objective need not be safe for use by two threads
 * at once, but must not mind which one calls it: a sampler runs its chains on threads of its own. It must neither
 * change nor keep an array of coefficients.
 */
public interface Objective {
    /** Returns the coefficients' names. */
    List<String> names();

    /** Returns the value, which is negative infinity where the coefficients are impossible. */
    double value(double[] coefficients);

    /**
     * Returns the value and overwrites {@code gradient}, which means nothing unless the value is finite.
     *
     * @param coefficients a value for each name
     * @param gradient another array of the same length, for the derivative of the value by each coefficient
     */
    double valueAndGradient(double[] coefficients, double[] gradient);

    /**
     * Returns one or more plausible points from which to look for the maximum, in new arrays. The default is all zeros.
     */
    default List<double[]> starts() {
        return List.of(new double[names().size()]);
    }

    /** Returns the coordinates in which to search, which take the covariates' units out of the problem. */
    default Basis basis() {
        return Basis.identity(names().size());
    }

    /** Returns the bound on the hidden states, if this objective cuts an infinite sum short. */
    default Optional<Truncation> truncation() {
        return Optional.empty();
    }

    /** Returns the limit at infinite coefficients where this objective may be highest, if it knows of one. */
    default Optional<Asymptote> asymptote() {
        return Optional.empty();
    }

    /**
     * Returns roughly how many multiply-adds a value takes, if that is known. From this a fit judges how many random
     * starts it can afford, and without it tries none unless asked. It depends on the data and the model alone.
     */
    default OptionalDouble work() {
        return OptionalDouble.empty();
    }

    /** Returns the independent terms that this objective adds up, if it can tell them apart. */
    default Optional<Contributions> contributions() {
        return Optional.empty();
    }

    /** Returns its exact second derivatives, if it has them. A search otherwise takes differences of gradients. */
    default Optional<Curvature> curvature() {
        return Optional.empty();
    }
}
