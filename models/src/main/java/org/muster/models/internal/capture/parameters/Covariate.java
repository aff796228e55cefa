package org.muster.models.internal.capture.parameters;

import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import org.muster.data.internal.table.CodedLabels;
import org.muster.data.internal.table.Variable;
import org.muster.models.internal.frame.VariableViews;

/**
 * A variable that a capture model's formula may use, and how to look it up for an animal at an occasion.
 *
 * @param isIndividual whether it may differ between animals
 * @param needsCapture whether it has a value only for an animal that was caught, whatever its population
 */
public record Covariate(Variable values, Index index, boolean isIndividual, boolean needsCapture) {
    /** Finds an index among the values, or {@link VariableViews#NO_ROW}. */
    public interface Index {
        int of(int row, int first, int occasion, int state);
    }

    /** Returns whether it is anything but a plain column of the animals. */
    boolean changesWithTime() {
        return !isIndividual || needsCapture;
    }

    /** Returns a number that is the same for two uses just when the value is. */
    public long identity(int row, int first, int occasion, int state) {
        return identity(index.of(row, first, occasion, state));
    }

    /** Returns a number that is the same for two indices just when the value is. */
    long identity(int at) {
        if (at == VariableViews.NO_ROW || values.isMissing(at)) {
            return Double.doubleToLongBits(Double.NaN);
        }
        return switch (values) {
            case Variable.Numbers numbers -> Double.doubleToLongBits(numbers.at(at));
            case Variable.Labels labels -> labels.code(at);
        };
    }

    /** Returns a factor that has these labels, one for each index. */
    static Variable.Labels factor(List<String> each) {
        Map<String, Integer> distinct = new LinkedHashMap<>();
        int[] codes = each.stream()
                .mapToInt(label -> distinct.computeIfAbsent(label, _ -> distinct.size()))
                .toArray();
        return new CodedLabels(List.copyOf(distinct.keySet()), index -> codes[index]);
    }
}
