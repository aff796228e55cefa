package org.muster.models.internal.count;

import java.util.Arrays;
import java.util.BitSet;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.IntStream;
import org.muster.data.InputException;
import org.muster.data.internal.counts.FateRows;
import org.muster.data.internal.counts.Panel;
import org.muster.hmm.internal.count.CountChains;
import org.muster.hmm.internal.count.CountObservations;
import org.muster.hmm.internal.count.InitialLaw;
import org.muster.hmm.internal.count.Transition;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.panel.Timeline;

/**
 * Marked animals of known fate, as count chains: each is a population of one that has no recruits, and that is seen
 * without fail whenever its fate is known.
 */
public final class KnownFateChains {
    /** The bound on such a population. */
    static final int BOUND = 1;

    private static final String NOUN = "animal";

    private final Panel panel;
    private final Timeline timeline;

    /** By step: 1, 0 or {@link FateRows#UNKNOWN}. None is known after a death. */
    private final int[] fates;

    KnownFateChains(FateRows rows) {
        panel = rows.panel();
        timeline = new Timeline(panel, NOUN, this::firstPeriod, animal -> lastPeriod(rows, animal));
        fates = IntStream.range(0, timeline.steps())
                .map(step -> fate(rows, timeline.cell(step)))
                .toArray();
    }

    KnownFateChains(Timeline timeline, int[] fates) {
        this.panel = timeline.panel();
        this.timeline = timeline;
        this.fates = fates;
    }

    private int firstPeriod(int animal) {
        return panel.period(panel.firstCell(animal));
    }

    /** Nothing is learnt after an animal is found dead, or after the last time that it is known to be alive. */
    private int lastPeriod(FateRows rows, int animal) {
        int last = panel.firstCell(animal);
        for (int cell = last; cell < panel.firstCell(animal + 1) && fate(rows, last) != 0; cell++) {
            if (fate(rows, cell) != FateRows.UNKNOWN) {
                last = cell;
            }
        }
        return panel.period(last);
    }

    private int fate(FateRows rows, int cell) {
        return cell == Timeline.NO_CELL ? FateRows.UNKNOWN : rows.alive(panel.row(panel.firstEntry(cell)));
    }

    /** Returns a chain for every animal, in the panel's order. */
    public Timeline timeline() {
        return timeline;
    }

    public int fate(int step) {
        return fates[step];
    }

    /** Returns an animal's last step with a known fate, or its first if it has none. */
    public int lastKnown(int animal) {
        int step = timeline.firstSteps()[animal + 1] - 1;
        while (fates[step] == FateRows.UNKNOWN && !timeline.isFirst(step)) {
            step--;
        }
        return step;
    }

    ModelFrame intervals() {
        return timeline.intervals();
    }

    /**
     * Returns these animals as if none had died. One that did would have been checked whenever any other was, up to the
     * file's last period. To stop at its death instead would give each simulated study less to go on than the real one.
     *
     * @param unpredictable finds the intervals for which there is no survival
     */
    KnownFateChains followed(Function<ModelFrame, BitSet> unpredictable) {
        IntUnaryOperator ends = animal -> timeline.period(lastKnown(animal));
        IntUnaryOperator planned =
                animal -> fates[lastKnown(animal)] == 0 ? panel.lastPeriod() : ends.applyAsInt(animal);
        int[] reach = new Timeline(panel, NOUN, this::firstPeriod, planned, ends).reach(unpredictable);
        Timeline longer = new Timeline(panel, NOUN, this::firstPeriod, animal -> reach[animal], ends);
        BitSet checked = new BitSet();
        IntStream.range(0, timeline.steps())
                .filter(step -> fates[step] != FateRows.UNKNOWN && !timeline.isFirst(step))
                .forEach(step -> checked.set(timeline.period(step) - panel.firstPeriod()));
        int[] alive = new int[longer.steps()];
        Arrays.setAll(alive, step -> {
            int animal = longer.unit(step);
            int own = timeline.firstSteps()[animal] + step - longer.firstSteps()[animal];
            boolean known = own <= lastKnown(animal)
                    ? fates[own] != FateRows.UNKNOWN
                    : checked.get(longer.period(step) - panel.firstPeriod());
            return known ? 1 : FateRows.UNKNOWN;
        });
        return new KnownFateChains(longer, alive);
    }

    /** Returns the animals' chains, with this logit of survival in each interval. */
    CountChains chains(Predictor survival, int coefficients) {
        int[] firstVisits = new int[timeline.steps() + 1];
        for (int step = 0; step < timeline.steps(); step++) {
            firstVisits[step + 1] = firstVisits[step] + (fates[step] == FateRows.UNKNOWN ? 0 : 1);
        }
        int[] known =
                Arrays.stream(fates).filter(fate -> fate != FateRows.UNKNOWN).toArray();
        return new CountChains(
                new CountObservations(timeline.firstSteps(), new int[timeline.steps()], firstVisits, known),
                new InitialLaw.One(),
                new Transition.Constant(survival, Predictor.constant(survival.rows(), Double.NEGATIVE_INFINITY)),
                Predictor.constant(known.length, Double.POSITIVE_INFINITY),
                coefficients);
    }

    /** Refuses a fate in these {@link #chains} that a fixed survival rules out. */
    void requirePossible(CountChains chains) {
        CountFeasibility.firstConflict(chains).ifPresent(conflict -> {
            String clash = fates[conflict.step()] == 0
                    ? "is dead, but omega is fixed at 1"
                    : "is alive, but omega is fixed at 0";
            throw new InputException(timeline.place(conflict.step()) + ": this is impossible. The animal " + clash
                    + " since it was last seen. Correct the fate or the fixed value.");
        });
    }
}
