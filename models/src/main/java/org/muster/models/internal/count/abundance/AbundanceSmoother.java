package org.muster.models.internal.count.abundance;

import java.util.ArrayList;
import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.StatePaths;
import org.muster.hmm.internal.evaluation.WorkerPool;
import org.muster.models.internal.SeededStreams;
import org.muster.models.internal.SizeLimits;
import org.muster.models.internal.count.CompiledCountModel;
import org.muster.models.internal.count.CountLikelihood;
import org.muster.models.internal.count.TruncatedChains;
import org.muster.models.internal.panel.Timeline;
import org.muster.models.nmix.Initial;

/** Infers the abundance of every site in every period of the study, at a K that suits them all. */
public final class AbundanceSmoother implements AutoCloseable {
    /** Summaries of the paths that were drawn, and the K at which they were drawn. */
    public record SampledPaths(
            Timeline timeline, AbundanceHistograms histograms, PathTotals totals, int bound, List<String> warnings) {}

    /** A loss below this moves no figure that is reported. */
    private static final double HARMLESS_LOSS = 1e-3;

    /** The most draws at which K is checked. A check costs as much as drawing the paths. */
    private static final int MOST_CHECKED = 200;

    private final Timeline timeline;
    private final TruncatedChains bound;
    private final int threads;
    private final boolean unbounded;
    private final List<String> warnings = new ArrayList<>();

    public AbundanceSmoother(CountLikelihood likelihood) {
        CompiledCountModel compiled = likelihood.model;
        timeline = compiled.projection();
        SizeLimits.requireAbundances(timeline.steps());
        CountChains chains = compiled.chains(timeline);
        boolean fixed = likelihood.sites.isFixed();
        int floor = compiled.largestFloor(
                timeline, chains.observations(), fixed ? likelihood.sites.bound() : TruncatedChains.MAX_BOUND);
        int first = fixed
                ? likelihood.sites.bound()
                : Math.max(likelihood.sites.bound(), TruncatedChains.initialBound(floor));
        int leftOut = compiled.counts.until(_ -> timeline.panel().lastPeriod()).steps() - timeline.steps();
        if (leftOut > 0) {
            warnings.add(leftOut + (leftOut == 1 ? " site-period is" : " site-periods are")
                    + " left out, since a covariate needed to reach them is"
                    + " missing or has a level that the counts lack. Each total says how many sites it holds.");
        }
        // With no count and no lambda nothing holds abundance down, and no K would be enough.
        unbounded = compiled.specification.initial() == Initial.SCALE && timeline.chains() > compiled.timeline.chains();
        bound = new TruncatedChains(chains, likelihood.engine(), first, fixed || unbounded);
        threads = likelihood.engine().threads();
    }

    /** Returns the exact distributions at one point. */
    public SmoothedAbundance smooth(double[] coefficients) {
        settle(List.of(coefficients), "at these coefficients", "Raise K, or check the coefficients.");
        MarginalSummaries summaries = new MarginalSummaries(timeline.steps());
        bound.evaluator().smooth(coefficients, summaries);
        for (int step = 0; step < timeline.steps(); step++) {
            if (!summaries.has(step)) {
                throw impossible(step, "these coefficients");
            }
        }
        return new SmoothedAbundance(timeline, summaries, bound.bound(), List.copyOf(warnings));
    }

    /** Draws every site's path at each of some points, which the threads share out. */
    public SampledPaths sample(List<double[]> points, long seed) {
        settle(spreadOver(points), "under the posterior", "Raise K, or check the priors.");
        AbundanceHistograms histograms = new AbundanceHistograms(timeline.steps());
        PathTotals totals = new PathTotals(timeline, points.size());
        int count = Math.min(threads, points.size());
        List<TruncatedChains> forks = new ArrayList<>();
        List<StatePaths> paths = Stream.generate(() -> new StatePaths(timeline.steps()))
                .limit(count)
                .toList();
        try (WorkerPool workers = new WorkerPool(count)) {
            while (forks.size() < count) {
                forks.add(bound.fork(1, bound.bound()));
            }
            workers.run(points.size(), (worker, draw) -> {
                StatePaths drawn = paths.get(worker);
                forks.get(worker).evaluator().draw(points.get(draw), SeededStreams.forChains(seed, draw), drawn);
                requirePossible(drawn, draw);
                histograms.add(drawn);
                totals.add(draw, drawn);
            });
        } finally {
            forks.forEach(TruncatedChains::close);
        }
        return new SampledPaths(timeline, histograms, totals, bound.bound(), List.copyOf(warnings));
    }

    private static List<double[]> spreadOver(List<double[]> points) {
        int count = Math.min(points.size(), MOST_CHECKED);
        return IntStream.range(0, count)
                .mapToObj(i -> points.get((int) ((long) i * points.size() / count)))
                .toList();
    }

    private void settle(List<double[]> points, String where, String advice) {
        if (unbounded) {
            warnings.add(
                    "Under the scale distribution, the abundance of a site with no count depends on K alone. The totals include such sites.");
        } else if (bound.settle(points) > HARMLESS_LOSS) {
            warnings.add("K = " + bound.bound() + " cuts off abundances that are likely " + where
                    + ", so the estimates are too low. " + advice);
        }
    }

    private void requirePossible(StatePaths paths, int draw) {
        for (int chain = 0; chain < timeline.chains(); chain++) {
            int step = timeline.firstSteps()[chain];
            if (paths.state(step) == StatePaths.NONE) {
                throw impossible(step, "the coefficients of draw " + (draw + 1));
            }
        }
    }

    private InputException impossible(int step, String point) {
        return new InputException(
                timeline.place(step) + ": this site's data have probability 0 at " + point + ". Check their size.");
    }

    @Override
    public void close() {
        bound.close();
    }
}
