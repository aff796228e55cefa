package org.muster.inference.internal.optimise;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.function.UnaryOperator;
import org.jspecify.annotations.Nullable;
import org.muster.inference.internal.linalg.ColumnVector;
import org.muster.inference.internal.linalg.Eigensystem;

/**
 * The BFGS estimate of the inverse of the negative Hessian, kept as the whole list of steps and applied by the two-loop
 * recursion. Unlike a matrix, this form lets the initial estimate be rescaled at every step.
 */
public final class InverseHessian {
    /** A step and a change in the gradient closer than this to a right angle say nothing but rounding error. */
    private static final double SMALLEST_COSINE = 1e-10;

    private record Secant(ColumnVector step, ColumnVector decrease, double product) {}

    private final List<Secant> secants = new ArrayList<>();
    private @Nullable UnaryOperator<ColumnVector> measured;

    private Optional<Eigensystem> similar = Optional.empty();

    /** Starts from the inverse of a measured Hessian if there is one, and otherwise from a multiple of the identity. */
    InverseHessian(@Nullable UnaryOperator<ColumnVector> measured) {
        this.measured = measured;
    }

    /** Starts from the negative Hessian of a similar objective, which must be positive definite. */
    static InverseHessian like(Eigensystem similar) {
        var inverse = new InverseHessian(similar::solve);
        inverse.similar = Optional.of(similar);
        return inverse;
    }

    /** Returns the similar Hessian that it started from, if any. */
    Optional<Eigensystem> similar() {
        return similar;
    }

    /** Starts again from a new measurement. */
    void replace(UnaryOperator<ColumnVector> inverse) {
        measured = inverse;
        secants.clear();
    }

    /** Takes account of the decrease in the gradient over a step, unless the objective was not concave there. */
    void update(ColumnVector step, ColumnVector decrease) {
        double product = step.dot(decrease);
        if (product > SMALLEST_COSINE * step.norm() * decrease.norm()) {
            secants.add(new Secant(step, decrease, product));
        }
    }

    ColumnVector times(ColumnVector gradient) {
        double[] alpha = new double[secants.size()];
        ColumnVector rest = ColumnVector.of(gradient.toArray());
        for (int i = secants.size() - 1; i >= 0; i--) {
            Secant secant = secants.get(i);
            alpha[i] = secant.step().dot(rest) / secant.product();
            rest.accumulate(-alpha[i], secant.decrease());
        }
        ColumnVector step = measured == null ? rescaled(rest) : measured.apply(rest);
        for (int i = 0; i < secants.size(); i++) {
            Secant secant = secants.get(i);
            step.accumulate(alpha[i] - secant.decrease().dot(step) / secant.product(), secant.step());
        }
        return step;
    }

    /** The first step is along the gradient, and no longer than one. Later ones take the last secant's scale. */
    private ColumnVector rescaled(ColumnVector gradient) {
        if (secants.isEmpty()) {
            return gradient.dividedBy(Math.max(1, gradient.norm()));
        }
        Secant last = secants.getLast();
        return gradient.times(last.product() / last.decrease().dot(last.decrease()));
    }
}
