package org.muster.models.internal.predict;

import static java.util.stream.Collectors.groupingBy;
import static java.util.stream.Collectors.joining;
import static java.util.stream.Collectors.mapping;
import static java.util.stream.Collectors.toList;

import java.util.HashMap;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Objects;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.data.internal.table.CodedLabels;
import org.muster.data.internal.table.Variable;
import org.muster.models.Coding;
import org.muster.models.Curve;
import org.muster.models.Prediction;
import org.muster.models.internal.coding.Factors;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.FormulaTerms;
import org.muster.models.internal.formula.RNumberFormat;
import org.muster.models.internal.frame.ModelFrame;

/** A parameter's curves, predicted at rows that are made up from the ranges and levels in its coding. */
final class CovariateCurves {
    private static final int POINTS = 41;
    private static final int MOST_COMBINATIONS = 12;

    private final PredictionTarget target;
    private final FittedFormula formula;
    private final FormulaTerms terms;
    private final Map<String, Coding.Range> ranges;

    /** The levels of each variable that serves as a factor, other than those that the model itself varies. */
    private final Map<String, List<String>> factors = new LinkedHashMap<>();

    CovariateCurves(PredictionTarget target) {
        this.target = target;
        formula = target.formulas().getFirst();
        terms = formula.parameter().withoutEffects().formula().terms();
        ranges = formula.coding().ranges();
        for (Expression input : terms.inputs()) {
            for (String name : input.names()) {
                Expression key = Factors.variable(input).isPresent() ? input : new Expression.Name(name);
                factors.computeIfAbsent(name, _ -> formula.coding().levels().get(key.toString()));
            }
        }
        ModelFrame none = new Grid(Map.of());
        new OutcomeFrame(target, none, none).keys().forEach(factors::remove);
    }

    Stream<Curve> all() {
        return terms.covariates().stream()
                .flatMap(covariate -> covariate.names().stream())
                .distinct()
                .filter(name -> ranges.containsKey(name) && !factors.containsKey(name))
                .filter(name -> range(name).min() < range(name).max())
                .flatMap(name -> settings().stream().flatMap(setting -> along(name, setting)));
    }

    private Coding.Range range(String name) {
        return Objects.requireNonNull(ranges.get(name));
    }

    /** Returns every combination of levels, or only the references if there are too many. */
    private List<Map<String, String>> settings() {
        boolean areFew =
                factors.values().stream().mapToDouble(List::size).reduce(1, (a, b) -> a * b) <= MOST_COMBINATIONS;
        List<Map<String, String>> settings = List.of(Map.of());
        for (var factor : factors.entrySet()) {
            settings = settings.stream()
                    .flatMap(setting -> factor.getValue().stream()
                            .limit(areFew ? MOST_COMBINATIONS : 1)
                            .map(level -> with(setting, factor.getKey(), level)))
                    .toList();
        }
        return settings;
    }

    private static Map<String, String> with(Map<String, String> setting, String name, String level) {
        Map<String, String> longer = new LinkedHashMap<>(setting);
        longer.put(name, level);
        return longer;
    }

    private Stream<Curve> along(String name, Map<String, String> setting) {
        Coding.Range range = range(name);
        Variable.Numbers x = row -> {
            double share = row / (POINTS - 1.0);
            return (1 - share) * range.min() + share * range.max();
        };
        Map<String, Variable> columns = new HashMap<>();
        ranges.forEach((other, its) -> columns.put(other, (Variable.Numbers) _ -> its.mean()));
        setting.forEach((factor, level) -> columns.put(factor, constant(factor, level)));
        columns.put(name, x);
        ModelFrame grid = new Grid(columns);
        OutcomeFrame expanded = new OutcomeFrame(target, grid, grid);
        var predicted =
                new PredictedValues(target, List.of(formula.typicalIn(expanded)), expanded, expanded, _ -> true);
        Map<String, List<Curve.Point>> byOutcome = predicted.values((_, _) -> "").stream()
                .filter(value -> !value.isFixed())
                .collect(groupingBy(
                        Prediction::levels,
                        LinkedHashMap::new,
                        mapping(value -> new Curve.Point(x.at(value.row()), value), toList())));
        return byOutcome.entrySet().stream()
                .map(curve -> new Curve(
                        target.name(), target.meaning(), name, label(setting, curve.getKey()), curve.getValue()));
    }

    private Variable constant(String factor, String level) {
        double number = formula.readsText(factor) ? Double.NaN : RNumberFormat.parse(level);
        return Double.isNaN(number) ? new CodedLabels(List.of(level), _ -> 0) : (Variable.Numbers) _ -> number;
    }

    private static String label(Map<String, String> setting, String outcome) {
        return Stream.concat(
                        setting.entrySet().stream().map(level -> level.getKey() + " = " + level.getValue()),
                        Stream.of(outcome).filter(text -> !text.isEmpty()))
                .collect(joining(", "));
    }

    private record Grid(Map<String, Variable> columns) implements ModelFrame {
        @Override
        public int rows() {
            return POINTS;
        }

        @Override
        public List<String> names() {
            return List.copyOf(columns.keySet());
        }

        @Override
        public @Nullable Variable variable(String name) {
            return columns.get(name);
        }

        @Override
        public String whyMissing(int row, String name) {
            return location(row) + " has no " + name + ".";
        }

        @Override
        public String location(int row) {
            return "Point " + (row + 1) + " of a curve";
        }
    }
}
