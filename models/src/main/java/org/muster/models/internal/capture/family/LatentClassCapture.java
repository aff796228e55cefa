package org.muster.models.internal.capture.family;

import java.util.List;
import java.util.Map;
import java.util.function.Function;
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
public final class LatentClassCapture implements ClosedCaptures {
    /** How to get each parameter that a model of such occasions may lack. */
    static final Map<String, String> HINTS = Map.of(
            "f0",
            "A conditional likelihood has none.",
            "pi",
            "It needs ‹heterogeneity mixture›.",
            "c",
            "For recapture, use c as a variable: p ~ c.",
            "sigma",
            "It is the coefficient of z in p, under ‹heterogeneity logit-normal›.");

    private final LatentClasses classes;
    private final int count;
    private final int absent;
    private final ParameterSpec capture;

    private final Stage assign = Stage.between((_, matrix) -> assign(matrix));
    private final Stage firstSurvey;
    private final Stage laterSurvey;
    private final Stage mark = Stage.atOccasion((_, matrix) -> mark(matrix));
    private final Stage countMarked = Stage.between((_, matrix) -> keepMarked(matrix));

    /** Describes a whole study, whose state is reported after each occasion. */
    public LatentClassCapture(LatentClasses classes) {
        this(classes, 0, Stage::atOccasion);
    }

    /** Describes a primary period, whose caller adds some states of absence and says when the state is reported. */
    static LatentClassCapture ofPeriod(LatentClasses classes, int absent) {
        return new LatentClassCapture(classes, absent, Stage::between);
    }

    private LatentClassCapture(LatentClasses classes, int absent, Function<Stage.MatrixWriter, Stage> survey) {
        this.classes = classes;
        this.absent = absent;
        firstSurvey = survey.apply((seen, matrix) -> survey(seen, classes.count(), matrix));
        laterSurvey = survey.apply((seen, matrix) -> survey(seen, 2 * classes.count(), matrix));
        count = classes.count();
        StateVariable caughtBefore =
                StateVariable.known(CovariateLookup.RECAPTURE, state -> state < classes.count() ? 0 : 1);
        capture = new ParameterSpec(
                "p",
                "capture",
                ParameterSpec.Kind.PROBABILITY,
                0,
                0,
                0.3,
                Stream.concat(Stream.of(caughtBefore), classes.variables().stream())
                        .toList());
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

    @Override
    public void begin(StageSequence chain) {
        chain.add(assign, 0, 0);
    }

    /** The first has a stage of its own, so that there is no chance of recapture to estimate or report there. */
    @Override
    public void survey(StageSequence chain, int occasion, int earlier, int seen) {
        chain.add(earlier == 0 ? firstSurvey : laterSurvey, occasion, seen);
    }

    @Override
    public void mark(StageSequence chain, int occasion, int earlier) {
        chain.add(mark, occasion, 0);
    }

    @Override
    public void countMarked(StageSequence chain) {
        chain.add(countMarked, 0, 0);
    }

    /** Writes how the animals of state 0 are shared among the classes, unmarked. */
    private void assign(SymbolicMatrix matrix) {
        for (int which = 0; which < count; which++) {
            classes.shares().set(matrix, 0, which);
        }
        keepAbsent(matrix);
    }

    /** Writes the probability of what was seen, for animals that are absent or in one of the first few states. */
    private void survey(int seen, int states, SymbolicMatrix matrix) {
        for (int state = 0; state < states; state++) {
            capture(seen, state, matrix);
        }
        if (!History.isCapture(seen)) {
            keepAbsent(matrix);
        }
    }

    private void keepAbsent(SymbolicMatrix matrix) {
        for (int state = 2 * count; state < 2 * count + absent; state++) {
            matrix.set(state, state);
        }
    }

    private void capture(int seen, int state, SymbolicMatrix matrix) {
        switch (seen) {
            case History.NOT_SURVEYED -> matrix.set(state, state);
            case History.MISSED -> matrix.set(state, state, capture.no().in(state));
            default -> matrix.set(state, count + state % count, capture.yes().in(state));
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
        for (int state = count; state < 2 * count; state++) {
            matrix.set(state, state);
        }
    }
}
