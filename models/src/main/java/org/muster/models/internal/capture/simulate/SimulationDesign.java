package org.muster.models.internal.capture.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.muster.data.InputException;
import org.muster.models.Discrepancy;
import org.muster.models.PredictiveCheck;
import org.muster.models.internal.CoefficientArrays;
import org.muster.models.internal.SeededStreams;
import org.muster.models.internal.capture.compile.CompiledModel;
import org.muster.models.internal.capture.compile.HomogeneousGroup;
import org.muster.models.internal.capture.compile.Populations;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.simulate.OutcomeChains.OutcomeChain;

/**
 * A study's design, ready to be repeated in simulation, or compared with what coefficients expect of it. Thread-safe.
 */
public final class SimulationDesign {
    /** Beyond this, doubles cannot count animals one by one. */
    private static final double MOST_ANIMALS = 1e15;

    /** Animals that are alike in their design and in every column, whatever then happened to them. */
    private record Cohort(OutcomeChain animal, double animals) {}

    private record CohortKey(OutcomeStages stages, int steps, int death, List<String> cells) {}

    private final CompiledModel model;
    private final Populations populations;
    private final List<HomogeneousGroup> groups;
    private final int rows;

    /** The real histories' chains, and then one for each group. */
    private final OutcomeChains outcomeChains;

    private final LossRates lossRates;
    private final List<Cohort> cohorts;

    /**
     * Lays out the design.
     *
     * @throws InputException if a parameter has no value somewhere that an animal could have been met
     */
    public SimulationDesign(CompiledModel model) {
        this.model = model;
        populations = model.populations();
        groups = populations.groups();
        rows = model.data().rows();
        outcomeChains =
                layOut(model.data().stream().map(model.conditions()::completed).toList());
        List<OutcomeChain> real =
                IntStream.range(0, rows).mapToObj(outcomeChains::get).toList();
        lossRates = new LossRates(model, real);
        cohorts = groups.isEmpty() ? cohorts(real) : List.of();
    }

    private OutcomeChains layOut(List<History> histories) {
        List<History> all = new ArrayList<>(histories);
        groups.forEach(group -> all.add(group.blank()));
        return new OutcomeChains(model, all);
    }

    private List<Cohort> cohorts(List<OutcomeChain> real) {

        Map<CohortKey, Cohort> merged = new LinkedHashMap<>();
        for (OutcomeChain animal : real) {
            History seen = animal.seen();
            List<String> cells = model.data().cells(seen.row());
            merged.merge(
                    new CohortKey(animal.stages(), animal.steps(), LossRates.followedDeath(animal), cells),
                    new Cohort(animal, seen.weight()),
                    (earlier, later) -> new Cohort(earlier.animal, earlier.animals + later.animals));
        }
        return List.copyOf(merged.values());
    }

    /**
     * Returns new histories, each with the row whose covariates it has. There may be none.
     *
     * @param keepsCaught whether as many animals are caught in each population as were, even if its size is known
     */
    public List<History> simulate(double[] coefficients, long seed, boolean keepsCaught) {
        var starts = outcomeChains.at(coefficients);
        HistorySimulator simulator = new HistorySimulator(lossRates, SeededStreams.forDraw(seed, 0));
        cohorts.forEach(cohort -> simulator.draw(starts.apply(cohort.animal), cohort.animals, false));
        // That is the model given n, which holds under any prior of N.
        boolean isGivenCaught = keepsCaught || populations.isSizeSummedOut();
        for (int i = 0; i < groups.size(); i++) {
            double size = isGivenCaught ? groups.get(i).caught() : Math.rint(size(i, coefficients));
            if (!isGivenCaught && size > MOST_ANIMALS) {
                throw new InputException("These coefficients give a population of more than 10^15 animals, which is"
                        + " too many to simulate. Check those of f0, which are logarithms.");
            }
            simulator.draw(starts.apply(outcomeChains.get(rows + i)), size, isGivenCaught);
        }
        return simulator.histories();
    }

    private double size(int group, double[] coefficients) {
        return groups.get(group).caught() + populations.neverCaught().get(group).number(coefficients);
    }

    /** Returns the discrepancy of the real histories. */
    public Discrepancy discrepancy(double[] coefficients) {
        return discrepancy(outcomeChains, rows, coefficients);
    }

    /** Returns the discrepancies at a draw from the posterior of this study. */
    public PredictiveCheck check(double[] draw, long seed) {
        int size = model.coefficients().names().size();
        CoefficientArrays.requireLength(
                draw, size + model.coefficients().count().deviations());
        double[] coefficients = Arrays.copyOf(draw, size);
        List<History> simulated = simulate(coefficients, seed, false);
        return new PredictiveCheck(
                discrepancy(coefficients), discrepancy(layOut(simulated), simulated.size(), coefficients));
    }

    private Discrepancy discrepancy(OutcomeChains all, int histories, double[] coefficients) {
        var starts = all.at(coefficients);
        MArrayDiscrepancy array = new MArrayDiscrepancy();
        for (int index = 0; index < histories; index++) {
            NextEncounter start = starts.apply(all.get(index));
            if (groups.isEmpty()) {
                array.add(start, model.conditions().exist() ? start.ever() : 1);
            } else {
                array.addEntrant(populations.indexOf(start.animal.seen().row()), start);
            }
        }
        for (int group = 0; group < groups.size(); group++) {
            NextEncounter start = starts.apply(all.get(histories + group));
            double size = populations.isSizeSummedOut()
                    ? groups.get(group).caught() / start.ever()
                    : size(group, coefficients);
            array.expectEntrants(groups.get(group).population(), start, size);
        }
        return array.discrepancy();
    }
}
