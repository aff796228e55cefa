package org.muster.models.internal.predict;

import java.util.ArrayList;
import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.Optional;
import java.util.function.IntPredicate;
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
 * Rows of covariates, expanded to all that a parameter must be computed at. Each given row has a <em>unit</em> for each
 * set of outcomes that it may mean, and a unit has an expanded row for each outcome but the reference.
 */
final class OutcomeFrame implements ModelFrame {
    /** A set of outcomes at a given row, with the outcomes that the row leaves open. */
    record Unit(int row, OutcomeSet set, List<Integer> wanted) {}

    final List<Unit> units = new ArrayList<>();

    /** The rows that mean no outcome, as their time is not an occasion's, with the reason. */
    final Map<Integer, String> unmatched = new LinkedHashMap<>();

    private final ModelFrame given;
    private final OutcomeLayout layout;
    private final List<OutcomeSet> outcomeSets;
    private final int rowsPerUnit;
    private final Map<String, Variable> outcomeVariables = new HashMap<>();
    private final Optional<String> variableWithOwnRows;
    private final Map<String, Integer> rowOfLabel = new HashMap<>();

    /** Takes the rows, and the same with the variables that follow from theirs. */
    OutcomeFrame(PredictionTarget target, ModelFrame given, ModelFrame completed) {
        this.given = given;
        layout = target.layout();
        outcomeSets = layout.outcomeSets(
                target.names(parameter -> parameter.withoutEffects().names()));
        variableWithOwnRows = layout.variableWithOwnRows(
                target.names(parameter -> parameter.formula().rightSide().names()));
        rowsPerUnit = outcomes() - (isMultinomial() ? 1 : 0);
        for (String key : keys()) {
            Optional.ofNullable(completed.variable(key)).ifPresent(variable -> outcomeVariables.put(key, variable));
        }
        Map<Map<String, String>, List<Unit>> known = new HashMap<>();
        for (int row = 0; row < given.rows(); row++) {
            int at = row;
            Map<String, String> named = named(row);
            List<Unit> matches = known.computeIfAbsent(named, this::matches);
            matches.forEach(match -> units.add(new Unit(at, match.set, match.wanted)));
            if (matches.isEmpty()) {
                unmatched.put(row, whyUnmatched(row, named));
            }
            variableWithOwnRows.map(named::get).ifPresent(label -> rowOfLabel.put(label, at));
        }
    }

    int outcomes() {
        return outcomeSets.getFirst().outcomes().size();
    }

    boolean isMultinomial() {
        return outcomeSets.getFirst().reference() != OutcomeSet.NONE;
    }

    /** Returns the variables that tell outcomes apart. */
    List<String> keys() {
        return List.copyOf(outcomeSets.getFirst().outcomes().getFirst().keySet());
    }

    private List<String> labels(String key) {
        return outcomeSets.stream()
                .flatMap(set -> set.outcomes().stream())
                .map(outcome -> Objects.requireNonNull(outcome.get(key)))
                .distinct()
                .toList();
    }

    /** Returns what a row says of its outcome. */
    Map<String, String> named(int row) {
        Map<String, String> named = new HashMap<>();
        outcomeVariables.forEach((key, variable) -> {
            if (!variable.isMissing(row)) {
                named.put(key, VariableViews.label(variable, row));
            }
        });
        return named;
    }

    private List<Unit> matches(Map<String, String> named) {
        List<Unit> matches = new ArrayList<>();
        for (OutcomeSet set : outcomeSets) {
            IntPredicate isWanted = i -> set.outcomes().get(i).entrySet().containsAll(named.entrySet());
            matches.add(new Unit(
                    0,
                    set,
                    IntStream.range(0, outcomes()).filter(isWanted).boxed().toList()));
        }
        matches.removeIf(unit -> unit.wanted.isEmpty());
        return matches;
    }

    /** Refuses the row, unless only its time is at fault. */
    private String whyUnmatched(int row, Map<String, String> named) {
        String why = "";
        for (String key : keys()) {
            if (named.containsKey(key) && !labels(key).contains(named.get(key))) {
                why = given.location(row) + ": " + key + " is \"" + named.get(key) + "\", but the study has only "
                        + FactorLevels.listed(labels(key)) + ".";
                if (!layout.timeVariables().contains(key)) {
                    throw new InputException(why);
                }
            }
        }
        return why;
    }

    /** Returns what the rows lack, if each label of some variable needs a row of its own. */
    Optional<String> whyRowsAreLacking() {
        return variableWithOwnRows
                .filter(key -> given.rows() != labels(key).size()
                        || !rowOfLabel.keySet().containsAll(labels(key)))
                .map(key -> "it depends on the covariates at every " + key + ", so it needs a column " + key
                        + " and exactly one row for each of " + FactorLevels.listed(labels(key)));
    }

    /** Returns the expanded row of a unit's outcome, or −1 for its reference. */
    int rowOf(int unit, int outcome) {
        int reference = units.get(unit).set.reference();
        return outcome == reference
                ? -1
                : unit * rowsPerUnit + (isMultinomial() && outcome > reference ? outcome - 1 : outcome);
    }

    int unit(int index) {
        return index / rowsPerUnit;
    }

    private Map<String, String> outcome(int index) {
        OutcomeSet set = units.get(unit(index)).set;
        int among = index % rowsPerUnit;
        return set.outcomes().get(isMultinomial() && among >= set.reference() ? among + 1 : among);
    }

    /** Returns the given row that an expanded one has its covariates from. */
    int source(int index) {
        int own = units.get(unit(index)).row;
        return variableWithOwnRows.isEmpty()
                ? own
                : rowOfLabel.getOrDefault(outcome(index).get(variableWithOwnRows.get()), own);
    }

    @Override
    public int rows() {
        return units.size() * rowsPerUnit;
    }

    /** Where the outcomes are times, what the rows say of time has only named one of them. */
    private boolean hides(String name) {
        return layout.timeVariables().contains(name) && keys().stream().anyMatch(layout.timeVariables()::contains);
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
                    labels, index -> labels.indexOf(outcome(index).get(name)));
        }
        Variable variable = hides(name) ? null : given.variable(name);
        return variable == null ? null : VariableViews.atRows(variable, this::source);
    }

    @Override
    public String whyMissing(int index, String name) {
        return given.whyMissing(source(index), name);
    }

    @Override
    public String location(int index) {
        return given.location(source(index));
    }
}
