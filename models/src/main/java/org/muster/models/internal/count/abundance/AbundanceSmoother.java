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
import org.muster.models.internal.count.bound.AbundanceBounds;
import org.muster.models.internal.count.bound.TruncatedChains;
import org.muster.models.internal.panel.Timeline;
import org.muster.models.nmix.Initial;

/** Infers the abundance of every site in every period of the study. Any K is one that suits them all. */
public final class AbundanceSmoother implements AutoCloseable {
    /** Summaries of the paths that were drawn, by step and by draw, and a K that none of them passes. */
    public record SampledPaths(
            Timeline timeline,
            List<AbundanceHistogram> histograms,
            List<PathTotals> totals,
            int bound,
            List<String> warnings) {}

    /** A loss below this moves no figure that is reported. */
    private static final double HARMLESS_LOSS = 1e-3;

    /** The most draws at which K is checked. A check costs as much as drawing the paths. */
    private static final int MOST_CHECKED = 200;

    private final Timeline timeline;
    private final TruncatedChains chains;
    private final int threads;
    private final boolean improper;
    private final List<String> warnings = new ArrayList<>();

    public AbundanceSmoother(CountLikelihood likelihood) {
        CompiledCountModel model = likelihood.model;
        int last = model.counts.panel().lastPeriod();
        timeline = model.projection(last, Integer.MAX_VALUE);
        SizeLimits.requireAbundances(timeline.steps());
        CountChains projected = model.chains(timeline);
        boolean fixed = likelihood.sites.isFixed();
        int bound = likelihood.sites.bound();
        int floor = model.largestFloor(timeline, projected.observations(), fixed ? bound : CountChains.UNBOUNDED);
        int first = fixed ? bound : Math.max(bound, AbundanceBounds.first(floor));
        int leftOut = model.counts.until(_ -> last).steps() - timeline.steps();
        if (leftOut > 0) {
            warnings.add(leftOut + (leftOut == 1 ? " site-period is" : " site-periods are")
                    + " left out, since a covariate needed to reach them is"
                    + " missing or has a level that the counts lack. Each total says how many sites it holds.");
        }
        // With no count and no lambda nothing holds abundance down, and no K would be enough.
        improper = model.specification.initial() == Initial.SCALE && timeline.chains() > model.timeline.chains();
        chains = new TruncatedChains(projected, likelihood.engine(), first, fixed || improper);
        threads = likelihood.engine().threads();
    }

    /** Returns the exact distributions at one point. */
    public SmoothedAbundance smooth(double[] coefficients) {
        settle(List.of(coefficients), "at these coefficients", "Raise K, or check the coefficients.");
        var smoothed = new SmoothedAbundance(timeline, chains.bound(), warnings);
        chains.evaluator().smooth(coefficients, smoothed);
        for (int step = 0; step < timeline.steps(); step++) {
            if (!smoothed.has(step)) {
                throw impossible(step, "these coefficients");
            }
        }
        return smoothed;
    }

    /** Draws every site's path at each of some points, which the threads share out. */
    public SampledPaths sample(List<double[]> points, long seed) {
        settle(spreadOver(points), "under the posterior", "Raise K, or check the priors.");
        List<AbundanceHistogram> histograms = Stream.generate(() -> new AbundanceHistogram(points.size()))
                .limit(timeline.steps())
                .toList();
        long[] highest = new long[points.size()];
        var totals = new PathTotals[points.size()];
        int count = Math.min(threads, points.size());
        List<TruncatedChains> forks = new ArrayList<>();
        List<StatePaths> paths = Stream.generate(() -> new StatePaths(timeline.steps()))
                .limit(count)
                .toList();
        try (WorkerPool workers = new WorkerPool(count)) {
            while (forks.size() < count) {
                forks.add(chains.fork(1, chains.bound()));
            }
            workers.run(points.size(), (worker, draw) -> {
                StatePaths drawn = paths.get(worker);
                forks.get(worker).evaluator().draw(points.get(draw), SeededStreams.forChains(seed, draw), drawn);
                requirePossible(drawn, draw);
                synchronized (histograms) {
                    for (int step = 0; step < timeline.steps(); step++) {
                        histograms.get(step).add(drawn.state(step), drawn.survivors(step));
                        highest[draw] = Math.max(highest[draw], drawn.state(step));
                    }
                }
                totals[draw] = PathTotals.of(timeline, drawn);
            });
        } finally {
            forks.forEach(TruncatedChains::close);
        }
        int fullest = IntStream.range(0, highest.length)
                .reduce((one, other) -> highest[other] > highest[one] ? other : one)
                .orElseThrow();
        chains.cover(points.get(fullest));
        int bound = AbundanceBounds.covering(chains.bound(), highest[fullest]);
        return new SampledPaths(timeline, histograms, List.of(totals), bound, List.copyOf(warnings));
    }

    private static List<double[]> spreadOver(List<double[]> points) {
        int count = Math.min(points.size(), MOST_CHECKED);
        return IntStream.range(0, count)
                .mapToObj(i -> points.get((int) ((long) i * points.size() / count)))
                .toList();
    }

    private void settle(List<double[]> points, String where, String advice) {
        if (improper) {
            warnings.add(
                    "Under the scale distribution, the abundance of a site with no count depends on K alone. The totals include such sites.");
        } else if (chains.settle(points) > HARMLESS_LOSS) {
            warnings.add("K = " + chains.bound() + " cuts off abundances that are likely " + where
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
                timeline.place(step) + ": this site's data have probability 0, or imply over 10^15 animals, at " + point
                        + ". Check their size.");
    }

    @Override
    public void close() {
        chains.close();
    }
}
