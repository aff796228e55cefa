package org.muster.models.internal.capture.simulate;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.stream.IntStream;
import org.muster.data.InputException;
import org.muster.data.internal.table.Table;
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
        rows = model.data().rows();
        outcomeChains =
                layOut(model.data().stream().map(model.conditions()::completed).toList());
        List<OutcomeChain> real =
                IntStream.range(0, rows).mapToObj(outcomeChains::get).toList();
        lossRates = new LossRates(model, real);
        cohorts = populations.groups().isEmpty() ? cohorts(real) : List.of();
    }

    private OutcomeChains layOut(List<History> histories) {
        List<History> all = new ArrayList<>(histories);
        for (HomogeneousGroup group : populations.groups()) {
            all.add(group.blank());
        }
        return new OutcomeChains(model, all);
    }

    private List<Cohort> cohorts(List<OutcomeChain> real) {
        Table table = model.data().table();
        Map<CohortKey, Cohort> merged = new LinkedHashMap<>();
        for (OutcomeChain animal : real) {
            History seen = animal.seen();
            List<String> cells = table.names().stream()
                    .map(name -> table.text(seen.row(), name))
                    .toList();
            merged.merge(
                    new CohortKey(animal.stages(), animal.steps(), LossRates.followedDeath(animal), cells),
                    new Cohort(animal, seen.weight()),
                    (earlier, later) -> new Cohort(earlier.animal, earlier.animals + later.animals));
        }
        return List.copyOf(merged.values());
    }

    /** Returns new histories, each with the row whose covariates it has. There may be none. */
    public List<History> simulate(double[] coefficients, long seed) {
        return simulate(coefficients, seed, populations.isSizeSummedOut());
    }

    /** Returns new histories of as many animals as were caught in each population, whatever its size. */
    public List<History> simulateCaught(double[] coefficients, long seed) {
        return simulate(coefficients, seed, true);
    }

    private List<History> simulate(double[] coefficients, long seed, boolean isGivenCaught) {
        double[] cells = cells(outcomeChains, coefficients);
        HistorySimulator simulator = new HistorySimulator(lossRates, SeededStreams.forDraw(seed, 0));
        cohorts.forEach(
                cohort -> simulator.draw(NextEncounter.atStart(outcomeChains, cells, cohort.animal), cohort.animals));
        for (int group = 0; group < populations.groups().size(); group++) {
            NextEncounter start = NextEncounter.atStart(outcomeChains, cells, outcomeChains.get(rows + group));
            if (isGivenCaught) {
                // That is the model given n, which holds under any prior of N.
                simulator.drawCaught(start, populations.groups().get(group).caught());
            } else {
                simulator.draw(start, wholeSize(group, coefficients));
            }
        }
        return simulator.histories();
    }

    private double wholeSize(int group, double[] coefficients) {
        double size = Math.rint(populations.groups().get(group).caught()
                + populations.neverCaught().get(group).number(coefficients));
        if (size > MOST_ANIMALS) {
            throw new InputException(
                    "These coefficients give a population of more than 10^15 animals, which is too many"
                            + " to simulate. Check those of f0, which are logarithms.");
        }
        return size;
    }

    /** Returns the discrepancy of the real histories. */
    public Discrepancy discrepancy(double[] coefficients) {
        return discrepancy(outcomeChains, rows, coefficients);
    }

    /** Returns the discrepancies at a draw from the posterior of this study. */
    public PredictiveCheck check(double[] draw, long seed) {
        int size = model.coefficients().names().size();
        CoefficientArrays.requireLength(
                draw, size + model.coefficients().effects().size());
        double[] coefficients = Arrays.copyOf(draw, size);
        List<History> simulated = simulate(coefficients, seed);
        return new PredictiveCheck(
                discrepancy(coefficients), discrepancy(layOut(simulated), simulated.size(), coefficients));
    }

    private Discrepancy discrepancy(OutcomeChains all, int histories, double[] coefficients) {
        double[] cells = cells(all, coefficients);
        MArrayDiscrepancy array = new MArrayDiscrepancy();
        for (int index = 0; index < histories; index++) {
            NextEncounter start = NextEncounter.atStart(all, cells, all.get(index));
            if (populations.groups().isEmpty()) {
                array.add(start, model.conditions().exist() ? start.ever() : 1);
            } else {
                array.addEntrant(populations.indexOf(start.animal.seen().row()), start);
            }
        }
        for (int group = 0; group < populations.groups().size(); group++) {
            NextEncounter start = NextEncounter.atStart(all, cells, all.get(histories + group));
            double caught = populations.groups().get(group).caught();
            array.expectEntrants(
                    populations.groups().get(group).population(),
                    start,
                    populations.isSizeSummedOut()
                            ? caught / start.ever()
                            : caught + populations.neverCaught().get(group).number(coefficients));
        }
        return array.discrepancy();
    }

    private static double[] cells(OutcomeChains all, double[] coefficients) {
        CoefficientArrays.requireFinite(coefficients, all.compiled.implied().own());
        return all.compiled.cells(coefficients);
    }
}
