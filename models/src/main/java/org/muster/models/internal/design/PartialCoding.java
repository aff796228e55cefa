package org.muster.models.internal.design;

import java.io.Serializable;
import java.util.Arrays;
import java.util.BitSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.Set;
import java.util.TreeSet;
import java.util.function.BinaryOperator;
import java.util.stream.Collectors;
import java.util.stream.IntStream;
import java.util.stream.Stream;
import org.muster.models.Coding;
import org.muster.models.internal.coding.CovariateCoder;
import org.muster.models.internal.coding.CovariateValues;
import org.muster.models.internal.coding.FormulaVariables;
import org.muster.models.internal.coding.RowErrorHandler;
import org.muster.models.internal.coding.Standardisation;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.Formula;
import org.muster.models.internal.formula.FormulaFunction;
import org.muster.models.internal.frame.FactorLevels;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.frame.VariableScope;

/**
 * A parameter's {@link Coding} in the making, when its rows are in parts. Each part is drafted, and the drafts are
 * added up. That settles the levels and scaling, and so the parts can then say which columns they fill.
 *
 * @param rows how many are free
 * @param cells for each term, those that some row fills; there are no terms until the parts have been asked
 */
public record PartialCoding(
        long rows,
        Map<String, List<String>> levels,
        Map<String, RunningMoments> scales,
        Map<String, RunningMoments> ranges,
        List<TreeSet<Long>> cells)
        implements Serializable {
    private static final Set<FormulaFunction> LEARNING =
            Set.of(FormulaFunction.SCALE, FormulaFunction.FACTOR, FormulaFunction.AS_FACTOR);

    /** Some numbers' count, extremes, mean and sum of squared deviations. */
    record RunningMoments(long count, double min, double max, double mean, double squares) implements Serializable {
        /** Adds by the formula of Chan, Golub and LeVeque. */
        RunningMoments plus(RunningMoments other) {
            long all = count + other.count;
            double gap = other.mean - mean;
            double share = (double) other.count / all;
            return new RunningMoments(
                    all,
                    Math.min(min, other.min),
                    Math.max(max, other.max),
                    mean + gap * share,
                    squares + other.squares + gap * gap * count * share);
        }
    }

    /** Refuses a formula that one round of drafts cannot settle. */
    public static void requirePartitionable(Formula formula) {
        if (!formula.terms().effects().isEmpty()) {
            throw formula.source()
                    .error(
                            "partitioned data cannot have random effects. Make them fixed effects, as in factor(period).");
        }
        if (formula.terms().inputs().stream().anyMatch(PartialCoding::learnsFromScaled)) {
            throw formula.source()
                    .error(
                            "with partitioned data, scale() cannot be inside scale() or factor(). Compute the column first.");
        }
    }

    private static boolean learnsFromScaled(Expression expression) {
        if (expression instanceof Expression.Call call && LEARNING.contains(call.function())) {
            return CovariateCoder.scaleArguments(call.argument()).findAny().isPresent();
        }
        return FormulaVariables.operands(expression).anyMatch(PartialCoding::learnsFromScaled);
    }

    /** Drafts the levels and scaling of one part. */
    public static PartialCoding of(Parameter parameter, ModelFrame frame) {
        VariableScope scope = parameter.scope(frame);
        BitSet free = free(parameter, scope);
        CovariateValues.checkPresent(parameter.formula(), scope, free, RowErrorHandler.THROW);
        CovariateCoder coder = CovariateCoder.learn(parameter.formula(), scope, free, false);
        CovariateRanges extent = CovariateRanges.of(parameter, scope, free);
        int rows = free.cardinality();
        Map<String, RunningMoments> scales = new LinkedHashMap<>();
        coder.moments()
                .forEach((argument, moments) -> scales.put(
                        argument.toString(),
                        new RunningMoments(
                                rows,
                                Double.NaN,
                                Double.NaN,
                                moments.mean(),
                                rows == 1 ? 0 : (rows - 1) * Math.pow(moments.deviation(), 2))));
        Map<String, RunningMoments> ranges = new LinkedHashMap<>();
        extent.ranges()
                .forEach((name, range) ->
                        ranges.put(name, new RunningMoments(rows, range.min(), range.max(), range.mean(), Double.NaN)));
        return new PartialCoding(rows, extent.levelsWith(coder), scales, ranges, List.of());
    }

    private static BitSet free(Parameter parameter, VariableScope scope) {
        return FixedRows.of(parameter, scope, RowErrorHandler.THROW, RowErrorHandler.THROW)
                .free();
    }

    /** Returns the draft of two parts together. */
    public PartialCoding plus(PartialCoding other) {
        return new PartialCoding(
                rows + other.rows,
                merged(
                        levels,
                        other.levels,
                        (some, more) -> FactorLevels.sorted(
                                Stream.concat(some.stream(), more.stream()).toList())),
                merged(scales, other.scales, RunningMoments::plus),
                merged(ranges, other.ranges, RunningMoments::plus),
                cells);
    }

    private static <T> Map<String, T> merged(Map<String, T> some, Map<String, T> others, BinaryOperator<T> sum) {
        Map<String, T> all = new LinkedHashMap<>(some);
        others.forEach((key, value) -> all.merge(key, value, sum));
        return all;
    }

    /** Returns this draft of the whole, with the cells that one part fills. */
    public PartialCoding withCellsOf(Parameter parameter, ModelFrame frame) {
        if (rows == 0) {
            return this;
        }
        VariableScope scope = parameter.scope(frame);
        BitSet free = free(parameter, scope);
        CovariateCoder coder = coder(parameter);
        DesignColumns columns = DesignColumns.learn(
                coder.terms(), coder.read(scope, free, RowErrorHandler.THROW), free, coder.source());
        return withCells(columns.blocks().stream()
                .map(block -> Arrays.stream(block.cells().keys()).boxed()));
    }

    /** Returns this draft of the whole, with the cells of another part too. */
    public PartialCoding plusCells(PartialCoding other) {
        return withCells(IntStream.range(0, cells.size())
                .mapToObj(term -> Stream.concat(cells.get(term).stream(), other.cells.get(term).stream())));
    }

    private PartialCoding withCells(Stream<Stream<Long>> byTerm) {
        return new PartialCoding(
                rows,
                levels,
                scales,
                ranges,
                byTerm.map(term -> term.collect(Collectors.toCollection(TreeSet::new)))
                        .toList());
    }

    /** Returns the coding of the whole, once it is filled, unless the parameter has no free row. */
    public Optional<Coding> coding(Parameter parameter) {
        return rows == 0
                ? Optional.empty()
                : Optional.of(coding(
                        parameter, DesignColumns.of(coder(parameter), cells).names()));
    }

    private CovariateCoder coder(Parameter parameter) {
        return CovariateCoder.restore(parameter.formula(), coding(parameter, List.of()));
    }

    private Coding coding(Parameter parameter, List<String> columns) {
        Map<String, Coding.Scale> standards = new LinkedHashMap<>();
        scales.forEach((argument, spread) -> {
            Standardisation moments = CovariateCoder.usable(
                    parameter.formula().source(),
                    argument,
                    new Standardisation(spread.mean, Math.sqrt(spread.squares / (spread.count - 1))));
            standards.put(argument, new Coding.Scale(moments.mean(), moments.deviation()));
        });
        Map<String, Coding.Range> extents = new LinkedHashMap<>();
        ranges.forEach((name, spread) -> extents.put(name, new Coding.Range(spread.min, spread.mean, spread.max)));
        return new Coding(
                parameter.name(),
                parameter.formula().toString(),
                columns.stream().map(column -> parameter.name() + ":" + column).toList(),
                levels,
                standards,
                extents,
                Map.of());
    }
}
