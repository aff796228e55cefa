package org.muster.models.internal.predict;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.data.InputException;
import org.muster.data.internal.table.CodedLabels;
import org.muster.data.internal.table.Variable;
import org.muster.models.internal.frame.FactorLevels;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.frame.VariableViews;
import org.muster.models.internal.predict.OutcomeLayout.OutcomeSet;

/**
 * The places at which a parameter has to be computed for some rows of covariates. Each row has a <em>unit</em> for each
 * choice that it may mean, and a unit has a place for each outcome but the reference.
 */
final class OutcomeFrame implements ModelFrame {
    /** A choice at a row, with the outcomes that the row leaves open. */
    record Unit(int row, OutcomeSet choice, List<Integer> wanted) {}

    final List<Unit> units = new ArrayList<>();

    /** The rows that mean no outcome, as their time is not an occasion's, with the reason. */
    final Map<Integer, String> unmatched = new LinkedHashMap<>();

    private final ModelFrame given;
    private final OutcomeLayout shape;
    private final List<OutcomeSet> choices;
    private final int placesPerUnit;
    private final Map<String, Variable> naming = new HashMap<>();
    private final Optional<String> spreadOver;
    private final Map<String, Integer> rowOfLabel = new HashMap<>();

    /** Takes the rows, and the same with the variables that follow from theirs. */
    OutcomeFrame(
            ModelFrame given,
            ModelFrame completed,
            OutcomeLayout shape,
            List<OutcomeSet> choices,
            Optional<String> spreadOver) {
        this.given = given;
        this.shape = shape;
        this.choices = choices;
        this.spreadOver = spreadOver;
        placesPerUnit = outcomes() - (isMultinomial() ? 1 : 0);
        for (String key : keys()) {
            Optional.ofNullable(completed.variable(key)).ifPresent(variable -> naming.put(key, variable));
        }
        Map<Map<String, String>, List<Unit>> known = new HashMap<>();
        for (int row = 0; row < given.rows(); row++) {
            int at = row;
            Map<String, String> named = named(row);
            List<Unit> matches = known.computeIfAbsent(named, this::matches);
            matches.forEach(match -> units.add(new Unit(at, match.choice, match.wanted)));
            if (matches.isEmpty()) {
                unmatched.put(row, whyUnmatched(row, named));
            }
            spreadOver.map(named::get).ifPresent(label -> rowOfLabel.put(label, at));
        }
    }

    int outcomes() {
        return choices.getFirst().outcomes().size();
    }

    boolean isMultinomial() {
        return choices.getFirst().reference() != OutcomeSet.NONE;
    }

    /** Returns the variables that tell outcomes apart. */
    List<String> keys() {
        return List.copyOf(choices.getFirst().outcomes().getFirst().keySet());
    }

    private List<String> labels(String key) {
        return choices.stream()
                .flatMap(choice -> choice.outcomes().stream())
                .map(outcome -> Objects.requireNonNull(outcome.get(key)))
                .distinct()
                .toList();
    }

    /** Returns what a row says of its outcome. */
    Map<String, String> named(int row) {
        Map<String, String> named = new HashMap<>();
        naming.forEach((key, variable) -> {
            if (!variable.isMissing(row)) {
                named.put(key, VariableViews.label(variable, row));
            }
        });
        return named;
    }

    private List<Unit> matches(Map<String, String> named) {
        return choices.stream()
                .map(choice -> new Unit(
                        0,
                        choice,
                        IntStream.range(0, outcomes())
                                .filter(i -> choice.outcomes().get(i).entrySet().containsAll(named.entrySet()))
                                .boxed()
                                .toList()))
                .filter(unit -> !unit.wanted.isEmpty())
                .toList();
    }

    /** Refuses the row, unless only its time is at fault. */
    private String whyUnmatched(int row, Map<String, String> named) {
        String why = "";
        for (String key : keys()) {
            if (named.containsKey(key) && !labels(key).contains(named.get(key))) {
                why = given.location(row) + ": " + key + " is \"" + named.get(key) + "\", but the study has only "
                        + FactorLevels.listed(labels(key)) + ".";
                if (!shape.timeVariables().contains(key)) {
                    throw new InputException(why);
                }
            }
        }
        return why;
    }

    /** Returns what the rows lack, if each label of some variable needs a row of its own. */
    Optional<String> whyNotSpread() {
        return spreadOver
                .filter(key -> given.rows() != labels(key).size()
                        || !rowOfLabel.keySet().containsAll(labels(key)))
                .map(key -> "it depends on the covariates at every " + key + ", so it needs a column " + key
                        + " and exactly one row for each of " + FactorLevels.listed(labels(key)));
    }

    /** Returns the place of a unit's outcome, or −1 for its reference. */
    int place(int unit, int outcome) {
        int reference = units.get(unit).choice.reference();
        return outcome == reference
                ? -1
                : unit * placesPerUnit + (isMultinomial() && outcome > reference ? outcome - 1 : outcome);
    }

    int unit(int place) {
        return place / placesPerUnit;
    }

    private Map<String, String> outcome(int place) {
        OutcomeSet choice = units.get(unit(place)).choice;
        int among = place % placesPerUnit;
        return choice.outcomes().get(isMultinomial() && among >= choice.reference() ? among + 1 : among);
    }

    /** Returns the row that a place has its covariates from. */
    int source(int place) {
        int own = units.get(unit(place)).row;
        return spreadOver.isEmpty()
                ? own
                : rowOfLabel.getOrDefault(outcome(place).get(spreadOver.get()), own);
    }

    @Override
    public int rows() {
        return units.size() * placesPerUnit;
    }

    /** Where the outcomes are times, what the rows say of time has only named one of them. */
    private boolean hides(String name) {
        return shape.timeVariables().contains(name) && keys().stream().anyMatch(shape.timeVariables()::contains);
    }

    @Override
    public List<String> names() {
        return Stream.concat(given.names().stream().filter(name -> !hides(name)), keys().stream())
                .distinct()
                .toList();
    }

    @Override
    public @Nullable Variable variable(String name) {
        if (keys().contains(name)) {
            List<String> labels = labels(name);
            return new CodedLabels(
                    labels, place -> labels.indexOf(outcome(place).get(name)));
        }
        Variable variable = hides(name) ? null : given.variable(name);
        return variable == null ? null : VariableViews.atRows(variable, this::source);
    }

    @Override
    public String whyMissing(int place, String name) {
        return given.whyMissing(source(place), name);
    }

    @Override
    public String location(int place) {
        return given.location(source(place));
    }
}
