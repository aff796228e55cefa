package org.muster.models.internal.capture.family;

import static org.muster.models.internal.capture.DriftingCovariate.DEAD;
import static org.muster.models.internal.capture.DriftingCovariate.MEASURED;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.models.internal.capture.Compound;
import org.muster.models.internal.capture.Description;
import org.muster.models.internal.capture.DriftingCovariate;
import org.muster.models.internal.capture.History;
import org.muster.models.internal.capture.Plan;
import org.muster.models.internal.capture.Slot;
import org.muster.models.internal.capture.Slot.Kind;
import org.muster.models.internal.capture.Stage;
import org.muster.models.internal.capture.Template;
import org.muster.models.internal.capture.Trait;
import org.muster.models.internal.capture.Walk;

/**
 * The Cormack-Jolly-Seber model with a continuous covariate that is seen only at capture (Bonner and Schwarz 2006). A
 * measurement is used exactly, and the grid only where there is none.
 */
public final class Drifting implements Description {
    /** The stages of an animal whose covariate is known, or of one whose covariate is on the grid. */
    private final class Side {
        final boolean isMeasured;
        final int[] living;
        final Stage survive = Stage.between((_, matrix) -> survive(matrix));
        final Stage recapture = Stage.atOccasion(this::recapture);
        final Stage toMeasured;
        final Stage toGrid;

        Side(boolean isMeasured) {
            this.isMeasured = isMeasured;
            living = living(isMeasured);
            toMeasured = step(true);
            toGrid = step(false);
        }

        private int[] living(boolean isKnown) {
            return isKnown
                    ? new int[] {MEASURED}
                    : IntStream.range(0, covariate.points())
                            .map(DriftingCovariate::state)
                            .toArray();
        }

        private void survive(Template matrix) {
            for (int state : living) {
                matrix.set(state, state, survival.yes().in(state));
                matrix.set(state, DEAD, survival.no().in(state));
            }
            if (!isMeasured) {
                matrix.set(DEAD, DEAD);
            }
        }

        private Stage step(boolean endsMeasured) {
            int[] next = living(endsMeasured);
            Compound steps = covariate.steps(isMeasured, endsMeasured);
            return Stage.between((_, matrix) -> {
                for (int from = 0; from < living.length; from++) {
                    for (int to = 0; to < next.length; to++) {
                        matrix.set(living[from], next[to], steps.of(from * next.length + to));
                    }
                }
                if (!endsMeasured) {
                    matrix.set(DEAD, DEAD);
                }
            });
        }

        private void recapture(int seen, Template matrix) {
            for (int state : living) {
                switch (seen) {
                    case History.NOT_SURVEYED -> matrix.set(state, state);
                    case History.MISSED -> matrix.set(state, state, capture.no().in(state));
                    default -> matrix.set(state, state, capture.yes().in(state));
                }
            }
            if (!History.isCapture(seen)) {
                matrix.set(DEAD, DEAD);
            }
        }
    }

    private final DriftingCovariate covariate;
    private final boolean isGridFixed;
    private final Slot survival;
    private final Slot capture;
    private final Stage release = Stage.atOccasion((_, matrix) -> matrix.set(0, MEASURED));
    private final Side measured;
    private final Side onGrid;

    public Drifting(DriftingCovariate covariate, boolean isGridFixed) {
        this.isGridFixed = isGridFixed;
        this.covariate = covariate;
        List<Trait> traits = List.of(covariate.trait());
        survival = new Slot("Phi", "survival", Kind.SURVIVAL, 0, 0, 0.7, traits);
        capture = new Slot("p", "capture", Kind.CHANCE, 0, 1, 0.4, traits);
        measured = new Side(true);
        onGrid = new Side(false);
    }

    public DriftingCovariate covariate() {
        return covariate;
    }

    public boolean isGridFixed() {
        return isGridFixed;
    }

    /** Returns the same model on a grid of so many points. */
    public Drifting with(int points) {
        return new Drifting(covariate.with(points), isGridFixed);
    }

    public Slot survival() {
        return survival;
    }

    public Slot capture() {
        return capture;
    }

    @Override
    public List<String> states() {
        return IntStream.range(0, covariate.states())
                .mapToObj(state -> state == DEAD ? "dead" : "alive")
                .toList();
    }

    @Override
    public List<Slot> slots() {
        return Stream.concat(Stream.of(survival, capture), covariate.slots().stream())
                .toList();
    }

    /** A placeholder has no measurement, so the checks of fit expect the captures given the first measurement alone. */
    @Override
    public void walk(History history, Walk walk) {
        walk.through(release, history.first(), 0);
        Side from = measured;
        for (int t = history.first(); t < history.end(); t++) {
            Side to = history.at(t + 1) == History.CAUGHT
                            && covariate.measurements().has(history, t + 1)
                    ? measured
                    : onGrid;
            walk.through(from.survive, t, 0);
            walk.through(to.isMeasured ? from.toMeasured : from.toGrid, t, 0);
            walk.through(to.recapture, t + 1, history.at(t + 1));
            from = to;
        }
    }

    @Override
    public void plan(History history, Plan plan) {
        plan.from(history.first() + 1, List.of(History.CAUGHT, History.MISSED));
    }
}
