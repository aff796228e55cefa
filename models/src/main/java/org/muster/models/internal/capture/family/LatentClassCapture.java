package org.muster.models.internal.capture.family;

import java.util.ArrayList;
import java.util.List;
import java.util.Map;
import java.util.function.Function;
import java.util.function.IntUnaryOperator;
import java.util.stream.Stream;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.parameters.CovariateLookup;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.parameters.StateVariable;
import org.muster.models.internal.capture.structure.Stage;
import org.muster.models.internal.capture.structure.StageSequence;
import org.muster.models.internal.capture.structure.SymbolicMatrix;

/**
 * Occasions between which no animal enters or leaves. The states are the classes of those not yet caught, and then the
 * classes of those that have been. A structure may add states after those, for animals that are absent and so cannot
 * be caught.
 */
final class LatentClassCapture implements ClosedCaptures {
    /** How to get each parameter that a model of such occasions may lack. */
    static final Map<String, String> HINTS = Map.ofEntries(
            Map.entry("f0", "A conditional likelihood has none."),
            Map.entry("pi", "It needs ‹heterogeneity mixture›."),
            Map.entry("c", "For recapture, use c as a variable: p ~ c."),
            Map.entry("sigma", "It is the coefficient of z in p, under ‹heterogeneity logit-normal›."));

    private final LatentClasses classes;
    private final int count;
    private final int absent;
    private final ParameterSpec capture;

    private final Stage assign = Stage.between((_, matrix) -> assign(matrix));
    private final Stage firstSurvey;
    private final Stage laterSurvey;
    private final Stage mark = Stage.atOccasion((_, matrix) -> mark(matrix));
    private final Stage countMarked = Stage.between((_, matrix) -> keepMarked(matrix));

    /**
     * Takes the number of states of absence, and the kind of stage that says whether the state after a survey is
     * reported.
     */
    LatentClassCapture(LatentClasses classes, int absent, Function<Stage.MatrixWriter, Stage> survey) {
        this.classes = classes;
        this.absent = absent;
        count = classes.names().size();
        firstSurvey = survey.apply((seen, matrix) -> survey(seen, count, matrix));
        laterSurvey = survey.apply((seen, matrix) -> survey(seen, 2 * count, matrix));
        List<StateVariable> variables = new ArrayList<>(classes.variables());
        variables.addFirst(StateVariable.known(CovariateLookup.RECAPTURE, state -> state < count ? 0 : 1));
        capture = ParameterSpec.probability("p", "capture", 0.3).varyingBy(variables);
    }

    @Override
    public List<String> states() {
        return states("unmarked", "marked");
    }

    /** Returns the names of the states that are not of absence, given the words for before and after a capture. */
    List<String> states(String unmarked, String marked) {
        return Stream.of(unmarked, marked)
                .flatMap(mark -> classes.names().stream().map(name -> mark + name))
                .toList();
    }

    @Override
    public List<ParameterSpec> parameters() {
        return Stream.concat(Stream.of(capture), classes.parameters().stream()).toList();
    }

    /** The first survey has a stage of its own, so that there is no chance of recapture to estimate or report there. */
    @Override
    public void stages(IntUnaryOperator seen, int from, int to, StageSequence chain) {
        chain.add(assign, 0, 0);
        Stage survey = firstSurvey;
        for (int t = from; t <= to; t++) {
            chain.add(survey, t, seen.applyAsInt(t));
            survey = seen.applyAsInt(t) == History.NOT_SURVEYED ? survey : laterSurvey;
        }
    }

    @Override
    public void anyCaptureStages(History history, int from, int to, StageSequence chain) {
        chain.add(assign, 0, 0);
        history.surveys(from, to).forEach(t -> chain.add(mark, t, 0));
        chain.add(countMarked, 0, 0);
    }

    /** Writes how the animals of state 0 are shared among the classes, unmarked. */
    private void assign(SymbolicMatrix matrix) {
        for (int which = 0; which < count; which++) {
            classes.shares().set(matrix, which);
        }
        matrix.keep(2 * count, 2 * count + absent);
    }

    /** Writes the probability of what was seen, for animals that are absent or in one of the first few states. */
    private void survey(int seen, int states, SymbolicMatrix matrix) {
        for (int state = 0; state < states; state++) {
            matrix.setCapture(seen, state, count + state % count, capture.yes().in(state));
        }
        if (!History.isCapture(seen)) {
            matrix.keep(2 * count, 2 * count + absent);
        }
    }

    /** Writes a survey whatever its outcome. */
    private void mark(SymbolicMatrix matrix) {
        survey(History.MISSED, count, matrix);
        survey(History.CAUGHT, count, matrix);
        keepMarked(matrix);
    }

    /** Writes a matrix that only the marked animals pass. */
    void keepMarked(SymbolicMatrix matrix) {
        matrix.keep(count, 2 * count);
    }
}
