package org.muster.models.internal.design;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.data.internal.table.Variable.Labels;
import org.muster.data.internal.table.Variable.Numbers;
import org.muster.models.Coding;
import org.muster.models.internal.formula.Builtin;
import org.muster.models.internal.formula.Coded;
import org.muster.models.internal.formula.Effect;
import org.muster.models.internal.formula.Evaluator;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.Formula;
import org.muster.models.internal.formula.Frame;
import org.muster.models.internal.formula.Levels;
import org.muster.models.internal.formula.Scope;
import org.muster.models.internal.formula.Source;
import org.muster.models.internal.formula.Terms;
import org.muster.models.internal.formula.Value;

/**
 * What a formula's covariates learn from the rows that it is fitted to, and keep for any others.
 *
 * @param levels for each covariate that is a factor
 * @param moments for each argument of {@code scale()}
 */
record Coder(Source source, Terms terms, Map<Expression, List<String>> levels, Map<Expression, Moments> moments) {
    /**
     * Learns from some rows, in which no variable is missing.
     *
     * @param areAll whether there are no others, so that what is scaled must vary in these
     */
    static Coder learn(Formula formula, Scope scope, BitSet rows, boolean areAll) {
        Coder coder = new Coder(formula.source(), formula.terms(), new LinkedHashMap<>(), new LinkedHashMap<>());
        Evaluator evaluator = new Evaluator(scope, coder.source, (argument, values) -> {
            if (!rows.isEmpty()) {
                coder.moments.computeIfAbsent(argument, _ -> {
                    coder.screenFinite(argument, values, scope.frame(), rows, Faults.THROWN);
                    Moments measured = Moments.of(values, rows, scope.frame()::weight);
                    return areAll ? usable(coder.source, argument.toString(), measured) : measured;
                });
            }
            return coder.standardise(argument, values);
        });
        coder.terms.offsets().forEach(evaluator::numbers);
        coder.terms.effects().stream().flatMap(Effect::inputs).forEach(evaluator::value);
        for (Expression covariate : coder.terms.covariates()) {
            Value value = evaluator.value(covariate);
            if (!(value instanceof Value.Quantity)) {
                coder.levels.put(covariate, Factors.levels(covariate, value, rows, coder.source));
            }
        }
        return coder;
    }

    /** Restores what was learnt from other rows. */
    static Coder restore(Formula formula, Coding coding) {
        Coder coder = new Coder(formula.source(), formula.terms(), new LinkedHashMap<>(), new LinkedHashMap<>());
        if (!coding.formula().equals(formula.toString())) {
            throw coder.unsuited("they are those of '" + coding.formula() + "'");
        }
        for (Expression covariate : coder.terms.covariates()) {
            List<String> levels = coding.levels().get(covariate.toString());
            if (levels != null) {
                if (levels.isEmpty() || Set.copyOf(levels).size() < levels.size()) {
                    throw coder.unsuited("the levels of " + covariate + " are missing or repeated");
                }
                coder.levels.put(covariate, levels);
            }
        }
        coder.terms.needed().stream().flatMap(Coder::scaled).forEach(argument -> {
            Coding.Scale scale = coding.scales().get(argument.toString());
            if (scale == null || !(scale.sd() > 0) || !Double.isFinite(scale.mean() + scale.sd())) {
                throw coder.unsuited("there is no usable mean and standard deviation of " + argument);
            }
            coder.moments.put(argument, new Moments(scale.mean(), scale.sd()));
        });
        return coder;
    }

    /** Returns the arguments of {@code scale()} within an expression. */
    static Stream<Expression> scaled(Expression expression) {
        Stream<Expression> inner = Variables.operands(expression).flatMap(Coder::scaled);
        return expression instanceof Expression.Call(Builtin function, Expression argument) && function == Builtin.SCALE
                ? Stream.concat(inner, Stream.of(argument))
                : inner;
    }

    /** Returns the error for a coding that cannot be restored. */
    InputException unsuited(String cause) {
        return source.error("the stored levels and scaling do not suit this formula: " + cause
                + ". If they come from a saved result that was edited or damaged, fit the model again.");
    }

    /** Returns the moments of an argument of {@code scale()}, unless they cannot scale it. */
    static Moments usable(Source source, String argument, Moments measured) {
        if (!(measured.deviation() > 0)) {
            throw source.error(argument + " is the same wherever the parameter is estimated, so it cannot be scaled. "
                    + "Leave it out of the formula.");
        }
        if (Double.isInfinite(measured.deviation())) {
            throw source.error(argument + " is too large to be scaled. Give it in larger units.");
        }
        return measured;
    }

    /** Moments are unknown only if no row was free, and then there is no coefficient for them to affect. */
    private Numbers standardise(Expression argument, Numbers values) {
        Moments learnt = moments.get(argument);
        return learnt == null ? values : learnt.standardise(values);
    }

    /** Returns the same coder for a part of the formula. */
    Coder of(Formula part) {
        return new Coder(source, part.terms(), levels, moments);
    }

    /** Returns an evaluator that scales as in the fitted rows. */
    Evaluator evaluator(Scope scope) {
        return new Evaluator(scope, source, this::standardise);
    }

    /** Returns the covariates' values. Rows with an unknown level or a number that is not finite are screened out. */
    Covariates read(Scope scope, BitSet rows, Faults faults) {
        Evaluator evaluator = evaluator(scope);
        Map<Expression, Labels> factors = new LinkedHashMap<>();
        for (Expression covariate : terms.covariates()) {
            List<String> known = levels.get(covariate);
            if (known != null) {
                Labels text = Factors.labels(covariate, evaluator.value(covariate), rows, source);
                Labels factor = Coded.as(known, text);
                faults.ofLevels(List.of(covariate))
                        .screen(
                                rows,
                                row -> !factor.isMissing(row),
                                row -> scope.frame().place(row) + ": " + covariate + whyNoLevel(text, row, known));
                factors.put(covariate, factor);
            }
        }
        Covariates covariates = Covariates.of(terms, factors, evaluator);
        covariates.numbers().forEach((name, values) -> screenFinite(name, values, scope.frame(), rows, faults));
        covariates.offsets().forEach((name, values) -> screenFinite(name, values, scope.frame(), rows, faults));
        return covariates;
    }

    private String whyNoLevel(Labels text, int row, List<String> known) {
        if (text.isMissing(row)) {
            return " is undefined here, and " + source + " needs it. Correct the value, or change the formula.";
        }
        return " is \"" + text.labels().get(text.code(row)) + "\", a level for which " + source
                + " has no estimate. Its levels: " + Levels.listed(known) + ".";
    }

    private void screenFinite(Expression name, Numbers values, Frame frame, BitSet rows, Faults faults) {
        faults.screen(
                rows,
                row -> Double.isFinite(values.at(row)),
                row -> frame.place(row) + ": " + name + " is " + values.at(row) + ", but " + source
                        + " needs a finite number. Correct the value, or change the formula.");
    }
}
