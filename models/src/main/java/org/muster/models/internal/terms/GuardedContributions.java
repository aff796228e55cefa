package org.muster.models.internal.terms;

import java.util.Objects;
import java.util.Optional;
import org.muster.hmm.Contributions;
import org.muster.hmm.Objective;
import org.muster.hmm.Subsample;
import org.muster.hmm.internal.evaluation.ExclusiveAccess;
import org.muster.hmm.internal.evaluation.Memory;
import org.muster.models.internal.CoefficientArrays;

/** A likelihood's terms as callers get them: for one thread at a time, until it is closed, with arguments checked. */
public final class GuardedContributions implements Contributions {
    /** What the JVM adds to each row of an array of arrays. */
    private static final int BYTES_OF_A_ROW = 20;

    private final Objective likelihood;
    private final ExclusiveAccess guard;
    private final int dimension;

    private GuardedContributions(Objective likelihood, ExclusiveAccess guard) {
        this.likelihood = likelihood;
        this.guard = guard;
        dimension = likelihood.names().size();
    }

    /** Returns the terms of an unguarded likelihood, if it has any. They follow it when its bound is raised. */
    public static Optional<Contributions> of(Objective likelihood, ExclusiveAccess guard) {
        return likelihood.contributions().map(_ -> new GuardedContributions(likelihood, guard));
    }

    private Contributions current() {
        return likelihood.contributions().orElseThrow();
    }

    @Override
    public int size() {
        return current().size();
    }

    @Override
    public Label label(int term) {
        return current().label(Objects.checkIndex(term, size()));
    }

    @Override
    public double[] weights() {
        return current().weights();
    }

    @Override
    public double[] values(double[] coefficients) {
        CoefficientArrays.requireLength(coefficients, dimension);
        return guard.use(() -> current().values(coefficients));
    }

    @Override
    public double[][] gradients(double[] coefficients) {
        CoefficientArrays.requireLength(coefficients, dimension);
        return guard.use(() -> {
            Memory.require(
                    size() * ((double) dimension * Double.BYTES + BYTES_OF_A_ROW),
                    () -> "The gradients of " + size() + " terms by " + dimension + " coefficients",
                    "use part of the data, or fewer coefficients");
            return current().gradients(coefficients);
        });
    }

    @Override
    public int[] coefficients(int term) {
        return current().coefficients(Objects.checkIndex(term, size()));
    }

    @Override
    public Optional<Subsample> subsample(int size) {
        if (size < 1) {
            throw new IllegalArgumentException("a subsample needs at least 1 term, not " + size);
        }
        return guard.use(() -> current().subsample(size));
    }
}
