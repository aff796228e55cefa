package org.muster.models.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.stream.Collectors;
import java.util.stream.Stream;
import org.muster.data.internal.table.CodedLabels;
import org.muster.data.internal.table.Variable.Labels;
import org.muster.models.internal.KeyIndex;
import org.muster.models.internal.coding.Factors;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.RandomEffectTerm;
import org.muster.models.internal.frame.ExpressionEvaluator;

/**
 * The combinations of some variables' values that occur in some rows, in order, with the last varying fastest.
 * No variables at all make one group.
 */
final class GroupingFactor {
    private static final long NO_CELL = -1;

    private final List<Expression> factors;
    private final ExpressionEvaluator evaluator;
    /** Each variable, coded by the levels that occur. */
    private final Labels[] coded;

    private final KeyIndex cells = new KeyIndex();

    GroupingFactor(List<Expression> factors, ExpressionEvaluator evaluator, BitSet rows) {
        this.factors = factors;
        this.evaluator = evaluator;
        coded = values(rows)
                .map(labels -> CodedLabels.recode(Factors.occurring(labels, rows), labels))
                .toArray(Labels[]::new);
        if (Factors.combinations(coded) >= 0x1p62) {
            String name = RandomEffectTerm.interactionLabel(factors);
            throw evaluator.source().error(name + " has too many combinations of levels. Use fewer factors in it.");
        }
        KeyIndex occupied = new KeyIndex();
        rows.stream().mapToLong(this::cell).filter(cell -> cell != NO_CELL).forEach(occupied::add);
        Arrays.stream(occupied.keys()).sorted().forEach(cells::add);
    }

    private Stream<Labels> values(BitSet rows) {
        return factors.stream().map(factor -> Factors.groups(evaluator.value(factor), rows));
    }

    private long cell(int row) {
        long cell = 0;
        for (Labels factor : coded) {
            int code = factor.code(row);
            if (code == Labels.MISSING) {
                return NO_CELL;
            }
            cell = cell * factor.labels().size() + code;
        }
        return cell;
    }

    /** Returns each group's label, such as {@code A:2011}. */
    List<String> labels() {
        return Arrays.stream(cells.keys()).mapToObj(this::label).toList();
    }

    private String label(long cell) {
        List<String> parts = new ArrayList<>();
        long rest = cell;
        for (Labels factor : List.of(coded).reversed()) {
            parts.addFirst(factor.labels().get((int) (rest % factor.labels().size())));
            rest /= factor.labels().size();
        }
        return String.join(":", parts);
    }

    /** Returns the group of one of its rows, or {@link KeyIndex#ABSENT} if a value is undefined there. */
    int groupOf(int row) {
        return cells.indexOf(cell(row));
    }

    /** Returns a row's values for a message, whether or not they make a group. */
    String describe(int row) {
        BitSet only = new BitSet();
        only.set(row);
        return values(only)
                .map(labels -> labels.isMissing(row) ? "undefined" : labels.text(row))
                .collect(Collectors.joining(":", RandomEffectTerm.interactionLabel(factors) + " = ", ""));
    }
}
