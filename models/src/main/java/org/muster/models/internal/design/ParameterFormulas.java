package org.muster.models.internal.design;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.function.UnaryOperator;
import org.muster.data.InputException;
import org.muster.models.Coding;
import org.muster.models.internal.formula.Fix;
import org.muster.models.internal.formula.Formula;
import org.muster.models.internal.formula.FormulaText;

/** The formulas and fixed values that a user asked for, sorted by parameter. Immutable. */
public final class ParameterFormulas {
    private final Map<String, Formula> formulas;
    private final List<Fix> fixes;
    private final Map<String, Coding> codings = new LinkedHashMap<>();

    /** Parses them, and refuses a second formula for any parameter. */
    public ParameterFormulas(List<String> formulas, List<String> fixes) {
        this.formulas = new LinkedHashMap<>();
        for (String text : formulas) {
            Formula formula = Formula.parse(text);
            Formula earlier = this.formulas.put(formula.parameter(), formula);
            if (earlier != null) {
                throw formula.error(
                        formula.parameter() + " already has the formula \"" + earlier + "\". Give each parameter one.");
            }
        }
        this.fixes = fixes.stream().map(Fix::parse).toList();
    }

    private ParameterFormulas(ParameterFormulas plain, List<Coding> codings) {
        this.formulas = plain.formulas;
        this.fixes = plain.fixes;
        for (Coding coding : codings) {
            if (this.codings.put(coding.parameter(), coding) != null) {
                throw new InputException(
                        "There are two codings of " + coding.parameter() + ". Give each parameter one.");
            }
        }
    }

    /** Returns the same formulas and fixes, for designs that keep these codings instead of learning their own. */
    public ParameterFormulas withCodings(List<Coding> codings) {
        return new ParameterFormulas(this, codings);
    }

    /** Returns whether this parameter was given a formula. */
    public boolean hasFormula(String name) {
        return formulas.containsKey(name);
    }

    /** Returns whether this parameter was given a formula or a fixed value. */
    public boolean mentions(String name) {
        return hasFormula(name)
                || fixes.stream().anyMatch(fix -> fix.parameter().equals(name));
    }

    /**
     * Refuses any formula, fix or coding of a parameter that the model does not have.
     *
     * @param hint for a parameter's name, a sentence on how to get it, or an empty string
     */
    public void requireAmong(List<String> names, UnaryOperator<String> hint) {
        formulas.forEach((name, formula) -> requireAmong(names, hint, name, formula.source()));
        fixes.forEach(fix -> requireAmong(names, hint, fix.parameter(), fix.source()));
        for (String name : codings.keySet()) {
            if (!names.contains(name)) {
                throw new InputException("There is a coding of " + name
                        + ", but this model has no such parameter. It has " + String.join(", ", names)
                        + ". Leave that coding out, or take the codings from a model like this one.");
            }
        }
    }

    private static void requireAmong(List<String> names, UnaryOperator<String> hint, String name, FormulaText source) {
        if (!names.contains(name)) {
            throw source.error(("this model has no parameter " + name + ". It has " + String.join(", ", names) + ". "
                            + hint.apply(name))
                    .strip());
        }
    }

    /** Returns a parameter with its formula, which is {@code ~ 1} unless it was given one, and its fixed values. */
    public Parameter parameter(String name, Link link) {
        return parameter(name, link, Formula.interceptOnly(name));
    }

    /** Returns a parameter that has another formula by default. */
    public Parameter parameter(String name, Link link, Formula byDefault) {
        List<Fix> own =
                fixes.stream().filter(fix -> fix.parameter().equals(name)).toList();
        return new Parameter(name, link, formulas.getOrDefault(name, byDefault), own, codings.get(name));
    }
}
