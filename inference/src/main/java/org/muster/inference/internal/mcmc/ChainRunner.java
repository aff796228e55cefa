package org.muster.inference.internal.mcmc;

import java.util.List;
import java.util.Optional;
import org.muster.hmm.Density;
import org.muster.hmm.Objective;
import org.muster.inference.Draw;
import org.muster.inference.SamplingListener;

/** One call of a sampler: it shares the threads among the chains, and starts over if they exceed the bound. */
public final class ChainRunner {
    /** Each chain's draws, the iterations of warm-up before them, and what the bound did to them. */
    public record Result(List<List<Draw>> chains, int warmup, TruncationMonitor.Outcome truncation) {}

    private final SamplerSettings settings;
    private final Objective objective;
    private final SamplingListener listener;
    private final TruncationMonitor monitor;
    private final int threads;

    public ChainRunner(SamplerSettings settings, Objective objective, SamplingListener listener) {
        this.settings = settings;
        this.objective = objective;
        this.listener = listener;
        this.monitor = new TruncationMonitor(objective);
        this.threads = threads(objective);
    }

    public static int threads(Objective objective) {
        return objective instanceof Density density ? Math.max(1, density.threads()) : 1;
    }

    /** Returns the names of what an objective's draws report. */
    public static List<String> quantities(Objective objective) {
        return objective instanceof Density density ? density.quantities() : objective.names();
    }

    /** Runs the chains on from what was saved of them. Returns nothing if the objective has no possible start. */
    public Optional<Result> run(SavedChains earlier) {
        SavedChains saved = earlier;
        saved.anyCheckpoint().ifPresent(monitor::restore);
        Optional<NormalApproximation> approximation = saved.anyCheckpoint().isPresent()
                ? NormalApproximation.of(objective)
                : monitor.approximateAtSufficientBound();
        while (approximation.isPresent()) {
            try {
                return Optional.of(attempt(approximation.get(), saved));
            } catch (TruncationMonitor.Exceeded _) {
                saved = SavedChains.NONE;
                monitor.restart();
                approximation = NormalApproximation.of(objective);
                listener.restarted(monitor.bound());
            }
        }
        return Optional.empty();
    }

    private Result attempt(NormalApproximation approximation, SavedChains saved) {
        int warmup = settings.warmup()
                .orElse(Warmup.length(settings.algorithm(), objective.names().size(), approximation.isNearNormal()));
        listener.started(warmup);
        var plan = new MarkovChain.Plan(settings, approximation, warmup, monitor, listener);
        var workers = new WorkerThreads(threads);
        List<MarkovChain.Result> results =
                workers.map(settings.chains(), chain -> runChain(plan, chain, saved, workers));

        double loss =
                results.stream().mapToDouble(MarkovChain.Result::loss).max().orElseThrow();
        return new Result(results.stream().map(MarkovChain.Result::draws).toList(), warmup, monitor.outcome(loss));
    }

    private MarkovChain.Result runChain(MarkovChain.Plan plan, int index, SavedChains saved, WorkerThreads workers) {
        int concurrent = Math.min(threads, settings.chains());
        if (concurrent > 1 && objective instanceof Density density) {
            try (Density fork = fork(density, threads / concurrent)) {
                return runOn(fork, plan, index, saved, workers);
            }
        }
        return runOn(objective, plan, index, saved, workers);
    }

    /** A density is for one thread at a time, even to fork it. */
    private synchronized Density fork(Density density, int share) {
        return density.fork(share);
    }

    private static MarkovChain.Result runOn(
            Objective own, MarkovChain.Plan plan, int index, SavedChains saved, WorkerThreads workers) {
        var chain = new MarkovChain(plan, index, plan.approximation().target(own, workers::stopIfCancelled));
        return saved.chain(index).map(chain::resume).orElseGet(chain::start);
    }
}
