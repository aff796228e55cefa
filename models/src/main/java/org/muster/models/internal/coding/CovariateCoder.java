package org.muster.models.internal.coding;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.muster.data.InputException;
import org.muster.data.internal.table.CodedLabels;
import org.muster.data.internal.table.Variable.Labels;
import org.muster.data.internal.table.Variable.Numbers;
import org.muster.models.Coding;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.Formula;
import org.muster.models.internal.formula.FormulaFunction;
import org.muster.models.internal.formula.FormulaTerms;
import org.muster.models.internal.formula.FormulaText;
import org.muster.models.internal.formula.RandomEffectTerm;
import org.muster.models.internal.frame.ExpressionEvaluator;
import org.muster.models.internal.frame.ExpressionValue;
import org.muster.models.internal.frame.FactorLevels;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.frame.StoredNumbers;
import org.muster.models.internal.frame.VariableScope;

/**
 * What a formula's covariates learn from the rows that it is fitted to, and keep for any others.
 *
 * @param levels for each covariate that is a factor
 * @param scales for each argument of {@code scale()}, by its text
 */
public record CovariateCoder(
        FormulaText source,
        FormulaTerms terms,
        Map<Expression, List<String>> levels,
        Map<String, Coding.Scale> scales) {
    /**
     * Learns from some rows, in which no variable is missing.
     *
     * @param areAll whether there are no others, so that what is scaled must vary in these
     */
    public static CovariateCoder learn(Formula formula, VariableScope scope, BitSet rows, boolean areAll) {
        CovariateCoder coder =
                new CovariateCoder(formula.source(), formula.terms(), new LinkedHashMap<>(), new LinkedHashMap<>());
        ExpressionEvaluator evaluator = new ExpressionEvaluator(scope, coder.source, (argument, values) -> {
            if (!rows.isEmpty()) {
                coder.scales.computeIfAbsent(argument.toString(), _ -> {
                    coder.screenFinite(argument, values, scope.frame(), rows, RowErrorHandler.THROW);
                    Coding.Scale measured = Standardisation.of(values, rows, scope.frame()::weight);
                    return areAll
                            ? Standardisation.requireUsable(coder.source, argument.toString(), measured)
                            : measured;
                });
            }
            return coder.standardise(argument, values);
        });
        coder.terms.offsets().forEach(evaluator::numbers);
        coder.terms.effects().stream().flatMap(RandomEffectTerm::inputs).forEach(evaluator::value);
        for (Expression covariate : coder.terms.covariates()) {
            ExpressionValue value = evaluator.value(covariate);
            if (!(value instanceof ExpressionValue.Numeric)) {
                coder.levels.put(covariate, Factors.levels(covariate, value, rows, coder.source));
            }
        }
        return coder;
    }

    /** Restores what was learnt from other rows. */
    public static CovariateCoder restore(Formula formula, Coding coding) {
        CovariateCoder coder =
                new CovariateCoder(formula.source(), formula.terms(), new LinkedHashMap<>(), new LinkedHashMap<>());
        if (!coding.formula().equals(formula.toString())) {
            throw coder.mismatch("they are those of '" + coding.formula() + "'");
        }
        for (Expression covariate : coder.terms.covariates()) {
            List<String> levels = coding.levels().get(covariate.toString());
            if (levels != null) {
                if (levels.isEmpty() || Set.copyOf(levels).size() < levels.size()) {
                    throw coder.mismatch("the levels of " + covariate + " are missing or repeated");
                }
                coder.levels.put(covariate, levels);
            }
        }
        coder.terms.inputs().stream()
                .flatMap(input -> input.argumentsOf(FormulaFunction.SCALE).stream())
                .forEach(argument -> {
                    Coding.Scale scale = coding.scales().get(argument.toString());
                    if (scale == null || !(scale.sd() > 0) || !Double.isFinite(scale.mean() + scale.sd())) {
                        throw coder.mismatch("there is no usable mean and standard deviation of " + argument);
                    }
                    coder.scales.put(argument.toString(), scale);
                });
        return coder;
    }

    /** Returns the error for a coding that cannot be restored. */
    public InputException mismatch(String cause) {
        return source.error("the stored levels and scaling do not suit this formula: " + cause
                + ". If they come from a saved result that was edited or damaged, fit the model again.");
    }

    /** A scale is unknown only if no row was free, and then there is no coefficient for it to affect. */
    private Numbers standardise(Expression argument, Numbers values) {
        Coding.Scale scale = scales.get(argument.toString());
        return scale == null ? values : row -> (values.at(row) - scale.mean()) / scale.sd();
    }

    /** Returns the same coder for a part of the formula. */
    public CovariateCoder of(Formula part) {
        return new CovariateCoder(source, part.terms(), levels, scales);
    }

    /** Returns an evaluator that scales as in the fitted rows. */
    public ExpressionEvaluator evaluator(VariableScope scope) {
        return new ExpressionEvaluator(scope, source, this::standardise);
    }

    /** Returns the covariates' values. Rows with an unknown level or a number that is not finite are screened out. */
    public CovariateValues read(VariableScope scope, BitSet rows, RowErrorHandler errors) {
        ExpressionEvaluator evaluator = evaluator(scope);
        Map<Expression, Labels> factors = new LinkedHashMap<>();
        for (Expression covariate : terms.covariates()) {
            List<String> known = levels.get(covariate);
            if (known != null) {
                Labels labels = Factors.labels(covariate, evaluator.value(covariate), rows, source);
                Labels factor = CodedLabels.recode(known, labels);
                errors.forUnknownLevels(List.of(covariate))
                        .screen(
                                scope.frame(),
                                rows,
                                row -> !factor.isMissing(row),
                                row -> scope.frame().location(row) + ": " + covariate + whyNoLevel(labels, row, known));
                factors.put(covariate, factor);
            }
        }
        CovariateValues covariates = CovariateValues.of(terms, factors, evaluator);
        covariates.numbers().forEach((name, values) -> screenFinite(name, values, scope.frame(), rows, errors));
        covariates.offsets().forEach((name, values) -> screenFinite(name, values, scope.frame(), rows, errors));
        return covariates;
    }

    private String whyNoLevel(Labels labels, int row, List<String> known) {
        if (labels.isMissing(row)) {
            return " is undefined here, and " + source + " needs it. Correct the value, or change the formula.";
        }
        return " is \"" + labels.text(row) + "\", a level for which " + source + " has no estimate. Its levels: "
                + FactorLevels.listed(known) + ".";
    }

    /** Screens out the rows in which some numbers, which the error calls by this name, are not finite. */
    public void screenFinite(Object name, Numbers values, ModelFrame frame, BitSet rows, RowErrorHandler errors) {
        if (StoredNumbers.finiteValues(values).isPresent()) {
            return;
        }
        errors.screen(
                frame,
                rows,
                row -> Double.isFinite(values.at(row)),
                row -> frame.location(row) + ": " + name + " is " + values.at(row) + ", but " + source
                        + " needs a finite number. Correct the value, or change the formula.");
    }
}
