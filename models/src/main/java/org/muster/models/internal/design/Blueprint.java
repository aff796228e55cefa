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
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.Fix;
import org.muster.models.internal.formula.Frame;
import org.muster.models.internal.formula.Scope;

/** What a parameter's coefficients mean: all that it takes to write its predictor for any rows. Immutable. */
public final class Blueprint {
    /**
     * A predictor for as many rows as have one.
     *
     * @param free the rows that have one from the formula
     * @param faults the rows that have none, in which the predictor means nothing, with the reason
     */
    public record Attempt(Predictor predictor, BitSet free, SortedMap<Integer, Supplier<String>> faults) {}

    final Parameter parameter;
    final int firstCoefficient;
    final Coder coder;
    final Columns columns;
    final List<RandomEffect> effects;

    Blueprint(Parameter parameter, int firstCoefficient, Coder coder, Columns columns, List<RandomEffect> effects) {
        this.parameter = parameter;
        this.firstCoefficient = firstCoefficient;
        this.coder = coder;
        this.columns = columns;
        this.effects = effects;
    }

    /** Learns from the rows that are not fixed, in which no variable is missing. */
    static Blueprint learn(Parameter parameter, Coder coder, Covariates values, Scope scope, BitSet free, int first) {
        Columns columns = Columns.learn(coder.terms(), values, free, coder.source());
        return new Blueprint(
                parameter,
                first,
                coder,
                columns,
                RandomEffects.learn(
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
    public static Blueprint restore(Parameter parameter, Coding coding, int first) {
        Coder coder = Coder.restore(parameter.formula(), coding);
        List<String> names = coding.coefficients();
        Columns columns = Columns.restore(coder, parameter.name() + ":", names);
        int size = columns.names().size();
        var blueprint =
                new Blueprint(parameter, first, coder, columns, RandomEffects.restore(coder, coding, size, first));
        if (blueprint.size() < names.size()) {
            throw coder.unsuited("the formula has no place for the coefficient " + names.get(blueprint.size()));
        }
        return blueprint;
    }

    /** Returns a restored blueprint whose random effects have the spread that they have in these rows. */
    Blueprint measuredIn(Scope scope, BitSet rows) {
        List<RandomEffect> measured = effects.stream()
                .map(effect -> effect.measuredIn(scope, rows, false))
                .toList();
        return new Blueprint(parameter, firstCoefficient, coder, columns, measured);
    }

    /** Returns what it takes to restore this one, with a description of the rows that it was learnt from. */
    Coding coding(Extent extent) {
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
                RandomEffects.byDeviation(effects));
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
    public Blueprint keeping(List<RandomEffect> kept) {
        Parameter rest = parameter.withoutEffects();
        return new Blueprint(rest, firstCoefficient, coder.of(rest.formula()), columns, kept);
    }

    /** Returns this blueprint with other fixes. */
    public Blueprint fixedBy(List<Fix> fixes) {
        var refixed = new Parameter(parameter.name(), parameter.link(), parameter.formula(), fixes);
        return new Blueprint(refixed, firstCoefficient, coder, columns, effects);
    }

    /**
     * Returns the predictor for some rows.
     *
     * @throws InputException if a variable is unknown, or if any row is {@link #unpredictable}
     */
    public Predictor predictor(Frame frame) {
        return predict(frame, Faults.THROWN, new BitSet());
    }

    /**
     * Returns the rows that have no predictor: those with a value that is missing or not finite, and those that need a
     * level or a column that the fitted rows did not have. That holds for a random effect's levels too: to take a new
     * one as 0 would claim to know it.
     */
    public BitSet unpredictable(Frame frame) {
        BitSet rows = new BitSet();
        predict(frame, Faults.collectedIn(rows), new BitSet());
        return rows;
    }

    /**
     * Returns the predictor for the rows that are not {@link #unpredictable}.
     *
     * @param isExcused tells the variables whose factors may have unknown levels
     * @throws InputException if any other factor has one
     */
    public Attempt attempt(Frame frame, Predicate<String> isExcused) {
        SortedMap<Integer, Supplier<String>> found = new TreeMap<>();
        Faults faults = new Faults() {
            @Override
            public void report(int row, Supplier<String> message) {
                found.put(row, message);
            }

            @Override
            public Faults ofLevels(List<Expression> factors) {
                return factors.stream()
                                .flatMap(factor -> factor.names().stream())
                                .anyMatch(isExcused)
                        ? this
                        : THROWN;
            }
        };
        BitSet free = new BitSet();
        return new Attempt(predict(frame, faults, free), free, found);
    }

    /** Returns the rows of a frame that no fix holds in. */
    public BitSet freeRows(Frame frame) {
        return FixedRows.of(parameter, Scope.forPrediction(frame), Faults.THROWN, Faults.THROWN)
                .free();
    }

    /** Also marks the rows that the formula gives a value. */
    private Predictor predict(Frame frame, Faults faults, BitSet free) {
        Scope scope = Scope.forPrediction(frame);
        FixedRows fixed = FixedRows.of(parameter, scope, faults, faults);
        Assembly assembly = new Assembly(frame, fixed, coder.source(), faults);
        if (fixed.free().isEmpty()) {
            return assembly.fixedOnly();
        }
        Covariates.screenMissing(coder.terms().needed(), scope, fixed.free(), faults);
        Covariates.screenMissing(effects.stream().flatMap(RandomEffect::inputs).toList(), scope, fixed.free(), faults);
        Predictor rest = assembly.predictor(columns, coder.read(scope, fixed.free(), faults), firstCoefficient);
        Predictor whole = plusEffects(rest, scope, fixed.free(), faults);
        free.or(fixed.free());
        return whole;
    }

    Predictor plusEffects(Predictor rest, Scope scope, BitSet rows, Faults faults) {
        List<Term> terms =
                effects.stream().map(effect -> effect.term(scope, rows, faults)).toList();
        return terms.isEmpty() ? rest : rest.plus(new Predictor(rest.rows(), null, terms));
    }
}
