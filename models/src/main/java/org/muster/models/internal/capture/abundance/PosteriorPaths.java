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

/** What is kept of a path for every animal at each posterior draw: visits to states, and each draw's counts. */
public final class PosteriorPaths {
    private final CompiledModel model;
    private final AnimalsBySegment animalsBySegment;
    private final double[] visits;
    private final List<List<PopulationCounts>> populationCounts;

    /** Draws the paths at each of one or more sets of the study's coefficients. */
    public PosteriorPaths(CompiledModel model, SizePrior sizePrior, List<double[]> draws, long seed, int threads) {
        this.model = model;
        animalsBySegment = new AnimalsBySegment(model);
        populationCounts = new ArrayList<>(Collections.nCopies(draws.size(), List.of()));
        List<AnimalPathSampler> samplers = Stream.generate(
                        () -> new AnimalPathSampler(model, sizePrior, animalsBySegment))
                .limit(Math.min(threads, draws.size()))
                .toList();
        try (WorkerPool workers = new WorkerPool(samplers.size())) {
            workers.run(
                    draws.size(),
                    (worker, i) -> populationCounts.set(
                            i,
                            samplers.get(worker)
                                    .draw(
                                            draws.get(i),
                                            SeededStreams.forChains(seed, i),
                                            SeededStreams.forDraw(seed, i))));
        }
        double[] sums = samplers.getFirst().visits;
        for (AnimalPathSampler sampler : samplers.subList(1, samplers.size())) {
            Arrays.setAll(sums, i -> sums[i] + sampler.visits[i]);
        }
        visits = sums;
    }

    /** Returns, for each step of a row's chain, the share of the paths that were in each state. */
    public List<double[]> probabilities(int row) {
        int states = animalsBySegment.batch.states();
        return animalsBySegment
                .steps(model.chain(row))
                .mapToObj(step -> shares(Arrays.copyOfRange(visits, step * states, (step + 1) * states)))
                .toList();
    }

    private static double[] shares(double[] counts) {
        double total = Arrays.stream(counts).sum();
        return Arrays.stream(counts).map(count -> count / total).toArray();
    }

    /** Returns a population's counts in each draw. */
    public List<PopulationCounts> populationCounts(int population) {
        return populationCounts.stream().map(each -> each.get(population)).toList();
    }
}
