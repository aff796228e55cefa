package org.muster.models.internal.capture.structure;

import java.util.ArrayList;
import java.util.Collections;
import java.util.List;
import java.util.stream.IntStream;
import org.muster.models.internal.capture.histories.History;

/**
 * What else a history could have been. A structure opens the positions that its model explains. The others belong to
 * the study's design, and so does every {@code .}, which stays closed.
 */
public final class SampleSpace {
    /**
     * What an open position may hold.
     *
     * @param isFollowed whether the animal is followed there, so that every outcome is an encounter
     */
    public record Outcomes(List<Integer> symbols, boolean isFollowed) {
        public boolean isEncounter(int symbol) {
            return isFollowed || symbol != History.MISSED;
        }
    }

    private static final Outcomes CLOSED = new Outcomes(List.of(), false);

    private final History seen;
    private final List<Outcomes> outcomes;

    public SampleSpace(History seen, ModelStructure structure) {
        this.seen = seen;
        outcomes = new ArrayList<>(Collections.nCopies(seen.positions(), CLOSED));
        structure.sampleSpace(seen, this);
        if (isLostByDesign()) {
            Collections.fill(outcomes.subList(History.positionOf(seen.end()), outcomes.size()), CLOSED);
        }
    }

    /** Says what may be seen at an occasion. Unless that includes {@link History#MISSED}, the animal must be caught. */
    public void at(int occasion, List<Integer> symbols) {
        open(History.positionOf(occasion), new Outcomes(symbols, false));
    }

    /** Says what may be seen at each occasion from this one on. */
    public void from(int occasion, List<Integer> symbols) {
        IntStream.range(occasion, seen.occasions()).forEach(t -> at(t, symbols));
    }

    /** Says what the interval after an occasion may give. */
    public void after(int occasion, List<Integer> symbols) {
        open(History.positionOf(occasion) + 1, new Outcomes(symbols, false));
    }

    /** The same, for an animal that is followed through the interval. Its history marks that as a capture. */
    public void followedAfter(int occasion, List<Integer> symbols) {
        if (seen.at(occasion) != History.NOT_SURVEYED) {
            open(History.positionOf(occasion) + 1, new Outcomes(symbols, true));
        }
    }

    private void open(int position, Outcomes possible) {
        if (seen.symbol(position) != History.NOT_SURVEYED) {
            outcomes.set(position, possible);
        }
    }

    /** Returns whether the animal was lost at a capture that the model takes as given. */
    public boolean isLostByDesign() {
        return seen.isLost() && !isOpen(History.positionOf(seen.end()));
    }

    public boolean isOpen(int position) {
        return !outcomes.get(position).equals(CLOSED);
    }

    public List<Outcomes> outcomes() {
        return outcomes;
    }

    /** Returns each position's symbol before anything is drawn, with a placeholder wherever it is open. */
    public int[] symbols() {
        int[] symbols = new int[outcomes.size()];
        for (int position = 0; position < symbols.length; position++) {
            boolean isGiven =
                    position == History.positionOf(seen.first()) || seen.symbol(position) == History.NOT_SURVEYED;
            symbols[position] =
                    isOpen(position) ? History.placeholder(position) : isGiven ? seen.symbol(position) : History.MISSED;
            if (outcomes.get(position).isFollowed) {
                symbols[position - 1] = History.CAUGHT;
            }
        }
        return symbols;
    }
}
