package org.muster.models.internal.capture.abundance;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import org.muster.hmm.internal.dense.DensePathSampler;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.parameters.CaptureData;
import org.muster.models.internal.capture.parameters.CovariateLookup;
import org.muster.models.internal.capture.parameters.ReportedValue;
import org.muster.models.internal.formula.RNumberFormat;

/**
 * One population's numbers, expected or drawn: its size, and then those alive and those born, by occasion and stratum.
 * The stratum after the last stands for all of them. It takes the strata to be the first states, so a birth is a move
 * into one of them from any other.
 */
final class PopulationCounts {
    static final int SIZE = 0;
    static final int ALIVE = 0;
    static final int BORN = 1;

    /** One that is reported, and its position among the {@link #numbers}. */
    record Quantity(String name, String meaning, OptionalDouble time, Optional<String> stratum, int index) {}

    final double[] numbers;
    private final int occasions;
    private final int strata;

    PopulationCounts(CaptureData data) {
        occasions = data.occasions();
        strata = data.strata().size();
        numbers = new double[index(BORN + 1, 0, 0)];
    }

    /** Returns them in order. A lone stratum is reported only as the sum, and a closed population has only its size. */
    static List<Quantity> reported(CompiledModel model) {
        List<Quantity> all = new ArrayList<>();
        all.add(new Quantity("N", "super-population", OptionalDouble.empty(), Optional.empty(), SIZE));
        if (!model.populations().isClosed()) {
            report(model.data(), ALIVE, "abundance", "number alive", all);
            report(model.data(), BORN, "births", "number newly entered", all);
        }
        return all;
    }

    private static void report(CaptureData data, int kind, String name, String meaning, List<Quantity> all) {
        var layout = new PopulationCounts(data);
        List<String> strata = data.strata();
        // Those present at the first occasion may have entered at any time before it.
        for (int t = kind == BORN ? 1 : 0; t < data.occasions(); t++) {
            var time = OptionalDouble.of(data.times().time(t));
            for (int s = strata.size() > 1 ? 0 : 1; s <= strata.size(); s++) {
                Optional<String> stratum = s < strata.size() ? Optional.of(strata.get(s)) : Optional.empty();
                all.add(new Quantity(name, meaning, time, stratum, layout.index(kind, t, s)));
            }
        }
    }

    /** Returns, for example, {@code population = north, time = 2}. */
    static String levels(String population, OptionalDouble time, Optional<String> stratum) {
        Map<String, String> levels =
                new LinkedHashMap<>(population.isEmpty() ? Map.of() : Map.of("population", population));
        time.ifPresent(at -> levels.put("time", RNumberFormat.label(at)));
        stratum.ifPresent(name -> levels.put(CovariateLookup.STRATUM, name));
        return ReportedValue.levels(levels);
    }

    private int index(int kind, int occasion, int stratum) {
        return 1 + (kind * occasions + occasion) * (strata + 1) + stratum;
    }

    void add(int kind, int occasion, int stratum, double animals) {
        numbers[index(kind, occasion, stratum)] += animals;
        numbers[index(kind, occasion, strata)] += animals;
    }

    /** Returns what counts paths whose first step is at this occasion, each as this much of an animal. */
    DensePathSampler.Tally tally(int firstOccasion, double share) {
        return new DensePathSampler.Tally() {
            @Override
            public void occupy(int step, int state, double paths) {
                if (state < strata) {
                    add(ALIVE, firstOccasion + step, state, share * paths);
                }
            }

            @Override
            public void move(int step, int from, int to, double paths) {
                if (from >= strata && to < strata) {
                    add(BORN, firstOccasion + step, to, share * paths);
                }
            }
        };
    }
}
