package org.muster.models.internal.capture.abundance;

import java.util.List;
import java.util.function.DoubleFunction;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.muster.hmm.internal.dense.DensePathSampler;
import org.muster.hmm.internal.evaluation.UniformStreams;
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
    private final AnimalsBySegment animalsBySegment;
    private final DensePathSampler sampler;
    private final int states;

    AnimalPathSampler(CompiledModel model, SizePrior sizePrior, AnimalsBySegment animalsBySegment) {
        this.model = model;
        populations = model.populations();
        this.sizePrior = sizePrior;
        this.animalsBySegment = animalsBySegment;
        sampler = new DensePathSampler(animalsBySegment.batch);
        states = animalsBySegment.batch.states();
        visits = new double
                [Math.multiplyExact(animalsBySegment.batch.firstStep(animalsBySegment.batch.chains()), states)];
    }

    /** Adds to the visits, and returns each population's counts. */
    List<PopulationCounts> draw(double[] coefficients, UniformStreams streams, UniformRandomProvider random) {
        sampler.setCoefficients(model.compiled().implied().extend(coefficients));
        List<PopulationCounts> populationCounts = populations.names().stream()
                .map(_ -> new PopulationCounts(
                        model.data().occasions(), model.data().strata().size()))
                .toList();
        for (int group = 0; group < populations.groups().size(); group++) {
            drawNeverCaught(
                    group,
                    coefficients,
                    random,
                    populationCounts.get(populations.groups().get(group).population()));
        }
        for (int segment = 0; segment < animalsBySegment.batch.chains(); segment++) {
            if (!animalsBySegment.on(segment).isEmpty()) {
                drawCaught(segment, streams.forChain(segment), populationCounts);
            }
        }
        return populationCounts;
    }

    private void drawNeverCaught(
            int index, double[] coefficients, UniformRandomProvider random, PopulationCounts counts) {
        HomogeneousGroup group = populations.groups().get(index);
        double caught = group.caught();
        double logCaught = requirePossible(filter(group.anyCapture()));
        double logMissed = filter(group.neverCaught());
        double missed = populations.isSizeSummedOut()
                ? sizePrior.drawNeverCaught(caught, Math.exp(logMissed - logCaught), random)
                : populations.neverCaught().get(index).number(coefficients);
        counts.addAnimals(caught + missed);
        if (missed > 0 && !populations.isClosed()) {
            requirePossible(logMissed);
            drawAnimals(missed, random::nextDouble, share -> counts.tally(0, share));
        }
    }

    /** Returns a chain's log-likelihood. In an open population, one that has no capture is a single segment. */
    private double filter(int chain) {
        double sum = 0;
        for (int segment : animalsBySegment.segments.of(chain).toArray()) {
            sum += sampler.filter(segment);
        }
        return sum;
    }

    private void drawCaught(int segment, DoubleSupplier uniform, List<PopulationCounts> populationCounts) {
        requirePossible(sampler.filter(segment));
        int first = animalsBySegment.batch.firstStep(segment);
        DensePathSampler.Tally visitor = (step, state, paths) -> visits[(first + step) * states + state] += paths;
        for (AnimalsBySegment.Group group : animalsBySegment.on(segment)) {
            AnimalsBySegment.Origin origin = group.origin();
            drawAnimals(
                    group.animals(),
                    uniform,
                    share -> populationCounts.isEmpty()
                            ? visitor
                            : visitor.and(
                                    populationCounts.get(origin.population()).tally(origin.occasion(), share)));
        }
    }

    /** A fraction of an animal gets a path of its own, which counts for that fraction. */
    private void drawAnimals(double animals, DoubleSupplier uniform, DoubleFunction<DensePathSampler.Tally> tallies) {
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
