package org.muster.models.internal.capture.abundance;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Optional;
import java.util.function.Function;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.apache.commons.rng.UniformRandomProvider;
import org.muster.data.internal.histories.HistoryRows;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.hmm.internal.evaluation.WorkerPool;
import org.muster.models.capture.LatentStates;
import org.muster.models.capture.PopulationDraws;
import org.muster.models.internal.LazyList;
import org.muster.models.internal.SeededStreams;
import org.muster.models.internal.capture.compile.ClosedSample;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.priors.SizePrior;

/** Draws a path for every animal at each posterior draw, and keeps the visits to states and the numbers of animals. */
public record LatentStateSampler(
        CompiledModel model, SizePrior sizePrior, List<double[]> draws, long seed, int threads) {
    public LatentStates run() {
        var segments = new AnimalsBySegment(model);
        List<AnimalPathSampler> samplers = Stream.generate(() -> new AnimalPathSampler(model, sizePrior, segments))
                .limit(Math.min(threads, draws.size()))
                .toList();
        PopulationCounts[][] counts = new PopulationCounts[draws.size()][];
        try (WorkerPool workers = new WorkerPool(samplers.size())) {
            workers.run(
                    draws.size(),
                    (worker, i) -> counts[i] = samplers.get(worker).draw(draws.get(i), seed, i));
        }
        double[] visits = samplers.getFirst().visits;
        for (AnimalPathSampler sampler : samplers.subList(1, samplers.size())) {
            Arrays.setAll(visits, i -> visits[i] + sampler.visits[i]);
        }
        List<PopulationDraws> populations =
                Stream.concat(populations(counts).stream(), periods().stream()).toList();
        var merger = model.stateMerger();
        var animals = LazyList.of(model.data().rows(), row -> animal(row, segments, visits, merger));
        return new LatentStates(model.states(), animals, populations);
    }

    private LatentStates.Animal animal(
            int row, AnimalsBySegment segments, double[] visits, Function<double[], List<Double>> merger) {
        int states = model.chains().states();
        List<LatentStates.Occasion> occasions = new ArrayList<>();
        for (int step : segments.steps(model.chain(row)).toArray()) {
            double[] paths = Arrays.copyOfRange(visits, step * states, (step + 1) * states);
            double total = Arrays.stream(paths).sum();
            Arrays.setAll(paths, state -> paths[state] / total);
            occasions.add(new LatentStates.Occasion(model.timeOfStep(row, occasions.size()), merger.apply(paths)));
        }
        HistoryRows data = model.data().histories();
        return new LatentStates.Animal(
                data.table().line(row),
                data.group(row),
                data.history(row),
                data.frequency(row),
                List.copyOf(occasions));
    }

    private List<PopulationDraws> populations(PopulationCounts[][] counts) {
        List<String> names = model.populations().names();
        List<PopulationDraws> all = new ArrayList<>();
        IntStream.range(0, names.size()).forEach(i -> {
            for (PopulationCounts.Quantity each : PopulationCounts.reported(model)) {
                List<Double> values = LazyList.of(counts.length, draw -> counts[draw][i].numbers[each.index()]);
                all.add(new PopulationDraws(each.name(), names.get(i), each.time(), each.stratum(), values));
            }
        });
        return all;
    }

    /** Returns the size in each primary period, where each animal caught stands for a geometric number of others. */
    private List<PopulationDraws> periods() {
        List<ClosedSample> samples = model.conditions().samples();
        if (samples.isEmpty()) {
            return List.of();
        }
        double[][] sizes = new double[samples.size()][draws.size()];
        try (LoadedDenseChains chains = model.compiled().loadScalar();
                DenseEvaluator evaluator = chains.evaluator(threads)) {
            for (int draw = 0; draw < draws.size(); draw++) {
                double[] byChain = evaluator.chainLogLikelihoods(draws.get(draw));
                UniformRandomProvider random = SeededStreams.forDraw(seed, draw);
                for (int i = 0; i < sizes.length; i++) {
                    sizes[i][draw] = samples.get(i).caught();
                    for (ClosedSample.Group each : samples.get(i).groups()) {
                        sizes[i][draw] +=
                                SizePrior.RECIPROCAL.drawNeverCaught(each.animals(), each.odds(byChain), random);
                    }
                }
            }
        }
        List<PopulationDraws> all = new ArrayList<>();
        for (ClosedSample sample : samples) {
            double[] own = sizes[all.size()];
            List<Double> values = LazyList.of(own.length, draw -> own[draw]);
            all.add(new PopulationDraws("abundance", sample.population(), sample.time(), Optional.empty(), values));
        }
        return all;
    }
}
