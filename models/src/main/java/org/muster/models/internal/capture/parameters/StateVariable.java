package org.muster.models.internal.capture.parameters;

import java.util.List;
import java.util.function.IntToDoubleFunction;
import java.util.stream.IntStream;
import org.muster.data.internal.table.CodedLabels;
import org.muster.data.internal.table.Variable;

/**
 * A design variable whose value comes from an animal's state, such as whether it has been caught before.
 *
 * @param values its value in each state
 * @param startOffset how far the search starts each state's predictor from the others'
 */
public record StateVariable(String name, Role role, Variable values, IntToDoubleFunction startOffset, Lookup lookup) {
    /** Finds its value among the {@code values}. */
    public interface Lookup {
        int index(int row, int occasion, int state);

        /** Returns whether an animal is known to have had the value of a state, which then counts towards scaling. */
        default boolean counts(int state) {
            return true;
        }

        /** Returns whether a state's value is like those of real animals, so that priors and plots should suit it. */
        default boolean isTypical(int state) {
            return true;
        }
    }

    /** Declares a state variable that has a value for each state. */
    public StateVariable(String name, Role role, Variable values, IntToDoubleFunction offsets) {
        this(name, role, values, offsets, (_, _, state) -> state);
    }

    /** The name of a hidden class, as in RMark. */
    static final String CLASS = "mixture";

    /** What it stands for. */
    public enum Role {
        /** Something that the history shows. */
        KNOWN,
        /** A hidden class. */
        CLASS,
        /** A hidden standard normal number, whose coefficient is therefore a standard deviation. */
        DEVIATE,

        /** A number that is the animal's own where it was measured, and elsewhere the state's. */
        MEASURED
    }

    /** Returns a number that the history shows. */
    public static StateVariable known(String name, Variable.Numbers ofState) {
        return new StateVariable(name, Role.KNOWN, ofState, _ -> 0);
    }

    /** Returns the class of states that run through all the classes in turn. */
    public static StateVariable classes(int count) {
        return new StateVariable(
                CLASS,
                Role.CLASS,
                new CodedLabels(labels(count), state -> state % count),
                state -> 2.0 * (state % count) / (count - 1) - 1);
    }

    /** Returns a standard normal number. */
    public static StateVariable deviate(String name, Variable.Numbers ofState) {
        return new StateVariable(name, Role.DEVIATE, ofState, ofState::at);
    }

    public static StateVariable measured(String name, Variable.Numbers values, Lookup lookup) {
        return new StateVariable(name, Role.MEASURED, values, _ -> 0, lookup);
    }

    static List<String> labels(int classes) {
        return IntStream.rangeClosed(1, classes).mapToObj(Integer::toString).toList();
    }

    boolean isLatent() {
        return role == Role.CLASS || role == Role.DEVIATE;
    }

    Covariate covariate() {
        boolean isOwn = role == Role.MEASURED;
        return new Covariate(values, (row, _, t, state) -> lookup.index(row, t, state), isOwn, isOwn);
    }
}
