package org.muster.models.internal.posterior;

import java.util.Optional;
import java.util.function.UnaryOperator;
import org.muster.hmm.Truncation;

/** A likelihood's bound, asked about at a posterior's positions. */
record PositionBound(Truncation ofLikelihood, UnaryOperator<double[]> coefficientsAt) implements Truncation {
    @Override
    public String name() {
        return ofLikelihood.name();
    }

    @Override
    public String extreme() {
        return ofLikelihood.extreme();
    }

    @Override
    public int bound() {
        return ofLikelihood.bound();
    }

    @Override
    public boolean isFixed() {
        return ofLikelihood.isFixed();
    }

    @Override
    public double loss(double[] position) {
        return ofLikelihood.loss(coefficientsAt.apply(position));
    }

    @Override
    public boolean raise() {
        return ofLikelihood.raise();
    }

    @Override
    public Optional<String> obstacle() {
        return ofLikelihood.obstacle();
    }
}
