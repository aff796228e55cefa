package org.muster.models.internal.capture;

import java.util.ArrayList;
import java.util.BitSet;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.data.internal.table.Table;
import org.muster.data.internal.table.Variable;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.Formula;
import org.muster.models.internal.frame.FactorLevels;

/** The populations of a model that also counts the animals that were never caught, and what was seen of each. */
public final class Populations {
    /** What was seen of the animals of one {@link Stock}, and the name of their population. */
    static final class Members {
        final String name;
        final History example;
        final BitSet surveyed;

        /** The animals lost on capture, by occasion and stratum. */
        final double[][] losses;

        double caught;

        Members(String name, History example, int strata, BitSet surveyed) {
            this.surveyed = surveyed;
            this.name = name;
            this.example = example;
            losses = new double[example.occasions()][strata];
        }
    }

    /** What tells the stocks of one population apart. */
    private record Likeness(List<String> cells, BitSet surveyed) {
        static final Likeness ANY = new Likeness(List.of(), new BitSet());
    }

    final SuperPopulation model;
    final boolean isSizeSummedOut;
    private final Covariates covariates;
    private final int strata;
    private final Roster roster;
    private final Table table;
    private final @Nullable String column;
    private final Map<String, Map<Likeness, Members>> byName = new HashMap<>();
    private final List<Members> ofRow = new ArrayList<>();

    /**
     * Starts with no animals.
     *
     * @param isSizeSummedOut whether the number never caught is summed out, and so is no parameter
     */
    public Populations(SuperPopulation model, boolean isSizeSummedOut, Study.Data data) {
        this.model = model;
        this.isSizeSummedOut = isSizeSummedOut || model.isConditional();
        column = data.population();
        table = data.histories().table();
        covariates = data.covariates();
        strata = Math.max(1, data.alphabet().strata().size());
        roster = new Roster(data, column);
    }

    /** Returns the formula of a parameter that was given none. Closed populations each have a size of their own. */
    Formula defaultFormula(Slot slot) {
        if (column == null || !model.isClosed() || !slot.equals(SuperPopulation.NEVER_CAUGHT)) {
            return slot.defaultFormula();
        }
        String name = new Expression.Name(column).toString();
        return Formula.parse(slot.name() + " ~ "
                + (table.variable(column) instanceof Variable.Numbers ? "factor(" + name + ")" : name));
    }

    /** Refuses a variable that an animal cannot have unless it is caught. */
    void requireKnownForAll(Places places) {
        places.covariates.forEach((name, covariate) -> {
            if (covariate.needsCapture() && !(covariate.isIndividual() && model.isConditional())) {
                throw new InputException(unknowable(places, name) + ". Leave it out."
                        + (covariate.isIndividual() ? otherCure(places) : ""));
            }
        });
    }

    private static String unknowable(Places places, String name) {
        return places.slot.name() + " uses " + name + ", which is unknown for the animals that were never caught";
    }

    private String otherCure(Places places) {
        return model.isClosed() && !places.slot.equals(SuperPopulation.NEVER_CAUGHT)
                ? " To keep it as a covariate of the animals, add ‹conditional›."
                : "";
    }

    /** Counts the next row in, and refuses it if a variable in use differs from the rest of its stock's. */
    void add(History history, Iterable<Places> all) {
        String population = roster.population(history);
        BitSet surveyed = model.isConditional() ? roster.surveyed(history) : roster.surveyed(population);
        Likeness likeness = model.isConditional()
                ? new Likeness(
                        table.names().stream()
                                .map(name -> table.text(history.row(), name))
                                .toList(),
                        surveyed)
                : Likeness.ANY;
        Members members = byName.computeIfAbsent(population, _ -> new LinkedHashMap<>())
                .computeIfAbsent(likeness, _ -> new Members(population, history, strata, surveyed));
        int example = members.example.row();
        for (Places places : all) {
            places.covariates.forEach((name, covariate) -> {
                if (covariate.isIndividual()
                        && covariate.identity(history.row(), 0, 0, 0) != covariate.identity(example, 0, 0, 0)) {
                    throw new InputException(covariates.place(name, history.row(), 0) + ": " + unknowable(places, name)
                            + ", since it differs within a population. "
                            + "Leave it out or, if it tells groups apart, make it the population column."
                            + otherCure(places));
                }
            });
        }
        ofRow.add(members);
        members.caught += history.weight();
        if (history.isLost()) {
            members.losses[history.end()][history.at(history.end())] += history.weight();
        }
    }

    /** Returns, for each row, the position of its stock among the {@link #sorted} ones. */
    int[] positions() {
        Map<Members, Integer> positions = new HashMap<>();
        sorted().forEach(members -> positions.put(members, positions.size()));
        return ofRow.stream()
                .mapToInt(members -> Objects.requireNonNull(positions.get(members)))
                .toArray();
    }

    /** Returns the stocks' members, in the order of their populations' names. */
    List<Members> sorted() {
        return FactorLevels.sorted(byName.keySet()).stream()
                .flatMap(name -> Objects.requireNonNull(byName.get(name)).values().stream())
                .toList();
    }
}
