package org.muster.models.internal.capture.abundance;

import java.util.List;
import java.util.Optional;
import java.util.stream.IntStream;
import org.apache.commons.rng.UniformRandomProvider;
import org.muster.hmm.internal.dense.DenseEvaluator;
import org.muster.hmm.internal.dense.LoadedDenseChains;
import org.muster.models.capture.PopulationDraws;
import org.muster.models.internal.LazyList;
import org.muster.models.internal.SeededStreams;
import org.muster.models.internal.capture.compile.ClosedSample;
import org.muster.models.internal.capture.compile.ClosedSample.Group;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.priors.SizePrior;
import org.muster.models.internal.capture.structure.ClosedPeriods;

/**
 * A population's size in a primary period at each posterior draw. As in a closed population, each animal that was
 * caught stands for a geometric number of others.
 */
public final class PeriodAbundanceDraws {
    private PeriodAbundanceDraws() {}

    /** Draws those of a study, which has none unless it is of {@link ClosedPeriods}. */
    public static List<PopulationDraws> of(CompiledModel model, List<double[]> draws, long seed, int threads) {
        List<ClosedSample> samples = model.conditions().samples();
        if (samples.isEmpty()) {
            return List.of();
        }
        double[][] sizes = new double[draws.size()][];
        try (LoadedDenseChains chains = model.compiled().loadScalar();
                DenseEvaluator evaluator = chains.evaluator(threads)) {
            for (int draw = 0; draw < sizes.length; draw++) {
                double[] byChain = evaluator.chainLogLikelihoods(draws.get(draw));
                UniformRandomProvider random = SeededStreams.forDraw(seed, draw);
                sizes[draw] = samples.stream()
                        .mapToDouble(sample -> size(sample, byChain, random))
                        .toArray();
            }
        }
        return IntStream.range(0, samples.size())
                .mapToObj(i -> new PopulationDraws(
                        "abundance",
                        samples.get(i).population(),
                        samples.get(i).time(),
                        Optional.empty(),
                        LazyList.of(sizes.length, draw -> sizes[draw][i])))
                .toList();
    }

    private static double size(ClosedSample sample, double[] byChain, UniformRandomProvider random) {
        double size = sample.caught();
        for (Group each : sample.groups()) {
            size += SizePrior.RECIPROCAL.drawNeverCaught(each.animals(), each.odds(byChain), random);
        }
        return size;
    }
}
