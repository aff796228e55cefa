package org.muster.models.internal.count;

import java.util.List;
import java.util.Optional;
import org.muster.data.InputException;
import org.muster.hmm.Engine;
import org.muster.hmm.Truncation;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountEvaluator;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.evaluation.Evaluator;
import org.muster.hmm.internal.spi.Backend;

/** Loaded count chains, the bound K at which they are being evaluated, and what that bound costs. */
public final class TruncatedChains implements Truncation, AutoCloseable {
    /** The largest K. A step takes about K² operations, so this is far beyond patience already. */
    public static final int MAX_BOUND = 50_000;

    /** How often K may double for coefficients that are given. Any that need more imply detection near 0. */
    private static final int MAX_DOUBLINGS = 6;

    private final CountChains chains;
    private final LoadedCountChains loaded;
    private final boolean ownsLoaded;
    private final int threads;
    private final boolean fixed;
    private int bound;
    private CountEvaluator evaluator;

    public TruncatedChains(CountChains chains, Engine engine, int bound, boolean fixed) {
        this.chains = chains;
        this.loaded = Backend.named(engine.backend()).orElseThrow().load(chains);
        this.ownsLoaded = true;
        this.threads = engine.threads();
        this.fixed = fixed;
        this.bound = bound;
        try {
            loaded.heapEstimate().require(bound, threads);
            this.evaluator = loaded.evaluator(bound, threads);
        } catch (RuntimeException e) {
            loaded.close();
            throw e;
        }
    }

    private TruncatedChains(TruncatedChains parent, int threads, int bound) {
        this.chains = parent.chains;
        this.loaded = parent.loaded;
        this.ownsLoaded = false;
        this.threads = threads;
        this.fixed = parent.fixed;
        this.bound = bound;
        this.evaluator = loaded.evaluator(bound, threads);
    }

    /** Returns a first K for data that prove this abundance: enough if about half the animals are seen. */
    public static int initialBound(int largestFloor) {
        return Math.min(MAX_BOUND, 2 * largestFloor + 20);
    }

    /** Returns the K to which one is raised. */
    public static int nextBound(int bound) {
        return Math.min(MAX_BOUND, 2 * bound);
    }

    /** Refuses a K that a user gave, if it is out of range. */
    public static int checkedBound(int bound) {
        if (bound < 0 || bound > MAX_BOUND) {
            throw new InputException("K = " + bound + " is out of range. Give a K from 0 to " + MAX_BOUND
                    + ", or leave it out to have it chosen.");
        }
        return bound;
    }

    /** Returns the same loaded chains for another thread, with a bound of its own. It must be closed first. */
    public TruncatedChains fork(int threads, int bound) {
        return new TruncatedChains(this, threads, bound);
    }

    int chains() {
        return chains.observations().chains();
    }

    public CountEvaluator evaluator() {
        return evaluator;
    }

    @Override
    public int bound() {
        return bound;
    }

    @Override
    public boolean isFixed() {
        return fixed;
    }

    @Override
    public double loss(double[] coefficients) {
        return meanLoss(List.of(coefficients));
    }

    private double meanLoss(List<double[]> points) {
        int doubled = 2 * bound + 1;
        // That law is normalised over 0…K, which shifts the value without bearing on any estimate.
        double shift = chains.initial() instanceof InitialLaw.Reciprocal
                ? chains() * Math.log(InitialLaw.Reciprocal.total(doubled) / InitialLaw.Reciprocal.total(bound))
                : 0;
        try (Evaluator wider = loaded.evaluator(doubled, threads)) {
            double sum = 0;
            for (double[] point : points) {
                double loss = wider.logLikelihood(point) - evaluator.logLikelihood(point) + shift;
                sum += Double.isNaN(loss) ? Double.POSITIVE_INFINITY : Math.max(0, loss);
            }
            return sum / points.size();
        }
    }

    @Override
    public boolean raise() {
        if (fixed || bound == MAX_BOUND || obstacle().isPresent()) {
            return false;
        }
        bound = nextBound(bound);
        evaluator.close();
        evaluator = loaded.evaluator(bound, threads);
        return true;
    }

    @Override
    public Optional<String> obstacle() {
        return fixed || bound == MAX_BOUND
                ? Optional.empty()
                : loaded.heapEstimate().shortage(bound, nextBound(bound), threads);
    }

    /** Raises the bound, if it may, until it costs nothing at these points. Returns what it still costs on average. */
    public double settle(List<double[]> points) {
        double loss = meanLoss(points);
        if (loss > NEGLIGIBLE_LOSS && points.stream().anyMatch(this::isOutOfReach)) {
            return loss;
        }
        for (int raises = 0; loss > NEGLIGIBLE_LOSS && raises < MAX_DOUBLINGS && raise(); raises++) {
            loss = meanLoss(points);
        }
        return loss;
    }

    /**
     * A Poisson mean μ far above K costs its step about μ. If that puts μ beyond the last doubling, the doublings would
     * be futile, and would take many minutes, since such improbable chains are computed in logarithms.
     */
    private boolean isOutOfReach(double[] coefficients) {
        double costOfAStep =
                -evaluator.logLikelihood(coefficients) / chains.observations().steps();
        return Double.isFinite(costOfAStep) && costOfAStep > bound << MAX_DOUBLINGS;
    }

    @Override
    public void close() {
        try (var _ = ownsLoaded ? loaded : null) {
            evaluator.close();
        }
    }
}
