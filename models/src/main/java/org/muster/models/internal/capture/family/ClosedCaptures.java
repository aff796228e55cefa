package org.muster.models.internal.capture.family;

import java.util.List;
import java.util.function.IntUnaryOperator;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.structure.StageSequence;

/** How the animals of a closed population are caught. */
interface ClosedCaptures {
    List<String> states();

    List<ParameterSpec> parameters();

    /** Takes an animal from state 0 through the occasions from one to another, given what was seen at each. */
    void stages(IntUnaryOperator seen, int from, int to, StageSequence chain);

    /** Takes the stages of a chain whose likelihood is the chance of any capture in a history's surveys among those. */
    void anyCaptureStages(History history, int from, int to, StageSequence chain);
}
