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
    private record Cohort(OutcomeChain course, double animals) {}

    private record CohortKey(OutcomeStages outline, int steps, int death, List<String> cells) {}

    private final CompiledModel study;
    private final Populations populations;
    private final int rows;

    /** The real histories' courses, and then one for each stock. */
    private final OutcomeChains courses;

    private final LossRates departures;
    private final List<Cohort> cohorts;

    /**
     * Lays out the design.
     *
     * @throws InputException if a parameter has no value somewhere that an animal could have been met
     */
    public SimulationDesign(CompiledModel study) {
        this.study = study;
        populations = study.populations();
        rows = study.data().rows();
        courses =
                layOut(study.data().stream().map(study.conditions()::completed).toList());
        List<OutcomeChain> real =
                IntStream.range(0, rows).mapToObj(courses::get).toList();
        departures = new LossRates(study, real);
        cohorts = populations.stocks().isEmpty() ? cohorts(real) : List.of();
    }

    private OutcomeChains layOut(List<History> histories) {
        List<History> all = new ArrayList<>(histories);
        for (HomogeneousGroup stock : populations.stocks()) {
            all.add(stock.blank());
        }
        return new OutcomeChains(study, all);
    }

    private List<Cohort> cohorts(List<OutcomeChain> real) {
        Table table = study.data().table();
        Map<CohortKey, Cohort> merged = new LinkedHashMap<>();
        for (OutcomeChain course : real) {
            History seen = course.seen();
            List<String> cells = table.names().stream()
                    .map(name -> table.text(seen.row(), name))
                    .toList();
            merged.merge(
                    new CohortKey(course.outline(), course.steps(), LossRates.followedDeath(course), cells),
                    new Cohort(course, seen.weight()),
                    (earlier, later) -> new Cohort(earlier.course, earlier.animals + later.animals));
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
        double[] cells = cells(courses, coefficients);
        HistorySimulator simulator = new HistorySimulator(departures, SeededStreams.forDraw(seed, 0));
        cohorts.forEach(cohort -> simulator.draw(NextEncounter.atStart(courses, cells, cohort.course), cohort.animals));
        for (int stock = 0; stock < populations.stocks().size(); stock++) {
            NextEncounter start = NextEncounter.atStart(courses, cells, courses.get(rows + stock));
            if (isGivenCaught) {
                // That is the model given n, which holds under any prior of N.
                simulator.drawCaught(start, populations.stocks().get(stock).caught());
            } else {
                simulator.draw(start, wholeSize(stock, coefficients));
            }
        }
        return simulator.histories();
    }

    private double wholeSize(int stock, double[] coefficients) {
        double size = Math.rint(populations.stocks().get(stock).caught()
                + populations.unseen().get(stock).number(coefficients));
        if (size > MOST_ANIMALS) {
            throw new InputException(
                    "These coefficients give a population of more than 10^15 animals, which is too many"
                            + " to simulate. Check those of f0, which are logarithms.");
        }
        return size;
    }

    /** Returns the discrepancy of the real histories. */
    public Discrepancy discrepancy(double[] coefficients) {
        return discrepancy(courses, rows, coefficients);
    }

    /** Returns the discrepancies at a draw from the posterior of this study. */
    public PredictiveCheck check(double[] draw, long seed) {
        int size = study.coefficients().names().size();
        CoefficientArrays.requireLength(
                draw, size + study.coefficients().effects().size());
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
            if (populations.stocks().isEmpty()) {
                array.add(start, study.conditions().exist() ? start.ever() : 1);
            } else {
                array.addEntrant(populations.indexOf(start.course.seen().row()), start);
            }
        }
        for (int stock = 0; stock < populations.stocks().size(); stock++) {
            NextEncounter start = NextEncounter.atStart(all, cells, all.get(histories + stock));
            double caught = populations.stocks().get(stock).caught();
            array.expectEntrants(
                    populations.stocks().get(stock).population(),
                    start,
                    populations.isSizeSummedOut()
                            ? caught / start.ever()
                            : caught + populations.unseen().get(stock).number(coefficients));
        }
        return array.discrepancy();
    }

    private static double[] cells(OutcomeChains all, double[] coefficients) {
        CoefficientArrays.requireFinite(coefficients, all.compiled.implied().own());
        return all.compiled.cells(coefficients);
    }
}
