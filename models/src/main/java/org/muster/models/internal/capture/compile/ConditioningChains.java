package org.muster.models.internal.capture.compile;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;
import org.jspecify.annotations.Nullable;
import org.muster.models.internal.capture.compile.ClosedSample.Group;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.PrimaryPeriods.Period;
import org.muster.models.internal.capture.parameters.CaptureData;
import org.muster.models.internal.capture.structure.ClosedPeriods;
import org.muster.models.internal.capture.structure.ConditionalStructure;
import org.muster.models.internal.capture.structure.ModelStructure;

/**
 * The chains that a {@link ConditionalStructure} description adds to those of its histories. A division is a chain with a
 * negative weight, so no back end knows of it. Those of {@link ClosedPeriods} have no weight. Immutable.
 */
public final class ConditioningChains {
    private record Key(String population, Period period) {}

    private record Chains(int neverCaught, int anyCapture) {}

    private final @Nullable SurveySchedule roster;
    private final int[] chainOfRow;
    private final List<ClosedSample> hauls = new ArrayList<>();

    /** Adds the chains, if the description has any. */
    ConditioningChains(CaptureData data, ModelStructure description, ChainCompiler weaver) {
        if (!(description instanceof ConditionalStructure conditional)) {
            roster = null;
            chainOfRow = new int[0];
            return;
        }
        SurveySchedule animals = new SurveySchedule(data);
        roster = animals;
        chainOfRow = data.stream()
                // The history stands for no animals, so that it has no part in any covariate's scaling.
                .mapToInt(seen -> weaver.add(animals.completed(seen, 0), -seen.weight(), conditional::conditionStages))
                .toArray();
        if (description instanceof ClosedPeriods model) {
            addHauls(data, animals, catches(data, animals, model, weaver));
        }
    }

    private static Map<Key, Map<Chains, Group>> catches(
            CaptureData data, SurveySchedule roster, ClosedPeriods model, ChainCompiler weaver) {
        Map<Key, Map<Chains, Group>> catches = new HashMap<>();
        for (int row = 0; row < data.rows(); row++) {
            History seen = data.history(row);
            History none = roster.completed(seen, 0);
            for (Period period : data.calendar().periods().between(seen.first(), seen.end())) {
                if (period.occasions().anyMatch(seen::isCaught)) {
                    int never = weaver.add(none, 0, (history, walk) -> model.noCaptureStages(history, period, walk));
                    int any = weaver.add(none, 0, (history, walk) -> model.anyCaptureStages(history, period, walk));
                    catches.computeIfAbsent(new Key(roster.population(seen), period), _ -> new LinkedHashMap<>())
                            .merge(new Chains(never, any), new Group(seen.weight(), never, any), Group::plus);
                }
            }
        }
        return catches;
    }

    private void addHauls(CaptureData data, SurveySchedule roster, Map<Key, Map<Chains, Group>> catches) {
        for (String population : roster.populations()) {
            for (Period period : data.calendar().periods().all()) {
                if (period.occasions().anyMatch(roster.surveyed(population)::get)) {
                    hauls.add(new ClosedSample(
                            population,
                            OptionalDouble.of(data.calendar().time(period.first())),
                            List.copyOf(catches.getOrDefault(new Key(population, period), Map.of())
                                    .values())));
                }
            }
        }
    }

    /** Returns whether the histories are divided by anything. */
    public boolean exist() {
        return roster != null;
    }

    /** Returns the chain by which a row's is divided, of which there must be one. */
    int chain(int row) {
        return chainOfRow[row];
    }

    /** Returns a history with the surveys on which its condition rests, which a loss may have left unwritten. */
    public History completed(History seen) {
        return roster == null ? seen : roster.completed(seen, seen.frequency());
    }

    /** Returns what was caught of each population in each period that had a survey. */
    public List<ClosedSample> hauls() {
        return List.copyOf(hauls);
    }
}
