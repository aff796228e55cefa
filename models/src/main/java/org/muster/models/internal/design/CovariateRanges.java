package org.muster.models.internal.design;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.stream.Stream;
import org.muster.data.internal.table.Variable.Labels;
import org.muster.data.internal.table.Variable.Numbers;
import org.muster.models.Coding.Range;
import org.muster.models.internal.coding.CovariateCoder;
import org.muster.models.internal.coding.Factors;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.Fix;
import org.muster.models.internal.formula.FormulaTerms;
import org.muster.models.internal.frame.FactorLevels;
import org.muster.models.internal.frame.VariableScope;

/**
 * The values that a formula's variables have in the fitted rows, beyond which a prediction is an extrapolation. Those
 * that serve only as factors or as groups are left to their levels. The text that fixes read is here too, since a
 * misspelt label would silently change which fix holds.
 */
record CovariateRanges(Map<String, Range> ranges, Map<String, List<String>> labels) {
    /** A condition on a variable with more labels than this picks out individuals, and new ones are no surprise. */
    private static final int MOST_LABELS_OF_A_CONDITION = 100;

    static CovariateRanges of(Parameter parameter, VariableScope scope, BitSet rows) {
        FormulaTerms terms = parameter.formula().terms();
        List<Expression> read = Stream.of(
                        terms.covariates().stream()
                                .filter(covariate -> Factors.variable(covariate).isEmpty()),
                        terms.offsets().stream(),
                        terms.effects().stream().flatMap(effect -> effect.slope().stream()))
                .flatMap(part -> part)
                .toList();
        CovariateRanges extent = new CovariateRanges(new LinkedHashMap<>(), new LinkedHashMap<>());
        scope.inputs(rows.isEmpty() ? List.of() : read).forEach((name, variable) -> {
            switch (variable) {
                case Numbers numbers -> extent.ranges.put(name, range(numbers, rows, scope.frame()::weight));
                case Labels text ->
                    extent.labels.put(new Expression.Name(name).toString(), Factors.occurring(text, rows));
            }
        });
        Set<String> ofFormula = parameter.formula().rightSide().names();
        scope.inputs(parameter.fixes().stream().map(Fix::condition).toList()).forEach((name, variable) -> {
            if (!ofFormula.contains(name)
                    && variable instanceof Labels text
                    && text.labels().size() <= MOST_LABELS_OF_A_CONDITION) {
                extent.labels.put(new Expression.Name(name).toString(), FactorLevels.sorted(text.labels()));
            }
        });
        return extent;
    }

    /** Returns the levels of a formula's factors, and then these labels. */
    Map<String, List<String>> levelsWith(CovariateCoder coder) {
        Map<String, List<String>> levels = new LinkedHashMap<>();
        coder.levels().forEach((factor, known) -> levels.put(factor.toString(), known));
        labels.forEach(levels::putIfAbsent);
        return levels;
    }

    /** A running mean stays within the range, so it cannot overflow. */
    private static Range range(Numbers values, BitSet rows, Numbers weights) {
        double mean = values.at(rows.nextSetBit(0));
        double min = mean;
        double max = mean;
        double total = 0;
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            double value = values.at(row);
            double weight = weights.at(row);
            min = Math.min(min, value);
            max = Math.max(max, value);
            total += weight;
            double share = weight > 0 ? weight / total : 0;
            mean += share * value - share * mean;
        }
        // Adding 0 turns −0, which JSON may not keep, into 0.
        return new Range(min + 0.0, mean + 0.0, max + 0.0);
    }
}
