package org.muster.analysis.internal.draws;

import java.text.Normalizer;
import java.util.ArrayList;
import java.util.HashMap;
import java.util.HashSet;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntPredicate;
import java.util.regex.Pattern;
import java.util.stream.IntStream;
import org.muster.analysis.internal.json.Value;
import org.muster.analysis.internal.output.OutputTable;

/**
 * Each quantity's heading in the files of draws. Their readers take dots and brackets for indices and a final
 * {@code __} for a statistic of the sampler, and know nothing of quotes. So a heading has only letters, digits and
 * single underscores, except that a term's random effects are a vector: {@code p_site.1}, {@code p_site.2} and so on.
 */
public final class DrawColumns {
    static final String FILE = "columns.csv";

    private static final Pattern ACCENTS = Pattern.compile("\\p{M}");
    private static final Pattern OTHER_CHARACTERS = Pattern.compile("[^A-Za-z0-9]+");

    private final List<String> quantities;
    private final List<String> headings = new ArrayList<>();

    public DrawColumns(List<String> quantities, IntPredicate isRandomEffect) {
        this.quantities = quantities;
        Set<String> taken = new HashSet<>();
        Map<String, String> vectors = new HashMap<>();
        Map<String, Integer> lengths = new HashMap<>();
        for (int i = 0; i < quantities.size(); i++) {
            String name = quantities.get(i);
            if (isRandomEffect.test(i)) {
                String vector = vectors.computeIfAbsent(name.split("\\[", 2)[0], term -> claim(term, taken));
                headings.add(vector + "." + lengths.merge(vector, 1, Integer::sum));
            } else {
                headings.add(claim(name, taken));
            }
        }
    }

    private static String claim(String name, Set<String> taken) {
        String unaccented =
                ACCENTS.matcher(Normalizer.normalize(name, Normalizer.Form.NFD)).replaceAll("");
        String stem =
                OTHER_CHARACTERS.matcher(unaccented).replaceAll(" ").strip().replace(' ', '_');
        String heading = stem;
        for (int copy = 2; !taken.add(heading); copy++) {
            heading = stem + "_" + copy;
        }
        return heading;
    }

    List<String> headings() {
        return headings;
    }

    /** Returns a row for each heading, with its name as R's {@code posterior} writes it and the quantity's own. */
    OutputTable<?> table() {
        return new OutputTable<>(IntStream.range(0, headings.size()).boxed().toList())
                .column("column", i -> Value.of(headings.get(i)))
                .column("variable", i -> Value.of(headings.get(i).replaceFirst("\\.(\\d+)", "[$1]")))
                .column("coefficient", i -> Value.of(quantities.get(i)));
    }
}
