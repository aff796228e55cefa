package org.muster.inference.internal.mcmc;

import java.time.Duration;
import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.concurrent.CancellationException;
import org.jspecify.annotations.Nullable;
import org.muster.inference.Checkpoint;
import org.muster.inference.Draw;
import org.muster.inference.Sampler;
import org.muster.inference.SamplingListener;
import org.muster.inference.internal.linalg.ColumnVector;

/** One Markov chain, from its start or a checkpoint to its last draw. */
final class MarkovChain {
    /** What the chains of one attempt share. They lock it to call the listener one at a time. */
    record Plan(
            Sampler sampler,
            NormalApproximation normal,
            int warmup,
            TruncationMonitor monitor,
            SamplingListener listener) {}

    /** A chain's draws, the most that the bound cost at those that were checked, and the coefficients of the last. */
    record Result(List<Draw> draws, double loss, ColumnVector last) {}

    private static final long CHECKPOINT_NANOS = Duration.ofSeconds(1).toNanos();

    /** The bound is checked at about this many of a run's draws. */
    private static final int BOUND_CHECKS = 200;

    /** It is checked this often in a warm-up too, but not in the first quarter, when the chain may be anywhere. */
    private static final int WARMUP_BOUND_CHECKS = 16;

    /** A resumed chain's log density must match its last draw's to this relative error. */
    private static final double SAME_DENSITY = 1e-6;

    private final Plan plan;
    private final Sampler sampler;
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
        this.sampler = plan.sampler;
        this.streams = RandomStreams.of(sampler.seed(), index);
        this.kernel = Algorithm.of(sampler).kernel(sampler, target, plan.normal.isNearNormal());
    }

    Result run(@Nullable SavedChain saved) {
        return saved == null ? start() : resume(saved.checkpoint(), saved.draws());
    }

    private Result start() {
        MassMatrix first = plan.normal.metric().reshaped(MassMatrix.isDense(sampler.metric(), target.dimension()));
        var warmup = new Warmup(kernel, streams, sampler.targetAcceptance(), this::afterWarmupIteration);
        Warmup.Tuning tuning = warmup.run(plan.normal.start(target, streams.at(-1)), first, plan.warmup);
        List<Double> metric =
                List.copyOf(Arrays.stream(tuning.metric().entries()).boxed().toList());
        save(tuning.stepSize(), metric);
        return finish(tuning.stepSize(), metric);
    }

    private Result resume(Checkpoint checkpoint, List<Draw> earlier) {
        draws.addAll(earlier);
        loss = checkpoint.loss();
        double[] entries = unboxed(checkpoint.metric());
        var metric = new MassMatrix(target.dimension(), entries.length > target.dimension(), entries);
        double found = kernel.moveTo(unboxed(checkpoint.position()), metric);
        double expected = draws.isEmpty() ? found : draws.getLast().statistics().logDensity();
        SavedChain.require(
                Math.abs(found - expected)
                        <= SAME_DENSITY * (1 + Math.abs(expected)) + plan.monitor.changeSince(checkpoint),
                index,
                "was drawn from another posterior, so the data, the model or the priors have changed");
        return finish(checkpoint.stepSize(), checkpoint.metric());
    }

    private static double[] unboxed(List<Double> numbers) {
        return numbers.stream().mapToDouble(Double::doubleValue).toArray();
    }

    private void afterWarmupIteration(int iterations) {
        boolean due = iterations % Math.ceilDiv(plan.warmup, WARMUP_BOUND_CHECKS) == 0;
        if (due && iterations > plan.warmup / 4 && plan.monitor.mayRise()) {
            plan.monitor.check(target.loss(kernel.position()));
        }
        synchronized (plan) {
            plan.listener.warming(index, iterations);
        }
    }

    private Result finish(double stepSize, List<Double> metric) {
        long savedAt = System.nanoTime();
        while (draws.size() < sampler.draws()) {
            if (System.nanoTime() - savedAt > CHECKPOINT_NANOS) {
                save(stepSize, metric);
                savedAt = System.nanoTime();
            }
            Draw.Statistics statistics;
            try {
                statistics = kernel.step(stepSize, streams.at((long) plan.warmup + draws.size()));
            } catch (CancellationException e) {
                save(stepSize, metric);
                throw e;
            }
            keep(statistics);
        }
        save(stepSize, metric);
        return new Result(List.copyOf(draws), loss, ColumnVector.of(target.coefficients(kernel.position())));
    }

    private void keep(Draw.Statistics statistics) {
        double[] position = kernel.position();
        long total = (long) sampler.chains() * sampler.draws();
        if (draws.size() % Math.ceilDiv(total, BOUND_CHECKS) == 0) {
            loss = Math.max(loss, target.loss(position));
            plan.monitor.check(loss);
        }
        var draw = new Draw(statistics, target.quantities(position));
        draws.add(draw);
        synchronized (plan) {
            plan.listener.drew(index, draw);
        }
    }

    private void save(double stepSize, List<Double> metric) {
        TruncationMonitor monitor = plan.monitor;
        List<Double> position = Arrays.stream(kernel.position()).boxed().toList();
        var checkpoint = new Checkpoint(
                index, draws.size(), monitor.bound(), monitor.restarts(), loss, stepSize, metric, position);
        synchronized (plan) {
            plan.listener.reached(checkpoint);
        }
    }
}
