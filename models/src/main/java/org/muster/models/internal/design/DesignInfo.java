package org.muster.models.internal.design;

import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.SortedMap;
import java.util.TreeMap;
import java.util.function.Predicate;
import java.util.function.Supplier;
import java.util.stream.Stream;
import org.muster.data.InputException;
import org.muster.hmm.internal.predictor.Predictor;
import org.muster.hmm.internal.predictor.Term;
import org.muster.models.Coding;
import org.muster.models.internal.coding.CovariateCoder;
import org.muster.models.internal.coding.CovariateValues;
import org.muster.models.internal.coding.RowErrorHandler;
import org.muster.models.internal.effects.RandomEffect;
import org.muster.models.internal.effects.RandomEffectLevels;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.Fix;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.frame.VariableScope;

/** What a parameter's coefficients mean: all that it takes to write its predictor for any rows. Immutable. */
public final class DesignInfo {
    /**
     * A predictor for as many rows as have one.
     *
     * @param free the rows that have one from the formula
     * @param faults the rows that have none, in which the predictor means nothing, with the reason
     */
    public record PartialPredictor(Predictor predictor, BitSet free, SortedMap<Integer, Supplier<String>> faults) {}

    final Parameter parameter;
    final int firstCoefficient;
    final CovariateCoder coder;
    final DesignColumns columns;
    final List<RandomEffect> effects;

    DesignInfo(
            Parameter parameter,
            int firstCoefficient,
            CovariateCoder coder,
            DesignColumns columns,
            List<RandomEffect> effects) {
        this.parameter = parameter;
        this.firstCoefficient = firstCoefficient;
        this.coder = coder;
        this.columns = columns;
        this.effects = effects;
    }

    /** Learns from the rows that are not fixed, in which no variable is missing. */
    static DesignInfo learn(
            Parameter parameter,
            CovariateCoder coder,
            CovariateValues values,
            VariableScope scope,
            BitSet free,
            int first) {
        DesignColumns columns = DesignColumns.learn(coder.terms(), values, free, coder.source());
        return new DesignInfo(
                parameter,
                first,
                coder,
                columns,
                RandomEffectLevels.learn(
                        parameter.name(),
                        coder,
                        scope,
                        free,
                        first + columns.names().size()));
    }

    /**
     * Restores what was learnt from other rows.
     *
     * @throws InputException if the coding is not one of this parameter's formula
     */
    public static DesignInfo restore(Parameter parameter, Coding coding, int first) {
        CovariateCoder coder = CovariateCoder.restore(parameter.formula(), coding);
        List<String> names = coding.coefficients();
        DesignColumns columns = DesignColumns.restore(coder, parameter.name() + ":", names);
        int size = columns.names().size();
        var blueprint = new DesignInfo(
                parameter, first, coder, columns, RandomEffectLevels.restore(coder, coding, size, first));
        if (blueprint.size() < names.size()) {
            throw coder.mismatch("the formula has no place for the coefficient " + names.get(blueprint.size()));
        }
        return blueprint;
    }

    /** Returns a restored blueprint whose random effects have the spread that they have in these rows. */
    DesignInfo measuredIn(VariableScope scope, BitSet rows) {
        List<RandomEffect> measured = effects.stream()
                .map(effect -> effect.measuredIn(scope, rows, false))
                .toList();
        return new DesignInfo(parameter, firstCoefficient, coder, columns, measured);
    }

    /** Returns what it takes to restore this one, with a description of the rows that it was learnt from. */
    Coding coding(CovariateRanges extent) {
        Map<String, Coding.Scale> scales = new LinkedHashMap<>();
        coder.moments()
                .forEach((argument, moments) ->
                        scales.put(argument.toString(), new Coding.Scale(moments.mean(), moments.deviation())));
        return new Coding(
                parameter.name(),
                parameter.formula().toString(),
                names(),
                extent.levelsWith(coder),
                scales,
                extent.ranges(),
                RandomEffectLevels.byDeviation(effects));
    }

    List<String> names() {
        return Stream.concat(
                        columns.names().stream().map(column -> parameter.name() + ":" + column),
                        effects.stream().flatMap(effect -> effect.names().stream()))
                .toList();
    }

