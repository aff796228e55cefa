package org.muster.inference.internal.mcmc;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.muster.hmm.Density;
import org.muster.hmm.Objective;
import org.muster.inference.Checkpoint;
import org.muster.inference.Draw;
import org.muster.inference.Sampler;
import org.muster.inference.SamplingListener;

/** One call of a sampler: it shares the threads among the chains, and starts over if they exceed the bound. */
public record ChainRunner(Sampler sampler, Objective objective, SamplingListener listener) {
    /** Each chain's draws, the iterations of warm-up before them, and what the bound did to them. */
    public record Result(List<List<Draw>> chains, int warmup, Optional<String> boundWarning, boolean drifting) {}

    public int threads() {
        return objective instanceof Density density ? Math.max(1, density.threads()) : 1;
    }

    /** Returns the names of what the draws report. */
    public List<String> quantities() {
        return objective instanceof Density density ? density.quantities() : objective.names();
    }

    /** Runs the chains on from what was saved of them. Returns nothing if the objective has no possible start. */
    public Optional<Result> run(List<Checkpoint> checkpoints, List<List<Draw>> earlier) {
        Map<Integer, SavedChain> saved = SavedChain.byChain(
                sampler, objective.names().size(), quantities().size(), checkpoints, earlier);
        var monitor = new TruncationMonitor(objective);
        Optional<NormalApproximation> approximation =
                saved.isEmpty() ? monitor.raiseUntilSufficient() : monitor.restore(checkpoints.getFirst());
        while (approximation.isPresent()) {
            try {
                return Optional.of(attempt(approximation.get(), monitor, saved));
            } catch (TruncationMonitor.Exceeded _) {
                saved = Map.of();
                approximation = monitor.restart();
                listener.restarted(monitor.bound());
            }
        }
        return Optional.empty();
    }

    private Result attempt(
            NormalApproximation approximation, TruncationMonitor monitor, Map<Integer, SavedChain> saved) {
        int usual = Algorithm.of(sampler).warmup(objective.names().size(), approximation.isNearNormal());
        int warmup = sampler.warmup().orElse(usual);
        listener.started(warmup);
        var plan = new MarkovChain.Plan(sampler, approximation, warmup, monitor, listener);
        var workers = new WorkerThreads(threads());
        int concurrent = Math.min(threads(), sampler.chains());
        int share = threads() / concurrent;
        List<MarkovChain.Result> results = workers.map(sampler.chains(), chain -> {
            try (Density fork = concurrent > 1 ? fork(share) : null) {
                TargetDensity target = approximation.target(fork == null ? objective : fork, workers::stopIfCancelled);
                return new MarkovChain(plan, chain, target).run(saved.get(chain));
            }
        });
        objective.truncation().ifPresent(bound -> {
            bound.cover(approximation.origin().coefficients().toArray());
            results.forEach(result -> bound.cover(result.last().toArray()));
        });
        double loss = results.stream().map(MarkovChain.Result::loss).reduce(0.0, Math::max);
        List<List<Draw>> chains =
                results.stream().map(MarkovChain.Result::draws).toList();
        return new Result(chains, warmup, monitor.warning(loss), monitor.isDrifting(loss));
    }

    /** Only a density has several threads, and it is for one at a time, even to fork it. */
    private synchronized Density fork(int threads) {
        return ((Density) objective).fork(threads);
    }
}
