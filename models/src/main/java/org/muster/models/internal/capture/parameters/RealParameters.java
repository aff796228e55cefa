package org.muster.models.internal.capture.parameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.Comparator;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.Set;
import java.util.function.Function;
import java.util.stream.IntStream;
import org.muster.data.internal.table.Variable;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.models.NaturalValue;
import org.muster.models.internal.capture.histories.OccasionTimes;
import org.muster.models.internal.design.Design;
import org.muster.models.internal.design.MultinomialLogit;
import org.muster.models.internal.design.Parameter;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.FormulaFunction;
import org.muster.models.internal.formula.RNumberFormat;
import org.muster.models.internal.frame.VariableViews;

/**
 * Lists a parameter's distinct values, as ecologists report them: by time, stratum and group, for an average animal.
 */
final class RealParameters {
    private final ParameterFrame frame;
    private final ParameterSpec spec;
    private final List<String> strata;
    private final OccasionTimes times;
    private final Set<String> averaged;

    private RealParameters(ParameterFrame frame, CaptureData data, Set<String> averaged) {
        this.frame = frame;
        this.spec = frame.patterns().spec();
        this.strata = spec.labels(data.strata());
        this.times = data.times();
        this.averaged = averaged;
    }

    /** Returns the values with every random effect at 0, so that their groups do not multiply the list. */
    static List<NaturalValue> of(
            CovariatePatterns fitted,
            Design whole,
            CaptureData data,
            Function<CovariatePatterns, ParameterFrame> frames) {
        Design design = whole.withoutEffects();
        Parameter parameter = fitted.parameter().withoutEffects();
        Map<String, Covariate> covariates = new LinkedHashMap<>(fitted.covariates);
        covariates.keySet().retainAll(parameter.names());
        Set<String> averaged = new HashSet<>();
        Map.copyOf(covariates)
                .forEach((name, covariate) -> mean(fitted, name, covariate).ifPresent(mean -> {
                    averaged.add(name);
                    covariates.put(name, new Covariate((Variable.Numbers) _ -> mean, (_, _, _, _) -> 0, false, false));
                }));
        // Survival is reported for one unit of time, so the intervals' lengths no longer tell groups apart.
        // Nor do an urn's draws.
        ParameterSpec spec = fitted.spec();
        ParameterSpec.Kind kind =
                spec.kind() == ParameterSpec.Kind.SURVIVAL || spec.kind() == ParameterSpec.Kind.CORRELATION
                        ? ParameterSpec.Kind.PROBABILITY
                        : spec.kind();
        CovariatePatterns patterns = new CovariatePatterns(
                new ParameterSpec(
                        spec.name(),
                        spec.meaning(),
                        kind,
                        spec.strata(),
                        spec.origin(),
                        spec.start(),
                        spec.stateVariables()),
                parameter,
                covariates,
                data.times());
        IntStream.range(0, fitted.count())
                .boxed()
                .sorted(Comparator.comparingInt(fitted::occasion).thenComparingInt(fitted::first))
                .forEach(pattern -> patterns.add(
                        fitted.row(pattern),
                        fitted.first(pattern),
                        fitted.occasion(pattern),
                        fitted.state(pattern),
                        1));
        ParameterFrame frame = frames.apply(patterns);
        // A formula such as log(abs(x)) can be undefined at the mean.
        return design.unpredictable(frame).isEmpty()
                ? new RealParameters(frame, data, averaged).list(design)
                : List.of();
    }

    /**
     * Returns the mean of a measurement of the animals. A 0/1 column and the argument of factor() are groups instead.
     */
    private static OptionalDouble mean(CovariatePatterns patterns, String name, Covariate covariate) {
        if (patterns.spec().deviate().equals(Optional.of(name))) {
            return OptionalDouble.of(0);
        }
        boolean isFactor = patterns.parameter().formula().terms().covariates().stream()
                .anyMatch(term -> term instanceof Expression.Call(FormulaFunction function, Expression argument)
                        && (function == FormulaFunction.FACTOR || function == FormulaFunction.AS_FACTOR)
                        && argument.names().contains(name));
        if (!covariate.isIndividual() || isFactor || !(patterns.values(covariate) instanceof Variable.Numbers values)) {
            return OptionalDouble.empty();
        }
        int[] patternsInUse = IntStream.range(0, patterns.count())
                .filter(pattern -> !values.isMissing(pattern))
                .toArray();
        if (Arrays.stream(patternsInUse)
                        .mapToDouble(values::at)
                        .distinct()
                        .limit(3)
                        .count()
                < 3) {
            return OptionalDouble.empty();
        }
        double sum = Arrays.stream(patternsInUse)
                .mapToDouble(pattern -> patterns.weight(pattern) * values.at(pattern))
                .sum();
        return OptionalDouble.of(
                sum / Arrays.stream(patternsInUse).mapToDouble(patterns::weight).sum());
    }

    private List<NaturalValue> list(Design design) {
        Predictor predictor = design.predictor(frame);
        BitSet free = design.freeRows(frame);
        List<NaturalValue> values = new ArrayList<>();
        if (spec.kind().isMultinomial()) {
            MultinomialLogit choices = frame.choices(predictor, free);
            IntStream.range(0, frame.allUnits() * frame.outcomes())
                    .filter(choices::isEstimated)
                    .forEach(i -> values.add(value(
                            i / frame.outcomes(),
                            i % frame.outcomes(),
                            (beta, gradient) -> choices.logit(i, beta, gradient))));
        } else {
            free.stream()
                    .forEach(row -> values.add(value(row, 0, (beta, gradient) -> {
                        predictor.pullBack(row, 1, gradient);
                        return predictor.value(row, beta);
                    })));
        }
        return values;
    }

    private NaturalValue value(int unit, int outcome, ReportedValue.Predicted predicted) {
        Map<String, String> levels = new LinkedHashMap<>();
        frame.patterns().covariates.forEach((name, covariate) -> {
            int at = frame.index(covariate, unit, outcome);
            if (!averaged.contains(name)
                    && at != VariableViews.NO_ROW
                    && !covariate.values().isMissing(at)) {
                levels.put(name, VariableViews.label(covariate.values(), at));
            }
        });
        if (spec.kind() == ParameterSpec.Kind.ENTRY) {
            levels.put("time", RNumberFormat.label(times.time(frame.occasion(unit, outcome))));
        }
        if (strata.size() > 1 && (frame.units > 1 || spec.kind().isMultinomial())) {
            levels.put(spec.stratumVariable(), strata.get(frame.stratum(unit, outcome)));
        }
        if (spec.kind() == ParameterSpec.Kind.MOVE) {
            levels.put(CovariateLookup.TO_STRATUM, strata.get(outcome));
        }
        return new ReportedValue(
                spec.name(),
                spec.meaning(),
                ReportedValue.levels(levels),
                !averaged.isEmpty(),
                spec.link()::inverse,
                predicted);
    }
}
