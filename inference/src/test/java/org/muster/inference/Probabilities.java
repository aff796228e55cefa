package org.muster.inference;

import java.util.Arrays;
import java.util.List;
import java.util.concurrent.atomic.AtomicInteger;
import org.muster.hmm.Basis;
import org.muster.hmm.Density;

/**
 * The posterior of three probabilities under uniform priors, after 0 of 4, 7 of 10 and 30 of 300 successes. It is
 * sampled as logits in a skewed basis, and counts its forks.
 */
record Probabilities(int threads, AtomicInteger forks, AtomicInteger closings) implements Density {
    private static final Laws.Law LOGITS = Laws.logitBetas(1, 5, 8, 4, 31, 271);

    Probabilities(int threads) {
        this(threads, new AtomicInteger(), new AtomicInteger());
    }

    @Override
    public List<String> names() {
        return LOGITS.names();
    }

    @Override
    public double value(double[] logits) {
        return LOGITS.value(logits);
    }

    @Override
    public double valueAndGradient(double[] logits, double[] gradient) {
        return LOGITS.valueAndGradient(logits, gradient);
    }

    @Override
    public Basis basis() {
        return Basis.ofBlocks(List.of(new double[][] {{2, 1}, {0, 0.5}}, new double[][] {{0.1}}));
    }

    @Override
    public List<String> quantities() {
        return List.of("rare", "common", "precise");
    }

    @Override
    public double[] quantitiesAt(double[] logits) {
        return Arrays.stream(logits).map(Likelihoods::logistic).toArray();
    }

    @Override
    public Density fork(int share) {
        forks.incrementAndGet();
        return new Probabilities(share, forks, closings);
    }

    @Override
    public void close() {
        closings.incrementAndGet();
    }
}
