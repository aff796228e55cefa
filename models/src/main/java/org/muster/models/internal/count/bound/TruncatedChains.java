package org.muster.models.internal.count.bound;

import static org.muster.hmm.internal.count.CountChains.UNBOUNDED;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.Engine;
import org.muster.hmm.Truncation;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountEvaluator;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.LoadedCountChains;
import org.muster.hmm.internal.evaluation.Evaluator;
import org.muster.hmm.internal.spi.Backend;
import org.muster.models.internal.CoefficientArrays;

/**
 * Loaded count chains, their bound K, and what that bound costs. The sum over abundance stops at K only if K is fixed,
 * if the initial law is spread over 0…K, or if the back end needs a bound. Otherwise K is {@linkplain #isNominal
 * nominal}.
 */
public final class TruncatedChains implements Truncation, AutoCloseable {
    /** How often K may double for coefficients that are given. Any that need more imply detection near 0. */
    private static final int MAX_DOUBLINGS = 6;

    private final CountChains chains;
    private final Backend backend;
    private final LoadedCountChains loaded;
    private final boolean ownsLoaded;
    private final int threads;
    private final boolean fixed;

    /** Points that a nominal bound has yet to cover. That takes evaluations, which a refit never needs. */
    private final List<double[]> uncovered = new ArrayList<>();

    /** The sums from which the bound was last found. A fit asks for them again, to look for improbable counts. */
    private @Nullable CompleteSums complete;

    private int bound;
    private CountEvaluator evaluator;
    private boolean closed;

    public TruncatedChains(CountChains chains, Engine engine, int bound, boolean fixed) {
        this.chains = chains;
        this.backend = Backend.named(engine.backend()).orElseThrow();
        this.loaded = backend.load(chains, engine.threads());
        this.ownsLoaded = true;
        this.threads = engine.threads();
        this.fixed = fixed;
        this.bound = bound;
        try {
            loaded.heapEstimate().require(lastState(bound), threads);
            this.evaluator = loaded.evaluator(lastState(bound), threads);
        } catch (RuntimeException e) {
            loaded.close();
            throw e;
        }
    }

    private TruncatedChains(TruncatedChains parent, int threads, int bound) {
        this.chains = parent.chains;
        this.backend = parent.backend;
        this.loaded = parent.loaded;
        this.ownsLoaded = false;
        this.threads = threads;
        this.fixed = parent.fixed;
        this.bound = bound;
        this.evaluator = loaded.evaluator(lastState(bound), threads);
    }

    /** Returns whether the sum over these chains' states is complete, on a back end that needs no bound. */
    public static boolean isUnbounded(CountChains chains, boolean boundIsFixed) {
        return !boundIsFixed && !isScale(chains);
    }

    private static boolean isScale(CountChains chains) {
        return chains.initial() instanceof InitialLaw.Reciprocal;
    }

    /** Returns where the sum stops at some K. */
    private int lastState(long bound) {
        return isNominal() ? UNBOUNDED : (int) Math.min(bound, isScale(chains) ? UNBOUNDED - 1 : UNBOUNDED);
    }

    /** Returns the same loaded chains for another thread, with a bound of its own. It must be closed first. */
    public TruncatedChains fork(int threads, int bound) {
        return new TruncatedChains(this, threads, bound);
    }

    /** Loads some of these chains by themselves, with the sum stopping where it now does. */
    public synchronized TruncatedChains select(int[] some, Engine engine) {
        return new TruncatedChains(chains.select(some), engine, bound, fixed);
    }

    public CountChains batch() {
        return chains;
    }

    public int chains() {
        return chains.observations().chains();
    }

    public CountEvaluator evaluator() {
        return evaluator;
    }

    /** Returns what the evaluator gives each chain, in an array that must not change. */
    public synchronized double[] chainLogLikelihoods(double[] coefficients) {
        return complete != null && lastState() == UNBOUNDED && Arrays.equals(complete.coefficients(), coefficients)
                ? complete.logLikelihoods()
                : evaluator.chainLogLikelihoods(coefficients);
    }

    /** Returns where the evaluator's sum stops, which may be {@link CountChains#UNBOUNDED}. */
    public synchronized int lastState() {
        return lastState(bound);
    }

    @Override
    public synchronized int bound() {
        for (double[] point : uncovered) {
            bound = sufficientBound(bound, point);
        }
        uncovered.clear();
        return bound;
    }

    /** Returns a K, or the first of its doublings that cuts nothing off at a point. */
    public synchronized int sufficientBound(int least, double[] coefficients) {
        try (LoadedCountChains reloaded = closed ? backend.load(chains, threads) : null) {
            LoadedCountChains whole = reloaded == null ? loaded : reloaded;
            complete = CompleteSums.of(whole, chains(), coefficients, threads);
            return new SufficientBound(chains, backend, whole, threads, complete).from(least);
        }
    }

    @Override
    public boolean isFixed() {
        return fixed;
    }

    @Override
    public boolean isNominal() {
        return isUnbounded(chains, fixed) && !backend.needsBound();
    }

    @Override
    public synchronized void cover(double[] coefficients) {
        CoefficientArrays.requireLength(coefficients, chains.coefficients());
        if (isNominal()) {
            uncovered.add(coefficients.clone());
        }
    }

    @Override
    public double loss(double[] coefficients) {
        CoefficientArrays.requireLength(coefficients, chains.coefficients());
        return meanLoss(List.of(coefficients));
    }

    /** Compares with the complete sum if there is one, and otherwise with that at twice the bound. */
    private double meanLoss(List<double[]> points) {
        int last = lastState();
        int further = isScale(chains) || backend.needsBound() ? lastState(2L * last + 1) : UNBOUNDED;
        if (further == last) {
            return 0;
        }
        // That law is normalised over 0…K, which shifts the value without bearing on any estimate.
        double shift = isScale(chains)
                ? chains() * Math.log(InitialLaw.Reciprocal.total(further) / InitialLaw.Reciprocal.total(last))
                : 0;
        try (Evaluator wider = loaded.evaluator(further, threads)) {
            double sum = 0;
            for (double[] point : points) {
                double loss = wider.logLikelihood(point) - evaluator.logLikelihood(point) + shift;
                sum += Double.isNaN(loss) ? Double.POSITIVE_INFINITY : Math.max(0, loss);
            }
            return sum / points.size();
        }
    }

    @Override
    public synchronized boolean raise() {
        if (fixed || bound() == UNBOUNDED) {
            return false;
        }
        bound = AbundanceBounds.next(bound);
        if (!isNominal()) {
            evaluator.close();
            evaluator = loaded.evaluator(lastState(), threads);
        }
        return true;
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

    /** A Poisson mean μ far above K costs its step about μ. If that puts μ beyond the last doubling, they are futile. */
    private boolean isOutOfReach(double[] coefficients) {
        double costOfAStep =
                -evaluator.logLikelihood(coefficients) / chains.observations().steps();
        return Double.isFinite(costOfAStep) && costOfAStep > Math.scalb((double) lastState(), MAX_DOUBLINGS);
    }

    @Override
    public synchronized void close() {
        closed = true;
        try (var _ = ownsLoaded ? loaded : null) {
            evaluator.close();
        }
    }
}
