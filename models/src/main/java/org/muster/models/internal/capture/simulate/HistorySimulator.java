package org.muster.models.internal.capture.simulate;

import java.util.ArrayDeque;
import java.util.ArrayList;
import java.util.Deque;
import java.util.List;
import java.util.function.DoubleSupplier;
import org.apache.commons.rng.UniformRandomProvider;
import org.muster.hmm.internal.dense.BinomialDraws;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.simulate.NextEncounter.Encounter;
import org.muster.models.internal.capture.simulate.OutcomeChains.OutcomeChain;
import org.muster.models.internal.capture.simulate.OutcomeStages.Step;

/**
 * Draws the histories of any model, an encounter at a time. Animals that are alike so far go on together, as one
 * multinomial draw from their {@link NextEncounter}, so each distinct history is made once. It serves one thread.
 */
final class HistorySimulator {
    /** Some animals that have the same history so far, and have just been released. */
    @SuppressWarnings("ArrayRecordComponent")
    private record Release(NextEncounter distribution, int[] symbols, double animals) {}

    private final LossRates lossRates;
    private final DoubleSupplier uniform;
    private final Deque<Release> pending = new ArrayDeque<>();
    private final List<History> histories = new ArrayList<>();

    /** How much each of the animals that are being drawn counts for. */
    private double share;

    HistorySimulator(LossRates lossRates, UniformRandomProvider random) {
        this.lossRates = lossRates;
        uniform = random::nextDouble;
    }

    /** Returns the histories so far. Each has the row of the animal on whose design it was drawn. */
    List<History> histories() {
        return histories;
    }

    /**
     * Draws some animals, perhaps given that they are caught, and keeps those that ever are. A fraction of an animal
     * gets a history of its own, with that fraction as its frequency.
     */
    void draw(NextEncounter start, double animals, boolean isGivenCaught) {
        double never = isGivenCaught ? 0 : start.never;
        OutcomeChain animal = start.animal;
        OutcomeStages stages = animal.stages();
        boolean isTruncated = animal.isCutShort() && !History.isPlaceholder(stages.startSymbol);
        if (animal.seen().isLost() && (stages.steps.isEmpty() || isTruncated)) {
            histories.add(animal.seen().with(stages.blank(), -animals));
            return;
        }
        double whole = Math.floor(animals);
        follow(new Release(start, stages.blank(), whole), never, 1);
        follow(new Release(start, stages.blank(), 1), never, animals - whole);
    }

    private void follow(Release first, double never, double share) {
        this.share = share;
        if (first.animals * share > 0) {
            split(first, never);
        }
        while (!pending.isEmpty()) {
            Release release = pending.pop();
            split(release, release.distribution.never);
        }
    }

    private void split(Release release, double never) {
        List<Encounter> encounters = release.distribution.encounters;
        double[] probabilities = new double[encounters.size() + 1];
        for (int i = 0; i < encounters.size(); i++) {
            probabilities[i] = encounters.get(i).probability();
        }
        probabilities[encounters.size()] = never;
        double[] animals = new double[probabilities.length];
        BinomialDraws.split(release.animals, probabilities, uniform, animals);
        keep(release.distribution.animal, release.symbols, animals[encounters.size()]);
        for (int i = 0; i < encounters.size(); i++) {
            if (animals[i] > 0) {
                meet(release, encounters.get(i), animals[i]);
            }
        }
    }

    private void meet(Release release, Encounter encounter, double animals) {
        OutcomeChain animal = release.distribution.animal;
        Step step = animal.stages().steps.get(encounter.step());
        boolean isFollowed = step.outcomes().isFollowed();
        int[] symbols = release.symbols.clone();
        symbols[encounter.position()] = encounter.symbol();
        if (isFollowed) {
            symbols[encounter.position() - 1] = History.CAUGHT;
        }
        if (History.isDeath(encounter.position(), encounter.symbol())) {
            double removed = BinomialDraws.draw(animals, lossRates.removedShare(encounter.position()), uniform);
            keep(animal, symbols, animals - removed);
            symbols[encounter.position()] = History.REMOVED;
            keep(animal, symbols, removed);
            return;
        }
        double leaving = isFollowed || !History.isInterval(encounter.position())
                ? BinomialDraws.draw(animals, lossRates.probability(animal, step), uniform)
                : 0;
        keep(animal, symbols, isFollowed ? leaving : -leaving);
        if (animals > leaving) {
            pending.push(new Release(release.distribution.after(encounter), symbols, animals - leaving));
        }
    }

    private void keep(OutcomeChain animal, int[] symbols, double frequency) {
        if (frequency != 0) {
            History history = animal.seen().with(symbols, frequency * share);
            if (history.first() != History.NEVER) {
                histories.add(history);
            }
        }
    }
}
