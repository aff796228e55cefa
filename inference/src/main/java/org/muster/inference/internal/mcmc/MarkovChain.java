package org.muster.inference.internal.mcmc;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.muster.inference.Checkpoint;
import org.muster.inference.Draw;
import org.muster.inference.SamplingListener;

/** One Markov chain, from its start or a checkpoint to its last draw. */
final class MarkovChain {
    /** What the chains of one attempt share. They lock it to call the listener one at a time. */
    record Plan(
            SamplerSettings settings,
            NormalApproximation approximation,
            int warmup,
            TruncationMonitor monitor,
            SamplingListener listener) {}

    /** A chain's draws, and the most that the bound cost at those that were checked. */
    record Result(List<Draw> draws, double loss) {}

    private static final long CHECKPOINT_NANOS = Duration.ofSeconds(1).toNanos();

    /** The bound is checked at about this many of a run's draws. */
    private static final int BOUND_CHECKS = 200;

    /** It is checked this often in a warm-up too, but not in the first quarter, when the chain may be anywhere. */
    private static final int WARMUP_BOUND_CHECKS = 16;

    /** A resumed chain's log density must match its last draw's to this relative error. */
    private static final double SAME_DENSITY = 1e-6;

    private final Plan plan;
    private final int index;
    private final TargetDensity target;
    private final RandomStreams streams;
    private final TransitionKernel kernel;
    private final List<Draw> draws = new ArrayList<>();
    private double loss;

    MarkovChain(Plan plan, int index, TargetDensity target) {
        this.plan = plan;
        this.index = index;
        this.target = target;
        this.streams = RandomStreams.of(plan.settings().seed(), index);
        this.kernel = switch (plan.settings().algorithm()) {
            case NUTS ->
                new Nuts(
                        target, plan.settings().maxDepth(), plan.approximation().isNearNormal());
            case METROPOLIS -> new Metropolis(target, plan.approximation().isNearNormal());
        };
    }

    Result start() {
        SamplerSettings settings = plan.settings();
        Warmup.Tuning tuning = new Warmup(kernel, streams, settings.targetAcceptance(), this::afterWarmupIteration)
                .run(
                        plan.approximation().start(target, streams.at(-1)),
                        plan.approximation().metric().reshaped(settings.isDense()),
                        plan.warmup());
        List<Double> metric = tuning.metric().entries();
        save(tuning.stepSize(), metric);
        return finish(tuning.stepSize(), metric);
    }

    Result resume(SavedChains.Saved saved) {
        Checkpoint checkpoint = saved.checkpoint();
        draws.addAll(saved.draws());
        loss = checkpoint.loss();
        double found = kernel.moveTo(
                checkpoint.position().stream().mapToDouble(Double::doubleValue).toArray(),
                MassMatrix.ofEntries(target.dimension(), checkpoint.metric()));
        double expected = draws.isEmpty() ? found : draws.getLast().statistics().logDensity();
        SavedChains.require(
                Math.abs(found - expected) <= SAME_DENSITY * (1 + Math.abs(expected)),
                index,
                "was drawn from another posterior, so the data, the model or the priors have changed");
        return finish(checkpoint.stepSize(), checkpoint.metric());
    }

    private void afterWarmupIteration(int iterations) {
        boolean due = iterations % Math.ceilDiv(plan.warmup(), WARMUP_BOUND_CHECKS) == 0;
        if (due && iterations > plan.warmup() / 4 && plan.monitor().mayRise()) {
            plan.monitor().check(target.loss(kernel.position()));
        }
        synchronized (plan) {
            plan.listener().warming(index, iterations);
        }
    }

    private Result finish(double stepSize, List<Double> metric) {
        long savedAt = System.nanoTime();
        while (draws.size() < plan.settings().draws()) {
            if (System.nanoTime() - savedAt > CHECKPOINT_NANOS) {
                save(stepSize, metric);
                savedAt = System.nanoTime();
            }
            Draw.Statistics statistics;
            try {
                statistics = kernel.step(stepSize, streams.at((long) plan.warmup() + draws.size()));
            } catch (CancellationException e) {
                save(stepSize, metric);
                throw e;
            }
            keep(statistics);
        }
        save(stepSize, metric);
        return new Result(draws, loss);
    }

    private void keep(Draw.Statistics statistics) {
        double[] position = kernel.position();
        long total = (long) plan.settings().chains() * plan.settings().draws();
        if (draws.size() % Math.ceilDiv(total, BOUND_CHECKS) == 0) {
            loss = Math.max(loss, target.loss(position));
            plan.monitor().check(loss);
        }
        var draw = new Draw(statistics, target.quantities(position));
        draws.add(draw);
        synchronized (plan) {
            plan.listener().drew(index, draw);
        }
    }

    private void save(double stepSize, List<Double> metric) {
        TruncationMonitor monitor = plan.monitor();
        List<Double> position = Arrays.stream(kernel.position()).boxed().toList();
        var checkpoint = new Checkpoint(
                index, draws.size(), monitor.bound(), monitor.restarts(), loss, stepSize, metric, position);
        synchronized (plan) {
            plan.listener().reached(checkpoint);
        }
    }
}
