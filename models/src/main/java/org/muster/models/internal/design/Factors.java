package org.muster.models.internal.design;

import java.util.Arrays;
import java.util.BitSet;
import java.util.List;
import java.util.Optional;
import java.util.function.IntConsumer;
import org.muster.data.internal.table.Variable.Labels;
import org.muster.data.internal.table.Variable.Numbers;
import org.muster.models.internal.formula.Builtin;
import org.muster.models.internal.formula.Coded;
import org.muster.models.internal.formula.Evaluator;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.Levels;
import org.muster.models.internal.formula.Numerals;
import org.muster.models.internal.formula.Source;
import org.muster.models.internal.formula.Value;

/** Finds the labels and levels of covariates that are factors. */
final class Factors {
    /** A reference level, and one more for each coefficient. */
    private static final int MAX_LEVELS = Design.MAX_COEFFICIENTS + 1;

    private Factors() {}

    /** Returns the name of the variable, if a covariate is {@code factor()} of one. */
    static Optional<String> variable(Expression covariate) {
        return covariate instanceof Expression.Call(Builtin function, Expression.Name(String name))
                        && (function == Builtin.FACTOR || function == Builtin.AS_FACTOR)
                ? Optional.of(name)
                : Optional.empty();
    }

    /** Returns a covariate's value in some rows as text. A number that is not finite has no label. */
    static Labels labels(Expression covariate, Value value, BitSet rows, Source source) {
        return labels(value, rows, count -> {
            if (count > MAX_LEVELS) {
                throw source.error(covariate + " has more than " + MAX_LEVELS + " levels, and a parameter may have "
                        + Design.MAX_COEFFICIENTS + " coefficients. Use it as a number, or group its values.");
            }
        });
    }

    /** Returns the labels of a variable that groups random effects, which may have any number of them. */
    static Labels groups(Value value, BitSet rows) {
        return labels(value, rows, _ -> {});
    }

    private static Labels labels(Value value, BitSet rows, IntConsumer checkCount) {
        return switch (Evaluator.categories(value)) {
            case Labels labels -> labels;
            case Numbers numbers -> spell(numbers, rows, checkCount);
        };
    }

    private static Labels spell(Numbers numbers, BitSet rows, IntConsumer checkCount) {
        KeyIndex distinct = new KeyIndex();
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            double number = numbers.at(row);
            if (Double.isFinite(number)) {
                distinct.add(Double.doubleToLongBits(number));
                checkCount.accept(distinct.size());
            }
        }
        List<String> spellings = Arrays.stream(distinct.keys())
                .mapToObj(bits -> Numerals.label(Double.longBitsToDouble(bits)))
                .toList();
        Labels spelt = new Coded(spellings, row -> {
            int index = distinct.indexOf(Double.doubleToLongBits(numbers.at(row)));
            return index == KeyIndex.ABSENT ? Labels.MISSING : index;
        });
        // Numbers that differ only by rounding, such as 0.3 and 0.1 + 0.2, are spelt alike and share a level.
        return Coded.as(Levels.sorted(spellings), spelt);
    }

    /** Returns a factor's levels. As in R, a logical value always has both of its own. */
    static List<String> levels(Expression covariate, Value value, BitSet rows, Source source) {
        Labels text = labels(covariate, value, rows, source);
        return value instanceof Value.Truth ? text.labels() : occurring(text, rows);
    }

    /** Returns, in order, the labels that occur in some rows. */
    static List<String> occurring(Labels text, BitSet rows) {
        List<String> labels = text.labels();
        BitSet seen = new BitSet();
        int unseen = labels.size();
        for (int row = rows.nextSetBit(0); row >= 0 && unseen > 0; row = rows.nextSetBit(row + 1)) {
            int code = text.code(row);
            if (code != Labels.MISSING && !seen.get(code)) {
                seen.set(code);
                unseen--;
            }
        }
        return Levels.sorted(seen.stream().mapToObj(labels::get).toList());
    }
}
