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
    /** How many paths were in each state at each step of the legs. Being whole, these add up exactly in any order. */
    final double[] visits;

    private final CompiledModel study;
    private final Populations populations;
    private final SizePrior sizePrior;
    private final AnimalsBySegment herds;
    private final DensePathSampler sampler;
    private final int states;

    AnimalPathSampler(CompiledModel study, SizePrior sizePrior, AnimalsBySegment herds) {
        this.study = study;
        populations = study.populations();
        this.sizePrior = sizePrior;
        this.herds = herds;
        sampler = new DensePathSampler(herds.batch);
        states = herds.batch.states();
        visits = new double[Math.multiplyExact(herds.batch.firstStep(herds.batch.chains()), states)];
    }

    /** Adds to the visits, and returns each population's census. */
    List<PopulationCounts> draw(double[] coefficients, UniformStreams dice, UniformRandomProvider random) {
        sampler.setCoefficients(study.compiled().implied().extend(coefficients));
        List<PopulationCounts> censuses = populations.names().stream()
                .map(_ -> new PopulationCounts(
                        study.data().occasions(), study.data().strata().size()))
                .toList();
        for (int stock = 0; stock < populations.stocks().size(); stock++) {
            drawNeverCaught(
                    stock,
                    coefficients,
                    random,
                    censuses.get(populations.stocks().get(stock).population()));
        }
        for (int leg = 0; leg < herds.batch.chains(); leg++) {
            if (!herds.on(leg).isEmpty()) {
                drawCaught(leg, dice.forChain(leg), censuses);
            }
        }
        return censuses;
    }

    private void drawNeverCaught(
            int index, double[] coefficients, UniformRandomProvider random, PopulationCounts census) {
        HomogeneousGroup stock = populations.stocks().get(index);
        double caught = stock.caught();
        double logCaught = requirePossible(filter(stock.anyCapture()));
        double logMissed = filter(stock.neverCaught());
        double missed = populations.isSizeSummedOut()
                ? sizePrior.drawNeverCaught(caught, Math.exp(logMissed - logCaught), random)
                : populations.unseen().get(index).number(coefficients);
        census.addAnimals(caught + missed);
        if (missed > 0 && !populations.isClosed()) {
            requirePossible(logMissed);
            drawAnimals(missed, random::nextDouble, share -> census.tally(0, share));
        }
    }

    /** Returns a chain's log-likelihood. In an open population, one that has no capture is a single leg. */
    private double filter(int chain) {
        double sum = 0;
        for (int leg : herds.legs.of(chain).toArray()) {
            sum += sampler.filter(leg);
        }
        return sum;
    }

    private void drawCaught(int leg, DoubleSupplier uniform, List<PopulationCounts> censuses) {
        requirePossible(sampler.filter(leg));
        int first = herds.batch.firstStep(leg);
        DensePathSampler.Tally visitor = (step, state, paths) -> visits[(first + step) * states + state] += paths;
        for (AnimalsBySegment.Group herd : herds.on(leg)) {
            AnimalsBySegment.Origin place = herd.place();
            drawAnimals(
                    herd.animals(),
                    uniform,
                    share -> censuses.isEmpty()
                            ? visitor
                            : visitor.and(censuses.get(place.population()).tally(place.occasion(), share)));
        }
    }

    /** A fraction of an animal gets a path of its own, which a census counts for that fraction. */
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
