package org.muster.models.internal.posterior;

import java.util.function.UnaryOperator;
import org.muster.hmm.Truncation;
import org.muster.hmm.internal.evaluation.ForwardingTruncation;

/** A likelihood's bound, asked about at a posterior's positions. */
final class PosteriorTruncation extends ForwardingTruncation {
    private final UnaryOperator<double[]> coefficientsAt;

    PosteriorTruncation(Truncation ofLikelihood, UnaryOperator<double[]> coefficientsAt) {
        super(ofLikelihood);
        this.coefficientsAt = coefficientsAt;
    }

    @Override
    public double loss(double[] position) {
        return super.loss(coefficientsAt.apply(position));
    }
}
