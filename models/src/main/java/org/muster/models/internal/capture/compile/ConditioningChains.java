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
import org.muster.models.internal.capture.histories.PrimaryPeriods;
import org.muster.models.internal.capture.histories.PrimaryPeriods.Period;
import org.muster.models.internal.capture.parameters.CaptureData;
import org.muster.models.internal.capture.structure.ClosedPeriods;
import org.muster.models.internal.capture.structure.ModelStructure;

/**
 * The chains that a model of {@link ClosedPeriods} adds to those of its histories. A division is a chain with a
 * negative weight, so no back end knows of it. Those that give the periods' abundances have no weight. Immutable.
 */
public final class ConditioningChains {
    private record Key(String population, Period period) {}

    private final @Nullable SurveySchedule schedule;
    private final int[] chainOfRow;
    private final List<ClosedSample> samples = new ArrayList<>();

    /** Adds the chains, if the structure has any. */
    ConditioningChains(CaptureData data, ModelStructure structure, ChainCompiler compiler) {
        if (!(structure instanceof ClosedPeriods closed)) {
            schedule = null;
            chainOfRow = new int[0];
            return;
        }
        SurveySchedule animals = new SurveySchedule(data);
        schedule = animals;
        chainOfRow = new int[data.rows()];
        for (int row = 0; row < data.rows(); row++) {
            History seen = data.history(row);
            Period first = data.times().periods().at(seen.first());
            // The history stands for no animals, so that it has no part in any covariate's scaling.
            History none = animals.completed(seen, 0);
            chainOfRow[row] = compiler.add(none, -seen.weight(), chain -> closed.anyCaptureStages(none, first, chain));
        }
        addSamples(data, animals, closed, compiler);
    }

    private void addSamples(CaptureData data, SurveySchedule schedule, ClosedPeriods closed, ChainCompiler compiler) {
        PrimaryPeriods periods = data.times().periods();
        Map<Key, Map<List<Integer>, Group>> caught = new HashMap<>();
        for (int row = 0; row < data.rows(); row++) {
            History seen = data.history(row);
            History none = schedule.completed(seen, 0);
            for (Period period : periods.between(seen.first(), seen.end())) {
                if (period.occasions().anyMatch(seen::isCaught)) {
                    int never = compiler.add(none, 0, chain -> closed.noCaptureStages(none, period, chain));
                    int any = compiler.add(none, 0, chain -> closed.anyCaptureStages(none, period, chain));
                    caught.computeIfAbsent(new Key(schedule.population(seen), period), _ -> new LinkedHashMap<>())
                            .merge(List.of(never, any), new Group(seen.weight(), never, any), Group::plus);
                }
            }
        }
        for (String population : schedule.populations()) {
            for (Period period : periods.all()) {
                if (period.occasions().anyMatch(schedule.surveyed(population)::get)) {
                    var groups = caught.getOrDefault(new Key(population, period), Map.of());
                    var time = OptionalDouble.of(data.times().time(period.first()));
                    samples.add(new ClosedSample(population, time, List.copyOf(groups.values())));
                }
            }
        }
    }

    /** Returns whether the histories are divided by anything. */
    public boolean exist() {
        return schedule != null;
    }

    /** Returns the chain by which a row's is divided, of which there must be one. */
    int chain(int row) {
        return chainOfRow[row];
    }

    /** Returns a history with the surveys on which its condition rests, which a loss may have left unwritten. */
    public History completed(History seen) {
        return schedule == null ? seen : schedule.completed(seen, seen.frequency());
    }

    /** Returns what was caught of each population in each period that had a survey. */
    public List<ClosedSample> samples() {
        return List.copyOf(samples);
    }
}
