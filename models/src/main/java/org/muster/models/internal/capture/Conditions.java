package org.muster.models.internal.capture;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.muster.models.internal.capture.Haul.Catch;
import org.muster.models.internal.capture.Periods.Period;

/**
 * The chains that a {@link Conditional} description adds to those of its histories. A division is a chain with a
 * negative weight, so no back end knows of it. Those of {@link ClosedPeriods} have no weight. Immutable.
 */
final class Conditions {
    private record Key(String population, Period period) {}

    private record Chains(int neverCaught, int anyCapture) {}

    private final @Nullable Roster roster;
    private final int[] chainOfRow;
    private final List<Haul> hauls = new ArrayList<>();

    /** Adds the chains, if the description has any. */
    Conditions(CaptureData data, Description description, Weaver weaver) {
        if (!(description instanceof Conditional conditional)) {
            roster = null;
            chainOfRow = new int[0];
            return;
        }
        Roster animals = new Roster(data);
        roster = animals;
        chainOfRow = data.stream()
                // The history stands for no animals, so that it has no part in any covariate's scaling.
                .mapToInt(seen -> weaver.add(animals.completed(seen, 0), -seen.weight(), conditional::walkGiven))
                .toArray();
        if (description instanceof ClosedPeriods model) {
            addHauls(data, animals, catches(data, animals, model, weaver));
        }
    }

    private static Map<Key, Map<Chains, Catch>> catches(
            CaptureData data, Roster roster, ClosedPeriods model, Weaver weaver) {
        Map<Key, Map<Chains, Catch>> catches = new HashMap<>();
        for (int row = 0; row < data.rows(); row++) {
            History seen = data.history(row);
            History none = roster.completed(seen, 0);
            for (Period period : data.calendar().periods().between(seen.first(), seen.end())) {
                if (period.occasions().anyMatch(seen::isCaught)) {
                    int never = weaver.add(none, 0, (history, walk) -> model.walkNoCapture(history, period, walk));
                    int any = weaver.add(none, 0, (history, walk) -> model.walkAnyCapture(history, period, walk));
                    catches.computeIfAbsent(new Key(roster.population(seen), period), _ -> new LinkedHashMap<>())
                            .merge(new Chains(never, any), new Catch(seen.weight(), never, any), Catch::plus);
                }
            }
        }
        return catches;
    }

    private void addHauls(CaptureData data, Roster roster, Map<Key, Map<Chains, Catch>> catches) {
        for (String population : roster.populations()) {
            for (Period period : data.calendar().periods().all()) {
                if (period.occasions().anyMatch(roster.surveyed(population)::get)) {
                    hauls.add(new Haul(
                            population,
                            OptionalDouble.of(data.calendar().time(period.first())),
                            List.copyOf(catches.getOrDefault(new Key(population, period), Map.of())
                                    .values())));
                }
            }
        }
    }

    /** Returns whether the histories are divided by anything. */
    boolean exist() {
        return roster != null;
    }

    /** Returns the chain by which a row's is divided, of which there must be one. */
    int chain(int row) {
        return chainOfRow[row];
    }

    /** Returns a history with the surveys on which its condition rests, which a loss may have left unwritten. */
    History completed(History seen) {
        return roster == null ? seen : roster.completed(seen, seen.frequency());
    }

    /** Returns what was caught of each population in each period that had a survey. */
    List<Haul> hauls() {
        return List.copyOf(hauls);
    }
}
