package org.muster.models.internal.predict;

import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import org.muster.models.internal.frame.ModelFrame;

/** What a model adds to a row of covariates to say which value of a parameter is meant. The defaults add nothing. */
public interface OutcomeLayout {
    OutcomeLayout PLAIN = new OutcomeLayout() {};

    /**
     * Values that are computed together: the outcomes of a multinomial logit, or one value alone.
     *
     * @param outcomes for each, the labels of the variables that tell it from the others
     * @param reference the outcome whose predictor is 0, or {@link #NONE}
     */
    record OutcomeSet(List<Map<String, String>> outcomes, int reference) {
        static final int NONE = -1;

        public static OutcomeSet single(Map<String, String> labels) {
            return new OutcomeSet(List.of(labels), NONE);
        }
    }

    /** Returns what a row stands for, if the parameter reads these names. All have outcomes of one number and form. */
    default List<OutcomeSet> outcomeSets(Set<String> read) {
        return List.of(OutcomeSet.single(Map.of()));
    }

    /** Returns the variables of time. Parameters differ in when they exist, so an unknown value is no mistake. */
    default Set<String> timeVariables() {
        return Set.of();
    }

    /** Returns a variable of the outcomes, if each of its labels has to take its covariates from a row of its own. */
    default Optional<String> variableWithOwnRows(Set<String> read) {
        return Optional.empty();
    }

    /** Returns whether it makes sense to vary a covariate in all the outcomes at once. */
    default boolean hasCurves() {
        return true;
    }

    /** Returns a frame that also has the variables that follow from its own. */
    default ModelFrame withDerivedVariables(ModelFrame frame) {
        return frame;
    }

    /** Returns how the values are to be read. */
    default List<String> notes() {
        return List.of();
    }
}
