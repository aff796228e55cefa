package org.muster.hmm.internal.evaluation;

import java.util.Optional;
import org.muster.hmm.Truncation;

/** Another objective's bound. A subclass overrides only what it changes. */
public abstract class ForwardingTruncation implements Truncation {
    private final Truncation inner;

    protected ForwardingTruncation(Truncation inner) {
        this.inner = inner;
    }

    @Override
    public String name() {
        return inner.name();
    }

    @Override
    public String extreme() {
        return inner.extreme();
    }

    @Override
    public int bound() {
        return inner.bound();
    }

    @Override
    public boolean isFixed() {
        return inner.isFixed();
    }

    @Override
    public boolean isNominal() {
        return inner.isNominal();
    }

    @Override
    public void cover(double[] coefficients) {
        inner.cover(coefficients);
    }

    @Override
    public double loss(double[] coefficients) {
        return inner.loss(coefficients);
    }

    @Override
    public boolean raise() {
        return inner.raise();
    }

    @Override
    public Optional<String> obstacle() {
        return inner.obstacle();
    }
}
