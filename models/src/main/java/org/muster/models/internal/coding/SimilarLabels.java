package org.muster.models.internal.coding;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Locale;
import java.util.Map;
import java.util.Optional;
import java.util.TreeMap;
import java.util.regex.Pattern;
import org.muster.data.internal.table.Variable.Labels;
import org.muster.models.Coding;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.frame.VariableScope;

/** Finds labels that differ only by case, spaces or an accent's encoding, and so are likely one level typed twice. */
public final class SimilarLabels {
    private static final Pattern SPACES = Pattern.compile("[\\h\\v]+");

    private SimilarLabels() {}

    /** Returns a warning for each variable of these expressions that has such labels in some rows, by its name. */
    public static Map<String, String> in(List<Expression> expressions, VariableScope scope, BitSet rows) {
        Map<String, String> warnings = new LinkedHashMap<>();
        scope.inputs(expressions).forEach((name, variable) -> {
            if (variable instanceof Labels labels && hasAny(labels.labels())) {
                warning(name, labels, scope.frame(), rows).ifPresent(warning -> warnings.put(name, warning));
            }
        });
        return warnings;
    }

    /** Returns a warning for each factor that has such levels, where there are no rows to point at. */
    public static List<String> in(List<Coding> codings) {
        return codings.stream()
                .flatMap(coding -> new TreeMap<>(coding.levels()).entrySet().stream())
                .flatMap(factor -> warning(factor.getKey(), factor.getValue()).stream())
                .distinct()
                .toList();
    }

    private static Optional<String> warning(String name, List<String> levels) {
        Map<String, String> firsts = new HashMap<>();
        List<String> pairs = new ArrayList<>();
        for (String level : levels) {
            String other = firsts.putIfAbsent(folded(level), level);
            if (other != null) {
                pairs.add("\"" + other + "\" and \"" + level + "\"");
            }
        }
        return worded(name, pairs);
    }

    private static boolean hasAny(List<String> labels) {
        return labels.stream().map(SimilarLabels::folded).distinct().count() < labels.size();
    }

    private static String folded(String label) {
        String composed = Normalizer.normalize(label, Normalizer.Form.NFC);
        return SPACES.matcher(composed).replaceAll(" ").strip().toLowerCase(Locale.ROOT);
    }

    private static Optional<String> warning(String name, Labels labels, ModelFrame frame, BitSet rows) {
        BitSet seen = new BitSet();
        Map<String, Integer> firstRows = new HashMap<>();
        List<String> pairs = new ArrayList<>();
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            if (!seen.get(labels.code(row))) {
                seen.set(labels.code(row));
                Integer other = firstRows.putIfAbsent(folded(labels.text(row)), row);
                // Labels that share a location, as a history's strata do, were not typed in a column.
                if (other != null && !frame.location(other).equals(frame.location(row))) {
                    pairs.add(cite(labels, frame, other) + " and " + cite(labels, frame, row));
                }
            }
        }
        return worded(name, pairs);
    }

    private static Optional<String> worded(String name, List<String> pairs) {
        String more =
                pairs.size() == 1 ? "" : " So do " + (pairs.size() - 1) + " more of its labels and their doubles.";
        return pairs.stream()
                .findFirst()
                .map(pair -> name + " has the levels " + pair
                        + ", which differ only by case, spaces or how an accent is stored." + more
                        + " They are treated as different. If they are the same, spell them alike.");
    }

    private static String cite(Labels labels, ModelFrame frame, int row) {
        return "\"" + labels.text(row) + "\" at " + frame.location(row);
    }
}
