package org.muster.data.internal.table;

import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.function.IntUnaryOperator;

/** Labels whose codes are computed on demand. */
public record CodedLabels(List<String> labels, IntUnaryOperator codes) implements Variable.Labels {
    /** Returns the same text coded by its place among these levels, and missing where it is not one of them. */
    public static CodedLabels recode(List<String> levels, Variable.Labels text) {
        Map<String, Integer> places = new HashMap<>();
        levels.forEach(level -> places.put(level, places.size()));
        int[] recoded = text.labels().stream()
                .mapToInt(label -> places.getOrDefault(label, MISSING))
                .toArray();
        return new CodedLabels(levels, row -> {
            int code = text.code(row);
            return code == MISSING ? MISSING : recoded[code];
        });
    }

    @Override
    public int code(int row) {
        return codes.applyAsInt(row);
    }
}