    int size() {
        return columns.names().size()
                + effects.stream().mapToInt(RandomEffect::levels).sum();
    }

    public Parameter parameter() {
        return parameter;
    }

    public List<RandomEffect> effects() {
        return effects;
    }

    /** Returns this blueprint with all other random effects at 0. It reads none of their variables. */
    public DesignInfo withEffects(List<RandomEffect> kept) {
        Parameter rest = parameter.withoutEffects();
        return new DesignInfo(rest, firstCoefficient, coder.of(rest.formula()), columns, kept);
    }

    /** Returns this blueprint with other fixes. */
    public DesignInfo withFixes(List<Fix> fixes) {
        var refixed = new Parameter(parameter.name(), parameter.link(), parameter.formula(), fixes);
        return new DesignInfo(refixed, firstCoefficient, coder, columns, effects);
    }

    /**
     * Returns the predictor for some rows.
     *
     * @throws InputException if a variable is unknown, or if any row is {@link #unpredictable}
     */
    public Predictor predictor(ModelFrame frame) {
        return predict(frame, RowErrorHandler.THROW, new BitSet());
    }

    /**
     * Returns the rows that have no predictor: those with a value that is missing or not finite, and those that need a
     * level or a column that the fitted rows did not have. That holds for a random effect's levels too: to take a new
     * one as 0 would claim to know it.
     */
    public BitSet unpredictable(ModelFrame frame) {
        BitSet rows = new BitSet();
        predict(frame, RowErrorHandler.collectedIn(rows), new BitSet());
        return rows;
    }

    /**
     * Returns the predictor for the rows that are not {@link #unpredictable}.
     *
     * @param isExcused tells the variables whose factors may have unknown levels
     * @throws InputException if any other factor has one
     */
    public PartialPredictor partialPredictor(ModelFrame frame, Predicate<String> isExcused) {
        SortedMap<Integer, Supplier<String>> found = new TreeMap<>();
        RowErrorHandler faults = new RowErrorHandler() {
            @Override
            public void report(int row, Supplier<String> message) {
                found.put(row, message);
            }

            @Override
            public RowErrorHandler forUnknownLevels(List<Expression> factors) {
                return factors.stream()
                                .flatMap(factor -> factor.names().stream())
                                .anyMatch(isExcused)
                        ? this
                        : THROW;
            }
        };
        BitSet free = new BitSet();
        return new PartialPredictor(predict(frame, faults, free), free, found);
    }

    /** Returns the rows of a frame that no fix holds in. */
    public BitSet freeRows(ModelFrame frame) {
        return FixedRows.of(parameter, VariableScope.forPrediction(frame), RowErrorHandler.THROW, RowErrorHandler.THROW)
                .free();
    }

    /** Also marks the rows that the formula gives a value. */
    private Predictor predict(ModelFrame frame, RowErrorHandler faults, BitSet free) {
        VariableScope scope = VariableScope.forPrediction(frame);
        FixedRows fixed = FixedRows.of(parameter, scope, faults, faults);
        PredictorBuilder assembly = new PredictorBuilder(frame, fixed, coder.source(), faults);
        if (fixed.free().isEmpty()) {
            return assembly.fixedOnly();
        }
        CovariateValues.screenMissing(coder.terms().inputs(), scope, fixed.free(), faults);
        CovariateValues.screenMissing(
                effects.stream().flatMap(RandomEffect::inputs).toList(), scope, fixed.free(), faults);
        Predictor rest = assembly.predictor(columns, coder.read(scope, fixed.free(), faults), firstCoefficient);
        Predictor whole = plusEffects(rest, scope, fixed.free(), faults);
        free.or(fixed.free());
        return whole;
    }

    Predictor plusEffects(Predictor rest, VariableScope scope, BitSet rows, RowErrorHandler faults) {
        List<Term> terms =
                effects.stream().map(effect -> effect.term(scope, rows, faults)).toList();
        return terms.isEmpty() ? rest : rest.plus(new Predictor(rest.rows(), null, terms));
    }
}
