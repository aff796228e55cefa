package org.muster.models.internal.formula;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.muster.data.internal.table.Variable;

/** A frame's variables, each fetched once. */
public final class Scope {
    private final Frame frame;
    private final boolean checksLabels;
    private final Map<String, Optional<Variable>> fetched = new HashMap<>();

    private Scope(Frame frame, boolean checksLabels) {
        this.frame = frame;
        this.checksLabels = checksLabels;
    }

    /** Returns the scope of the data that a model is fitted to, where text that matches no label is a mistake. */
    public static Scope forFitting(Frame frame) {
        return new Scope(frame, true);
    }

    /** Returns the scope of further rows, which need not have every label. */
    public static Scope forPrediction(Frame frame) {
        return new Scope(frame, false);
    }

    /** Returns a scope like this one in which some variables have the same number in every row. */
    public Scope holding(Map<String, Double> constants) {
        Scope held = new Scope(frame, checksLabels);
        held.fetched.putAll(fetched);
        constants.forEach((name, value) -> held.fetched.put(name, Optional.of((Variable.Numbers) _ -> value)));
        return held;
    }

    public Frame frame() {
        return frame;
    }

    /** Returns the variables that some expressions read, by name, in order of first appearance. */
    public Map<String, Variable> inputs(List<Expression> expressions) {
        Map<String, Variable> inputs = new LinkedHashMap<>();
        for (Expression expression : expressions) {
            expression.names().forEach(name -> find(name).ifPresent(variable -> inputs.put(name, variable)));
        }
        return inputs;
    }

    Optional<Variable> find(String name) {
        return fetched.computeIfAbsent(name, _ -> Optional.ofNullable(frame.variable(name)));
    }

    Variable require(String name, Source source) {
        return find(name)
                .orElseThrow(() -> source.error("there is no variable \"" + name + "\"."
                        + Spelling.suggestion(name, frame.names()) + " Available: " + Levels.listed(frame.names())
                        + "."));
    }

    boolean checksLabels() {
        return checksLabels;
    }
}
