package org.muster.models.internal.predict;

import java.util.ArrayList;
import java.util.LinkedHashSet;
import java.util.List;
import java.util.Set;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.muster.models.Coding;
import org.muster.models.internal.coding.FormulaVariables;
import org.muster.models.internal.design.DesignInfo;
import org.muster.models.internal.effects.RandomEffect;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.Fix;
import org.muster.models.internal.frame.ModelFrame;

/** One formula of a fitted model, with its fixes. */
public record FittedFormula(DesignInfo design, Coding coding) {
    /** Returns the labels that a variable had in the fit, or none unless it was read as text. */
    List<String> labels(String name) {
        return coding.levels().getOrDefault(new Expression.Name(name).toString(), List.of());
    }

    boolean readsText(String name) {
        return !labels(name).isEmpty();
    }

    /** Returns this part less the random effects whose groups a frame does not give. */
    FittedFormula within(ModelFrame frame) {
        return new FittedFormula(
                design.withEffects(design.effects().stream()
                        .filter(effect ->
                                lacking(effect.groups().stream(), frame).isEmpty())
                        .toList()),
                coding);
    }

    /** Returns this part without random effects, or any fix that a frame cannot decide. */
    FittedFormula typicalIn(ModelFrame frame) {
        List<Fix> decided = design.parameter().fixes().stream()
                .filter(fix -> lacking(Stream.of(fix.condition()), frame).isEmpty())
                .toList();
        return new FittedFormula(design.withEffects(List.of()).withFixes(decided), coding);
    }

    /** Returns what a frame lacks for this part, each with what needs it unless that is the formula. */
    List<String> lacking(ModelFrame frame) {
        DesignInfo used = within(frame).design;
        Set<String> names = lacking(
                Stream.concat(
                        used.parameter().formula().terms().inputs().stream(),
                        used.effects().stream().flatMap(RandomEffect::inputs)),
                frame);
        List<String> lacking = new ArrayList<>(names);
        for (Fix fix : used.parameter().fixes()) {
            lacking(Stream.of(fix.condition()), frame).stream()
                    .filter(names::add)
                    .forEach(name -> lacking.add(name + " (for " + fix.source() + ")"));
        }
        return lacking;
    }

    private Set<String> lacking(Stream<Expression> expressions, ModelFrame frame) {
        return expressions
                .flatMap(expression -> FormulaVariables.lacking(
                        expression,
                        frame,
                        name -> readsText(name) || coding.ranges().containsKey(name)))
                .collect(Collectors.toCollection(LinkedHashSet::new));
    }

    /** Returns a sentence for each random effect, on what becomes of it in a frame. */
    Stream<String> notes(ModelFrame frame) {
        List<RandomEffect> kept = within(frame).design.effects();
        return design.effects().stream()
                .map(effect -> kept.contains(effect)
                        ? coding.parameter() + " includes each row's own random effect of " + effect + "."
                        : coding.parameter() + " has the random effect of " + effect
                                + " at 0, since there is no column "
                                + String.join(" or ", lacking(effect.groups().stream(), frame))
                                + ". Its intervals leave out the variation between those groups.");
    }
}
