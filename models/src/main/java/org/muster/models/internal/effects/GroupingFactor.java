package org.muster.models.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.function.IntToLongFunction;
import java.util.function.IntUnaryOperator;
import java.util.stream.Collectors;
import org.muster.data.internal.table.CodedLabels;
import org.muster.data.internal.table.Variable.Labels;
import org.muster.models.internal.KeyIndex;
import org.muster.models.internal.coding.Factors;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.FormulaText;
import org.muster.models.internal.formula.RandomEffectTerm;
import org.muster.models.internal.frame.ExpressionEvaluator;

/**
 * The combinations of some variables' values that occur in the fitted rows, in order, with the last varying fastest.
 * No variables at all make one group.
 */
final class GroupingFactor {
    private static final long NO_CELL = -1;

    private final List<Expression> factors;
    private final List<List<String>> levels;
    private final KeyIndex cells = new KeyIndex();

    GroupingFactor(List<Expression> factors, ExpressionEvaluator evaluator, BitSet rows, FormulaText source) {
        this.factors = factors;
        List<Labels> texts = texts(evaluator, rows);
        levels = texts.stream().map(text -> Factors.occurring(text, rows)).toList();
        if (levels.stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) >= 0x1p62) {
            throw source.error(RandomEffectTerm.interactionLabel(factors)
                    + " has too many combinations of levels. Use fewer factors in it.");
        }
        KeyIndex occupied = new KeyIndex();
        rows.stream().mapToLong(cellsOf(texts)).filter(cell -> cell != NO_CELL).forEach(occupied::add);
        Arrays.stream(occupied.keys()).sorted().forEach(cells::add);
    }

    private List<Labels> texts(ExpressionEvaluator evaluator, BitSet rows) {
        return factors.stream()
                .map(factor -> Factors.groups(evaluator.value(factor), rows))
                .toList();
    }

    private IntToLongFunction cellsOf(List<Labels> texts) {
        Labels[] coded = new Labels[texts.size()];
        Arrays.setAll(coded, i -> CodedLabels.recode(levels.get(i), texts.get(i)));
        return row -> {
            long cell = 0;
            for (Labels factor : coded) {
                int code = factor.code(row);
                if (code == Labels.MISSING) {
                    return NO_CELL;
                }
                cell = cell * factor.labels().size() + code;
            }
            return cell;
        };
    }

    int size() {
        return cells.size();
    }

    /** Returns each group's label, such as {@code A:2011}. */
    List<String> labels() {
        return Arrays.stream(cells.keys()).mapToObj(this::label).toList();
    }

    private String label(long cell) {
        List<String> parts = new ArrayList<>();
        long rest = cell;
        for (List<String> factor : levels.reversed()) {
            parts.addFirst(factor.get((int) (rest % factor.size())));
            rest /= factor.size();
        }
        return String.join(":", parts);
    }

    /** Returns the group of each of some rows, or {@link KeyIndex#ABSENT} if no fitted row was in it. */
    IntUnaryOperator groups(ExpressionEvaluator evaluator, BitSet rows) {
        IntToLongFunction cellOf = cellsOf(texts(evaluator, rows));
        return row -> cells.indexOf(cellOf.applyAsLong(row));
    }

    /** Returns a row's values for a message, whether or not they make a group. */
    String describe(ExpressionEvaluator evaluator, int row) {
        BitSet only = new BitSet();
        only.set(row);
        return texts(evaluator, only).stream()
                .map(text -> text.isMissing(row) ? "undefined" : text.labels().get(text.code(row)))
                .collect(Collectors.joining(":", RandomEffectTerm.interactionLabel(factors) + " = ", ""));
    }
}
