package org.muster.models.internal.coding;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import org.muster.data.internal.table.Variable.Labels;
import org.muster.data.internal.table.Variable.Numbers;
import org.muster.models.Coding.Range;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.Expression.Name;
import org.muster.models.internal.formula.Fix;
import org.muster.models.internal.formula.Formula;
import org.muster.models.internal.frame.FactorLevels;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.frame.VariableScope;

/**
 * The values that a formula's variables have in the fitted rows, beyond which a prediction is an extrapolation. Those
 * that serve only as factors or as groups are left to their levels. The text that fixes read is here too, since a
 * misspelt label would silently change which fix holds.
 */
public record CovariateRanges(Map<String, Range> ranges, Map<String, List<String>> levels) {
    /** A condition on a variable with more labels than this picks out individuals, and new ones are no surprise. */
    private static final int MOST_LABELS_OF_A_CONDITION = 100;

    /** Measures some rows. The levels are those of the coder's factors, and then those of other text. */
    public static CovariateRanges of(
            Formula formula, List<Fix> fixes, CovariateCoder coder, VariableScope scope, BitSet rows) {
        List<Expression> read = new ArrayList<>(coder.terms().covariates());
        read.removeIf(covariate -> Factors.variable(covariate).isPresent());
        read.addAll(coder.terms().offsets());
        coder.terms().effects().forEach(effect -> read.addAll(effect.slope()));
        var found = new CovariateRanges(new LinkedHashMap<>(), new LinkedHashMap<>());
        coder.levels().forEach((factor, levels) -> found.levels.put(factor.toString(), levels));
        scope.inputs(rows.isEmpty() ? List.of() : read).forEach((name, variable) -> {
            switch (variable) {
                case Numbers numbers -> found.ranges.put(name, range(numbers, rows, scope.frame()));
                case Labels text -> found.levels.putIfAbsent(new Name(name).toString(), Factors.occurring(text, rows));
            }
        });
        Set<String> ofFormula = formula.rightSide().names();
        scope.inputs(fixes.stream().map(Fix::condition).toList()).forEach((name, variable) -> {
            if (!ofFormula.contains(name)
                    && variable instanceof Labels text
                    && text.labels().size() <= MOST_LABELS_OF_A_CONDITION) {
                found.levels.putIfAbsent(new Name(name).toString(), FactorLevels.sorted(text.labels()));
            }
        });
        return found;
    }

    /** A running mean stays within the range, so it cannot overflow. */
    private static Range range(Numbers values, BitSet rows, ModelFrame frame) {
        double mean = values.at(rows.nextSetBit(0));
        double min = mean;
        double max = mean;
        double total = 0;
        for (int from = rows.nextSetBit(0), to; from >= 0; from = rows.nextSetBit(to)) {
            to = rows.nextClearBit(from);
            for (int row = from; row < to; row++) {
                double value = values.at(row);
                double weight = frame.weight(row);
                min = value < min ? value : min;
                max = value > max ? value : max;
                total += weight;
                double share = weight > 0 ? weight / total : 0;
                mean += share * value - share * mean;
            }
        }
        // Adding 0 turns −0, which JSON may not keep, into 0.
        return new Range(min + 0.0, mean + 0.0, max + 0.0);
    }
}
