package org.muster.models.internal.capture.family;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.muster.models.internal.capture.History;
import org.muster.models.internal.capture.Slot;
import org.muster.models.internal.capture.Walk;

/** How the animals of a closed population are caught. Each method is told how many surveys came earlier. */
public interface Surveys {
    List<String> states();

    List<Slot> slots();

    /** Takes an animal from state 0 to where it is before the first occasion. */
    void begin(Walk walk);

    /** Takes it through an occasion, which may have had no survey. */
    void survey(Walk walk, int occasion, int earlier, int seen);

    /** Takes it through a survey whatever the outcome, remembering only whether it has ever been caught. */
    void mark(Walk walk, int occasion, int earlier);

    /** Ends a run of {@link #mark}, keeping the animals that were caught. */
    void countMarked(Walk walk);

    /** Takes an animal from state 0 through the occasions from one to another, given what was seen at each. */
    default void walk(IntUnaryOperator seen, int from, int to, Walk walk) {
        begin(walk);
        int earlier = 0;
        for (int t = from; t <= to; t++) {
            survey(walk, t, earlier, seen.applyAsInt(t));
            earlier += seen.applyAsInt(t) == History.NOT_SURVEYED ? 0 : 1;
        }
    }

    /** Takes the stages of a chain whose likelihood is the chance of any capture in a history's surveys among those. */
    default void walkAnyCapture(History history, int from, int to, Walk walk) {
        begin(walk);
        int earlier = 0;
        for (int t = from; t <= to; t++) {
            if (history.at(t) != History.NOT_SURVEYED) {
                mark(walk, t, earlier++);
            }
        }
        countMarked(walk);
    }
}
