package org.muster.models.internal.capture.abundance;

import java.util.Arrays;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.muster.hmm.internal.dense.DenseChains;
import org.muster.hmm.internal.dense.DensePathSampler;
import org.muster.hmm.internal.dense.DensePathSampler.Tally;
import org.muster.hmm.internal.evaluation.UniformStreams;
import org.muster.models.internal.SeededStreams;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.compile.HomogeneousGroup;
import org.muster.models.internal.capture.compile.Populations;
import org.muster.models.internal.capture.priors.SizePrior;

/** Draws every animal's path at one set of coefficients after another, and keeps only counts. It serves one thread. */
final class AnimalPathSampler {
    /**
     * How many paths were in each state at each step of the segments. Being whole, these add up exactly in any order.
     */
    final double[] visits;

    private final CompiledModel model;
    private final Populations populations;
    private final SizePrior sizePrior;
    private final AnimalsBySegment caught;
    private final DenseChains batch;
    private final DensePathSampler sampler;

    AnimalPathSampler(CompiledModel model, SizePrior sizePrior, AnimalsBySegment caught) {
        this.model = model;
        populations = model.populations();
        this.sizePrior = sizePrior;
        this.caught = caught;
        batch = caught.segments.batch();
        sampler = new DensePathSampler(batch);
        visits = new double[Math.multiplyExact(batch.firstStep(batch.chains()), batch.states())];
    }

    /** Adds to the visits, and returns each population's counts. */
    PopulationCounts[] draw(double[] coefficients, long seed, int draw) {
        UniformStreams streams = SeededStreams.forChains(seed, draw);
        UniformRandomProvider random = SeededStreams.forDraw(seed, draw);
        sampler.setCoefficients(model.implied().extend(coefficients));
        PopulationCounts[] counts = new PopulationCounts[populations.names().size()];
        Arrays.setAll(counts, _ -> new PopulationCounts(model.data()));
        for (int group = 0; group < populations.groups().size(); group++) {
            drawNeverCaught(group, coefficients, random, counts);
        }
        for (int segment = 0; segment < batch.chains(); segment++) {
            if (!caught.on(segment).isEmpty()) {
                drawCaught(segment, streams.forChain(segment), counts);
            }
        }
        return counts;
    }

    private void drawNeverCaught(
            int index, double[] coefficients, UniformRandomProvider random, PopulationCounts[] all) {
        HomogeneousGroup group = populations.groups().get(index);
        PopulationCounts counts = all[group.population()];

        double logCaught = requirePossible(filter(group.anyCapture()));
        double logMissed = filter(group.neverCaught());
        double missed = populations.isSizeSummedOut()
                ? sizePrior.drawNeverCaught(group.caught(), Math.exp(logMissed - logCaught), random)
                : populations.neverCaught().get(index).number(coefficients);
        counts.numbers[PopulationCounts.SIZE] += group.caught() + missed;
        if (missed > 0 && !populations.isClosed()) {
            requirePossible(logMissed);
            drawAnimals(missed, random::nextDouble, share -> counts.tally(0, share));
        }
    }

    /** Returns a chain's log-likelihood. In an open population, one that has no capture is a single segment. */
    private double filter(int chain) {
        double sum = 0;
        for (int segment : caught.segments.of(chain).toArray()) {
            sum += sampler.filter(segment);
        }
        return sum;
    }

    private void drawCaught(int segment, DoubleSupplier uniform, PopulationCounts[] counts) {
        requirePossible(sampler.filter(segment));
        int first = batch.firstStep(segment);
        Tally visitor = (step, state, paths) -> visits[(first + step) * batch.states() + state] += paths;
        for (AnimalsBySegment.Group group : caught.on(segment)) {
            AnimalsBySegment.Origin origin = group.origin();
            DoubleFunction<Tally> counters = share -> counts[origin.population()].tally(origin.occasion(), share);
            drawAnimals(
                    group.animals(),
                    uniform,
                    share -> counts.length == 0 ? visitor : visitor.and(counters.apply(share)));
        }
    }

    /** A fraction of an animal gets a path of its own, which counts for that fraction. */
    private void drawAnimals(double animals, DoubleSupplier uniform, DoubleFunction<Tally> tallies) {
        double whole = Math.floor(animals);
        sampler.draw(whole, uniform, tallies.apply(1));
        if (animals > whole) {
            sampler.draw(1, uniform, tallies.apply(animals - whole));
        }
    }

    private static double requirePossible(double logLikelihood) {
        if (logLikelihood == Double.NEGATIVE_INFINITY) {
            throw new IllegalArgumentException("a draw gives the data probability 0, so it is not from this posterior");
        }
        return logLikelihood;
    }
}
