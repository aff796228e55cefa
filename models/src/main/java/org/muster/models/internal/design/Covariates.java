package org.muster.models.internal.design;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.muster.data.internal.table.Variable.Labels;
import org.muster.data.internal.table.Variable.Numbers;
import org.muster.models.internal.formula.Effect;
import org.muster.models.internal.formula.Evaluator;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.Formula;
import org.muster.models.internal.formula.Scope;
import org.muster.models.internal.formula.Terms;

/**
 * Views of a formula's covariates and offsets in one frame, in the formula's order.
 *
 * @param factors coded by level
 */
record Covariates(Map<Expression, Labels> factors, Map<Expression, Numbers> numbers, Map<Expression, Numbers> offsets) {
    /** Evaluates the offsets, and as numbers every covariate that is not one of these factors. */
    static Covariates of(Terms terms, Map<Expression, Labels> factors, Evaluator evaluator) {
        List<Expression> numeric = terms.covariates().stream()
                .filter(covariate -> !factors.containsKey(covariate))
                .toList();
        return new Covariates(factors, evaluate(numeric, evaluator), evaluate(terms.offsets(), evaluator));
    }

    private static Map<Expression, Numbers> evaluate(List<Expression> expressions, Evaluator evaluator) {
        Map<Expression, Numbers> values = new LinkedHashMap<>();
        expressions.forEach(expression -> values.put(expression, evaluator.numbers(expression)));
        return values;
    }

    /** Checks a formula's names and types, and then screens out the rows that lack one of its variables. */
    static void checkPresent(Formula formula, Scope scope, BitSet rows, Faults faults) {
        Terms terms = formula.terms();
        Evaluator unscaled = new Evaluator(scope, formula.source(), (_, values) -> values);
        terms.mentioned().forEach(unscaled::value);
        terms.offsets().forEach(unscaled::numbers);
        terms.effects().stream().flatMap(Effect::inputs).forEach(unscaled::value);
        screenMissing(terms.needed(), scope, rows, faults);
    }

    /** Screens out the rows that lack a variable of these expressions. */
    static void screenMissing(List<Expression> expressions, Scope scope, BitSet rows, Faults faults) {
        scope.inputs(expressions)
                .forEach((name, variable) -> faults.screen(
                        rows,
                        row -> !variable.isMissing(row),
                        row -> scope.frame().whyMissing(row, name)));
    }
}
