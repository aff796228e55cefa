package org.muster.models.internal.capture.drift;

import static org.muster.models.internal.capture.drift.DriftingCovariate.DEAD;
import static org.muster.models.internal.capture.drift.DriftingCovariate.MEASURED;

import java.util.List;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.parameters.JointFactor;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.parameters.ParameterSpec.Kind;
import org.muster.models.internal.capture.parameters.StateVariable;
import org.muster.models.internal.capture.structure.ModelStructure;
import org.muster.models.internal.capture.structure.SampleSpace;
import org.muster.models.internal.capture.structure.Stage;
import org.muster.models.internal.capture.structure.StageSequence;
import org.muster.models.internal.capture.structure.SymbolicMatrix;

/**
 * The Cormack-Jolly-Seber model with a continuous covariate that is seen only at capture (Bonner and Schwarz 2006). A
 * measurement is used exactly, and the grid only where there is none.
 */
public final class DriftingCjs implements ModelStructure {
    /** The stages of an animal whose covariate is known, or of one whose covariate is on the grid. */
    private final class Stages {
        final boolean isMeasured;
        final int[] living;
        final Stage survive = Stage.between((_, matrix) -> survive(matrix));
        final Stage recapture = Stage.atOccasion(this::recapture);
        final Stage toMeasured;
        final Stage toGrid;

        Stages(boolean isMeasured) {
            this.isMeasured = isMeasured;
            living = living(isMeasured);
            toMeasured = step(true);
            toGrid = step(false);
        }

        private int[] living(boolean isKnown) {
            IntStream grid = IntStream.range(DriftingCovariate.state(0), covariate.states());
            return isKnown ? new int[] {MEASURED} : grid.toArray();
        }

        private void survive(SymbolicMatrix matrix) {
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
            JointFactor steps = new NormalTransitions(covariate, isMeasured, endsMeasured);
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

        private void recapture(int seen, SymbolicMatrix matrix) {
            for (int state : living) {
                matrix.setCapture(seen, state, state, capture.yes().in(state));
            }
            if (!History.isCapture(seen)) {
                matrix.set(DEAD, DEAD);
            }
        }
    }

    private final DriftingCovariate covariate;
    private final boolean isGridFixed;
    private final ParameterSpec survival;
    private final ParameterSpec capture;
    private final Stage release = Stage.atOccasion((_, matrix) -> matrix.set(0, MEASURED));
    private final Stages measured;
    private final Stages onGrid;

    public DriftingCjs(DriftingCovariate covariate, boolean isGridFixed) {
        this.isGridFixed = isGridFixed;
        this.covariate = covariate;
        List<StateVariable> variables = List.of(covariate.variable());
        survival = new ParameterSpec("Phi", "survival", Kind.SURVIVAL, 0, 0, 0.7).varyingBy(variables);
        capture = new ParameterSpec("p", "capture", Kind.PROBABILITY, 0, 1, 0.4).varyingBy(variables);
        measured = new Stages(true);
        onGrid = new Stages(false);
    }

    public DriftingCovariate covariate() {
        return covariate;
    }

    public boolean isGridFixed() {
        return isGridFixed;
    }

    /** Returns the same model on a grid of so many points. */
    public DriftingCjs with(int points) {
        return new DriftingCjs(covariate.with(points), isGridFixed);
    }

    public ParameterSpec survival() {
        return survival;
    }

    public ParameterSpec capture() {
        return capture;
    }

    @Override
    public List<String> states() {
        return IntStream.range(0, covariate.states())
                .mapToObj(state -> state == DEAD ? "dead" : "alive")
                .toList();
    }

    @Override
    public List<ParameterSpec> parameters() {
        return Stream.concat(Stream.of(survival, capture), covariate.parameters().stream())
                .toList();
    }

    /** A placeholder has no measurement, so the checks of fit expect the captures given the first measurement alone. */
    @Override
    public void stages(History history, StageSequence chain) {
        chain.add(release, history.first(), 0);
        Measurements measurements = covariate.measurements();
        Stages from = measured;
        for (int t = history.first(); t < history.end(); t++) {
            boolean isMeasured = history.at(t + 1) == History.CAUGHT && measurements.has(history.row(), t + 1);
            Stages to = isMeasured ? measured : onGrid;
            chain.add(from.survive, t, 0);
            chain.add(isMeasured ? from.toMeasured : from.toGrid, t, 0);
            chain.add(to.recapture, t + 1, history.at(t + 1));
            from = to;
        }
    }

    @Override
    public void sampleSpace(History history, SampleSpace space) {
        space.from(history.first() + 1, List.of(History.CAUGHT, History.MISSED));
    }
}
