package org.muster.models.internal.effects;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.HashSet;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.Set;
import java.util.function.IntUnaryOperator;
import org.muster.data.InputException;
import org.muster.models.Coding;
import org.muster.models.internal.KeyIndex;
import org.muster.models.internal.coding.CovariateCoder;
import org.muster.models.internal.formula.RandomEffectTerm;
import org.muster.models.internal.frame.ExpressionEvaluator;
import org.muster.models.internal.frame.VariableScope;

/** Finds the levels of a formula's random effects, and the standard deviation of each: in rows, or in a coding. */
public final class RandomEffectLevels {
    private static final int UNKNOWN = -1;

    private RandomEffectLevels() {}

    /** Learns them from the free rows, and numbers their coefficients from the first. */
    public static List<RandomEffect> learn(
            String parameter, CovariateCoder coder, VariableScope scope, BitSet rows, int first) {
        List<RandomEffect> all = new ArrayList<>();
        int next = first;
        for (RandomEffectTerm effect :
                rows.isEmpty() ? List.<RandomEffectTerm>of() : coder.terms().effects()) {
            all.add(learn(new RandomEffect.Label(parameter, effect), coder, scope, rows, next));
            next += all.getLast().levels();
        }
        return distinct(all, coder);
    }

    private static RandomEffect learn(
            RandomEffect.Label label, CovariateCoder coder, VariableScope scope, BitSet rows, int first) {
        RandomEffectTerm effect = label.effect();
        ExpressionEvaluator evaluator = coder.evaluator(scope);
        GroupingFactor groups = new GroupingFactor(effect.groups(), evaluator, rows, coder.source());
        GroupingFactor by = new GroupingFactor(effect.by(), evaluator, rows, coder.source());
        List<String> deviations = by.labels().stream()
                .map(level -> label.deviation() + (effect.by().isEmpty() ? "" : "[" + level + "]"))
                .toList();
        List<String> names = groups.labels().stream().map(label::name).toList();
        int[] shares = deviationOfLevel(effect, groups, by, coder, scope, rows);
        return new RandomEffect(label, coder, first, names, deviations, shares).measuredIn(scope, rows, true);
    }

    /** Finds each level's standard deviation, which all its rows must agree on. */
    private static int[] deviationOfLevel(
            RandomEffectTerm effect,
            GroupingFactor groups,
            GroupingFactor by,
            CovariateCoder coder,
            VariableScope scope,
            BitSet rows) {
        ExpressionEvaluator evaluator = coder.evaluator(scope);
        IntUnaryOperator levelOf = groups.groups(evaluator, rows);
        IntUnaryOperator deviationOf = by.groups(evaluator, rows);
        int[] shares = new int[groups.size()];
        Arrays.fill(shares, UNKNOWN);
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            int level = levelOf.applyAsInt(row);
            int deviation = deviationOf.applyAsInt(row);
            if (level == KeyIndex.ABSENT || deviation == KeyIndex.ABSENT) {
                throw new InputException(scope.frame().location(row) + ": " + coder.source() + " cannot group by "
                        + (level == KeyIndex.ABSENT ? groups : by).describe(evaluator, row)
                        + ". Correct the value, or change the formula.");
            }
            if (shares[level] != UNKNOWN && shares[level] != deviation) {
                String factor = RandomEffectTerm.interactionLabel(effect.by());
                throw new InputException(scope.frame().location(row) + ": " + groups.describe(evaluator, row)
                        + " occurs with more than one " + factor + ", so " + coder.source()
                        + " gives it two variances. Write gr(" + factor + ":"
                        + RandomEffectTerm.interactionLabel(effect.groups())
                        + ", by = " + factor + ").");
            }
            shares[level] = deviation;
        }
        return shares;
    }

    private static List<RandomEffect> distinct(List<RandomEffect> all, CovariateCoder coder) {
        Set<String> names = new HashSet<>();
        for (RandomEffect effect : all) {
            for (String name : effect.names()) {
                if (!names.add(name)) {
                    throw coder.source()
                            .error("two random effects would be named " + name + ". Give " + effect
                                    + " one term, and labels without a colon.");
                }
            }
        }
        return List.copyOf(all);
    }

    /**
     * Restores them from the names of a coding's coefficients.
     *
     * @param start the place among those at which the effects begin
     * @param first where the coding's coefficients start among the model's
     */
    public static List<RandomEffect> restore(CovariateCoder coder, Coding coding, int start, int first) {
        List<RandomEffect> all = new ArrayList<>();
        int next = start;
        for (RandomEffectTerm effect : coder.terms().effects()) {
            var label = new RandomEffect.Label(coding.parameter(), effect);
            List<String> names = coding.coefficients().stream()
                    .skip(next)
                    .takeWhile(label::owns)
                    .toList();
            if (names.isEmpty()) {
                throw coder.mismatch("there are no effects of " + effect);
            }
            all.add(
                    effect.by().isEmpty()
                            ? new RandomEffect(
                                    label,
                                    coder,
                                    first + next,
                                    names,
                                    List.of(label.deviation()),
                                    new int[names.size()])
                            : restoreWithBy(label, coder, coding, names, first + next));
            next += names.size();
        }
        return distinct(all, coder);
    }

    private static RandomEffect restoreWithBy(
            RandomEffect.Label label, CovariateCoder coder, Coding coding, List<String> names, int first) {
        List<String> deviations = new ArrayList<>();
        Map<String, Integer> shares = new HashMap<>();
        coding.deviations().forEach((deviation, members) -> {
            if (deviation.startsWith(label.deviation() + "[")) {
                members.forEach(member -> shares.put(member, deviations.size()));
                deviations.add(deviation);
            }
        });
        if (!shares.keySet().containsAll(names)) {
            throw coder.mismatch("an effect of " + label.effect() + " has no standard deviation");
        }
        return new RandomEffect(
                label,
                coder,
                first,
                names,
                List.copyOf(deviations),
                names.stream().mapToInt(shares::get).toArray());
    }

    /** Returns what {@link Coding#deviations()} holds. */
    public static Map<String, List<String>> byDeviation(List<RandomEffect> effects) {
        Map<String, List<String>> members = new LinkedHashMap<>();
        for (RandomEffect effect : effects) {
            if (!effect.deviations().equals(List.of(effect.deviation()))) {
                effect.deviations().forEach(deviation -> members.put(deviation, new ArrayList<>()));
                for (int level = 0; level < effect.levels(); level++) {
                    members.computeIfAbsent(effect.deviations().get(effect.deviationOf(level)), _ -> new ArrayList<>())
                            .add(effect.names().get(level));
                }
            }
        }
        return members;
    }
}
