package org.muster.models.internal.frame;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import org.muster.data.internal.table.Variable;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.FormulaText;

/** A frame's variables, each fetched once. */
public record VariableScope(ModelFrame frame, boolean checksLabels, Map<String, Optional<Variable>> fetched) {

    /** Returns the scope of the data that a model is fitted to, where text that matches no label is a mistake. */
    public static VariableScope forFitting(ModelFrame frame) {
        return new VariableScope(frame, true, new HashMap<>());
    }

    /** Returns the scope of further rows, which need not have every label. */
    public static VariableScope forPrediction(ModelFrame frame) {
        return new VariableScope(frame, false, new HashMap<>());
    }

    /** Returns a scope like this one in which some variables have the same number in every row. */
    public VariableScope withConstants(Map<String, Double> constants) {
        VariableScope held = new VariableScope(frame, checksLabels, new HashMap<>(fetched));
        constants.forEach((name, value) -> held.fetched.put(name, Optional.of((Variable.Numbers) _ -> value)));
        return held;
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

    Variable require(String name, FormulaText source) {
        return find(name)
                .orElseThrow(() -> source.error(
                        "there is no variable \"" + name + "\"." + SpellingSuggestion.of(name, frame.names())
                                + " Available: " + FactorLevels.listed(frame.names()) + "."));
    }
}
