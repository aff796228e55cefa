package org.muster.models.internal.capture.abundance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.Collections;
import java.util.List;
import java.util.stream.Stream;
import org.muster.hmm.internal.evaluation.WorkerPool;
import org.muster.models.internal.SeededStreams;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.priors.SizePrior;

/** What is kept of a path for every animal at each posterior draw: visits to states, and each draw's censuses. */
public final class PosteriorPaths {
    private final CompiledModel study;
    private final AnimalsBySegment herds;
    private final double[] visits;
    private final List<List<PopulationCounts>> censuses;

    /** Draws the paths at each of one or more sets of the study's coefficients. */
    public PosteriorPaths(CompiledModel study, SizePrior sizePrior, List<double[]> draws, long seed, int threads) {
        this.study = study;
        herds = new AnimalsBySegment(study);
        censuses = new ArrayList<>(Collections.nCopies(draws.size(), List.of()));
        List<AnimalPathSampler> drawers = Stream.generate(() -> new AnimalPathSampler(study, sizePrior, herds))
                .limit(Math.min(threads, draws.size()))
                .toList();
        try (WorkerPool workers = new WorkerPool(drawers.size())) {
            workers.run(
                    draws.size(),
                    (worker, i) -> censuses.set(
                            i,
                            drawers.get(worker)
                                    .draw(
                                            draws.get(i),
                                            SeededStreams.forChains(seed, i),
                                            SeededStreams.forDraw(seed, i))));
        }
        double[] sums = drawers.getFirst().visits;
        for (AnimalPathSampler drawer : drawers.subList(1, drawers.size())) {
            Arrays.setAll(sums, i -> sums[i] + drawer.visits[i]);
        }
        visits = sums;
    }

    /** Returns, for each step of a row's chain, the share of the paths that were in each state. */
    public List<double[]> probabilities(int row) {
        int states = herds.batch.states();
        return herds.steps(study.chain(row))
                .mapToObj(step -> shares(Arrays.copyOfRange(visits, step * states, (step + 1) * states)))
                .toList();
    }

    private static double[] shares(double[] counts) {
        double total = Arrays.stream(counts).sum();
        return Arrays.stream(counts).map(count -> count / total).toArray();
    }

    /** Returns a population's census in each draw. */
    public List<PopulationCounts> censuses(int population) {
        return censuses.stream().map(each -> each.get(population)).toList();
    }
}
