package org.muster.models.internal.capture.compile;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.IntStream;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.Variable;
import org.muster.hmm.internal.dense.IntList;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.parameters.CaptureData;
import org.muster.models.internal.capture.parameters.CovariateLookup;
import org.muster.models.internal.capture.parameters.CovariatePatterns;
import org.muster.models.internal.capture.parameters.ParameterDesigns;
import org.muster.models.internal.capture.parameters.ParameterSpec;
import org.muster.models.internal.capture.structure.ModelStructure;
import org.muster.models.internal.capture.structure.SuperPopulation;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.Formula;

/** Sorts the rows into {@link Populations}, and adds the chains of the animals that were never caught. */
final class PopulationsBuilder {
    /** What has been seen so far of the animals of one {@link HomogeneousGroup}. */
    private static final class Members {
        final History example;
        final BitSet surveyed;
        final double[][] losses;
        final IntList rows = new IntList();
        double caught;

        Members(History example, int strata, BitSet surveyed) {
            this.example = example;
            this.surveyed = surveyed;
            losses = new double[example.occasions()][strata];
        }
    }

    /** What tells the stocks of one population apart. */
    private record GroupKey(List<String> cells, BitSet surveyed) {
        static final GroupKey ANY = new GroupKey(List.of(), new BitSet());
    }

    private final SuperPopulation model;
    private final boolean isSizeSummedOut;
    private final CovariateLookup covariates;
    private final int strata;
    private final SurveySchedule roster;
    private final Table table;
    private final @Nullable String column;
    private final Map<String, Map<GroupKey, Members>> byName = new HashMap<>();
    private final List<HomogeneousGroup> stocks = new ArrayList<>();
    private final int[] stockOfRow;

    /** For each stock, its row of f₀. */
    private final IntList sizeRows = new IntList();

    /**
     * Starts with no animals.
     *
     * @param isSizeSummedOut whether the number never caught is summed out, and so is no parameter
     */
    PopulationsBuilder(SuperPopulation model, boolean isSizeSummedOut, CaptureData data) {
        this.model = model;
        this.isSizeSummedOut = isSizeSummedOut || model.isConditional();
        column = data.population();
        table = data.table();
        covariates = data.covariates();
        strata = Math.max(1, data.strata().size());
        roster = new SurveySchedule(data);
        stockOfRow = new int[data.rows()];
    }

    boolean estimates(ParameterSpec slot) {
        return !isSizeSummedOut || slot.kind() != ParameterSpec.Kind.POPULATION_SIZE;
    }

    /** Returns the formula of a parameter that was given none. Closed populations each have a size of their own. */
    Formula defaultFormula(ParameterSpec slot) {
        if (column == null || !model.isClosed() || !slot.equals(SuperPopulation.NEVER_CAUGHT)) {
            return slot.defaultFormula();
        }
        String name = new Expression.Name(column).toString();
        return Formula.parse(slot.name() + " ~ "
                + (table.variable(column) instanceof Variable.Numbers ? "factor(" + name + ")" : name));
    }

    /** Refuses a variable that an animal cannot have unless it is caught. */
    void requireKnownForAll(CovariatePatterns places) {
        places.covariates.forEach((name, covariate) -> {
            if (covariate.needsCapture() && !(covariate.isIndividual() && model.isConditional())) {
                throw new InputException(unknowable(places, name) + ". Leave it out."
                        + (covariate.isIndividual() ? alternative(places) : ""));
            }
        });
    }

    private static String unknowable(CovariatePatterns places, String name) {
        return places.slot.name() + " uses " + name + ", which is unknown for the animals that were never caught";
    }

    private String alternative(CovariatePatterns places) {
        return model.isClosed() && !places.slot.equals(SuperPopulation.NEVER_CAUGHT)
                ? " To keep it as a covariate of the animals, add ‹conditional›."
                : "";
    }

    /** Counts the next row in, and refuses it if a variable in use differs from the rest of its stock's. */
    void add(History history, Iterable<CovariatePatterns> all) {
        String population = roster.population(history);
        BitSet surveyed = model.isConditional() ? roster.surveyed(history) : roster.surveyed(population);
        GroupKey likeness = model.isConditional()
                ? new GroupKey(
                        table.names().stream()
                                .map(name -> table.text(history.row(), name))
                                .toList(),
                        surveyed)
                : GroupKey.ANY;
        Members members = byName.computeIfAbsent(population, _ -> new LinkedHashMap<>())
                .computeIfAbsent(likeness, _ -> new Members(history, strata, surveyed));
        int example = members.example.row();
        for (CovariatePatterns places : all) {
            places.covariates.forEach((name, covariate) -> {
                if (covariate.isIndividual()
                        && covariate.identity(history.row(), 0, 0, 0) != covariate.identity(example, 0, 0, 0)) {
                    throw new InputException(
                            covariates.location(name, history.row(), 0) + ": " + unknowable(places, name)
                                    + ", since it differs within a population. "
                                    + "Leave it out or, if it tells groups apart, make it the population column."
                                    + alternative(places));
                }
            });
        }
        members.rows.add(history.row());
        members.caught += history.weight();
        if (history.isLost()) {
            members.losses[history.end()][history.at(history.end())] += history.weight();
        }
    }

    /** Adds each stock's chains, once all the rows are in. */
    void addChains(ModelStructure description, ChainCompiler weaver, ParameterDesigns designs) {
        List<String> names = roster.populations();
        for (int population = 0; population < names.size(); population++) {
            for (Members members :
                    Objects.requireNonNull(byName.get(names.get(population))).values()) {
                History one = members.example.neverCaught(members.surveyed::get, 1);
                // This stands for no animals, so that it has no part in any covariate's scaling.
                History none = members.example.neverCaught(members.surveyed::get, 0);
                // A conditional likelihood is of the animals that were caught, so only they scale its covariates.
                int never = weaver.add(model.isConditional() ? none : one, 0, description::stages);
                int any = weaver.add(none, 0, model::anyCaptureStages);
                Arrays.stream(members.rows.toArray()).forEach(row -> stockOfRow[row] = stocks.size());
                stocks.add(new HomogeneousGroup(
                        names.get(population), population, one, members.caught, members.losses, never, any));
                if (!isSizeSummedOut) {
                    sizeRows.add(designs.places(SuperPopulation.NEVER_CAUGHT).add(one.row(), History.NEVER, 0, 0, 1));
                }
            }
        }
    }

    /** Returns the populations, once the designs are known. */
    Populations build(ParameterDesigns designs) {
        List<NeverCaught> unseen = IntStream.range(0, sizeRows.size())
                .mapToObj(i -> new NeverCaught(
                        stocks.get(i),
                        designs.design(SuperPopulation.NEVER_CAUGHT).predictor(),
                        sizeRows.get(i)))
                .toList();
        return new Populations(
                roster.populations(),
                stocks,
                stockOfRow,
                unseen,
                isSizeSummedOut,
                model.isClosed(),
                model.isConditional());
    }
}
