package org.muster.models.internal.capture.family;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.structure.StageSequence;

/** How the animals of a closed population are caught. Each method is told how many surveys came earlier. */
public interface ClosedCaptures {
    List<String> states();

    List<ParameterSpec> parameters();

    /** Takes an animal from state 0 to where it is before the first occasion. */
    void begin(StageSequence chain);

    /** Takes it through an occasion, which may have had no survey. */
    void survey(StageSequence chain, int occasion, int earlier, int seen);

    /** Takes it through a survey whatever the outcome, remembering only whether it has ever been caught. */
    void mark(StageSequence chain, int occasion, int earlier);

    /** Ends a run of {@link #mark}, keeping the animals that were caught. */
    void countMarked(StageSequence chain);

    /** Takes an animal from state 0 through the occasions from one to another, given what was seen at each. */
    default void stages(IntUnaryOperator seen, int from, int to, StageSequence chain) {
        begin(chain);
        int earlier = 0;
        for (int t = from; t <= to; t++) {
            survey(chain, t, earlier, seen.applyAsInt(t));
            earlier += seen.applyAsInt(t) == History.NOT_SURVEYED ? 0 : 1;
        }
    }

    /** Takes the stages of a chain whose likelihood is the chance of any capture in a history's surveys among those. */
    default void anyCaptureStages(History history, int from, int to, StageSequence chain) {
        begin(chain);
        int earlier = 0;
        for (int t = from; t <= to; t++) {
            if (history.at(t) != History.NOT_SURVEYED) {
                mark(chain, t, earlier++);
            }
        }
        countMarked(chain);
    }
}
