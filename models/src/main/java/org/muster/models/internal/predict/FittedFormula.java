package org.muster.models.internal.predict;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.muster.data.internal.table.Variable;
import org.muster.models.Coding;
import org.muster.models.internal.design.DesignInfo;
import org.muster.models.internal.design.Parameter;
import org.muster.models.internal.effects.RandomEffect;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.Expression.Name;
import org.muster.models.internal.formula.Fix;
import org.muster.models.internal.formula.Operator;
import org.muster.models.internal.frame.ModelFrame;

/** One formula of a fitted model, with its fixes. */
public record FittedFormula(DesignInfo design, Coding coding) {
    Parameter parameter() {
        return design.parameter();
    }

    /** Returns the labels that a variable had in the fit, or none unless it was read as text. */
    List<String> labels(String name) {
        return coding.levels().getOrDefault(new Name(name).toString(), List.of());
    }

    boolean readsText(String name) {
        return !labels(name).isEmpty();
    }

    /** Returns this formula less the random effects whose groups a frame does not give. */
    FittedFormula within(ModelFrame frame) {
        List<RandomEffect> kept = new ArrayList<>(design.effects());
        kept.removeIf(effect -> !lacking(effect.groups(), frame).isEmpty());
        return new FittedFormula(design.withEffects(kept), coding);
    }

    /** Returns this formula without random effects, or any fix that a frame cannot decide. */
    FittedFormula typicalIn(ModelFrame frame) {
        List<Fix> decided = design.parameter().fixes().stream()
                .filter(fix -> lacking(List.of(fix.condition()), frame).isEmpty())
                .toList();
        return new FittedFormula(design.withEffects(List.of()).withFixes(decided), coding);
    }

    /** Returns what a frame lacks for this formula, each with what needs it unless that is the formula. */
    List<String> lacking(ModelFrame frame) {
        DesignInfo used = within(frame).design;
        Set<String> names = lacking(used.inputs(), frame);
        List<String> lacking = new ArrayList<>(names);
        for (Fix fix : used.parameter().fixes()) {
            lacking(List.of(fix.condition()), frame).stream()
                    .filter(names::add)
                    .forEach(name -> lacking.add(name + " (for " + fix.source() + ")"));
        }
        return lacking;
    }

    private Set<String> lacking(List<Expression> expressions, ModelFrame frame) {
        return expressions.stream()
                .flatMap(expression -> lacking(expression, frame))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Returns the variables that an expression needs and a frame lacks. In {@code sex == F}, F is only a word. */
    private Stream<String> lacking(Expression expression, ModelFrame frame) {
        if (expression instanceof Name(String name)) {
            return frame.variable(name) == null ? Stream.of(name) : Stream.empty();
        }
        if (expression instanceof Expression.Infix(Name(String left), Operator operator, Name(String right))
                && operator.compares()) {
            if (frame.variable(left) == null
                    && !wasVariable(left)
                    && frame.variable(right) instanceof Variable.Labels) {
                return Stream.empty();
            }
            if (!wasVariable(right) && !(frame.variable(left) instanceof Variable.Numbers)) {
                return lacking(new Name(left), frame);
            }
        }
        return expression.operands().stream().flatMap(operand -> lacking(operand, frame));
    }

    private boolean wasVariable(String name) {
        return readsText(name) || coding.ranges().containsKey(name);
    }

    /** Returns a sentence for each random effect, on what becomes of it in a frame. */
    Stream<String> notes(ModelFrame frame) {
        List<RandomEffect> kept = within(frame).design.effects();
        return design.effects().stream()
                .map(effect -> kept.contains(effect)
                        ? coding.parameter() + " includes each row's own random effect of " + effect + "."
                        : coding.parameter() + " has the random effect of " + effect
                                + " at 0, since there is no column "
                                + String.join(" or ", lacking(effect.groups(), frame))
                                + ". Its intervals leave out the variation between those groups.");
    }
}
