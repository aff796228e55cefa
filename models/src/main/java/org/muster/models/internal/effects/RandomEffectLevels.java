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
import org.muster.data.InputException;
import org.muster.models.Coding;
import org.muster.models.internal.KeyIndex;
import org.muster.models.internal.coding.CovariateCoder;
import org.muster.models.internal.formula.RandomEffectTerm;
import org.muster.models.internal.frame.VariableScope;

/** Finds the levels of a formula's random effects, and the standard deviation of each: in rows, or in a coding. */
public record RandomEffectLevels(String parameter, CovariateCoder coder) {
    private static final int UNKNOWN = -1;

    /** Learns them from the free rows, and numbers their coefficients from the first. */
    public List<RandomEffect> learn(VariableScope scope, BitSet rows, int first) {
        List<RandomEffect> all = new ArrayList<>();
        int next = first;
        for (int i = 0; i < coder.terms().effects().size() && !rows.isEmpty(); i++) {
            all.add(learn(coder.terms().effects().get(i), scope, rows, next).measuredIn(scope, rows, true));
            next += all.getLast().levels();
        }
        return distinct(all);
    }

    /** Finds each level's standard deviation, which all its rows must agree on. */
    private RandomEffect learn(RandomEffectTerm effect, VariableScope scope, BitSet rows, int first) {
        var label = new RandomEffect.Label(parameter, effect);
        var groups = new GroupingFactor(effect.groups(), coder.evaluator(scope), rows);
        var by = new GroupingFactor(effect.by(), coder.evaluator(scope), rows);
        List<String> names = groups.labels().stream().map(label::name).toList();
        int[] deviationOfLevel = new int[names.size()];
        Arrays.fill(deviationOfLevel, UNKNOWN);
        for (int row = rows.nextSetBit(0); row >= 0; row = rows.nextSetBit(row + 1)) {
            int level = groups.groupOf(row);
            int deviation = by.groupOf(row);
            if (level == KeyIndex.ABSENT || deviation == KeyIndex.ABSENT) {
                throw new InputException(scope.frame().location(row) + ": " + coder.source() + " cannot group by "
                        + (level == KeyIndex.ABSENT ? groups : by).describe(row)
                        + ". Correct the value, or change the formula.");
            }
            if (deviationOfLevel[level] != UNKNOWN && deviationOfLevel[level] != deviation) {
                String factor = RandomEffectTerm.interactionLabel(effect.by());
                String nested = factor + ":" + RandomEffectTerm.interactionLabel(effect.groups());
                throw new InputException(scope.frame().location(row) + ": " + groups.describe(row)
                        + " occurs with more than one " + factor + ", so " + coder.source()
                        + " gives it two variances. Write gr(" + nested + ", by = " + factor + ").");
            }
            deviationOfLevel[level] = deviation;
        }
        List<String> deviations = by.labels().stream()
                .map(level -> label.deviation() + (effect.by().isEmpty() ? "" : "[" + level + "]"))
                .toList();
        return new RandomEffect(label, coder, first, names, deviations, deviationOfLevel, 1);
    }

    private List<RandomEffect> distinct(List<RandomEffect> all) {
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
     * @param start the index among those at which the effects begin
     * @param first where the coding's coefficients start among the model's
     */
    public List<RandomEffect> restore(Coding coding, int start, int first) {
        List<RandomEffect> all = new ArrayList<>();
        int next = start;
        for (RandomEffectTerm effect : coder.terms().effects()) {
            var label = new RandomEffect.Label(parameter, effect);
            List<String> names = coding.coefficients().stream()
                    .skip(next)
                    .takeWhile(label::owns)
                    .toList();
            if (names.isEmpty()) {
                throw coder.mismatch("there are no effects of " + effect);
            }
            all.add(restore(label, coding, names, first + next));
            next += names.size();
        }
        return distinct(all);
    }

    private RandomEffect restore(RandomEffect.Label label, Coding coding, List<String> names, int first) {
        if (label.effect().by().isEmpty()) {
            return new RandomEffect(label, coder, first, names, List.of(label.deviation()), new int[names.size()], 1);
        }
        List<String> deviations = new ArrayList<>();
        Map<String, Integer> deviationIndex = new HashMap<>();
        coding.deviations().forEach((deviation, members) -> {
            if (deviation.startsWith(label.deviation() + "[")) {
                members.forEach(member -> deviationIndex.put(member, deviations.size()));
                deviations.add(deviation);
            }
        });
        if (!deviationIndex.keySet().containsAll(names)) {
            throw coder.mismatch("an effect of " + label.effect() + " has no standard deviation");
        }
        int[] deviationOfLevel = names.stream().mapToInt(deviationIndex::get).toArray();
        return new RandomEffect(label, coder, first, names, List.copyOf(deviations), deviationOfLevel, 1);
    }

    /** Returns what {@link Coding#deviations()} holds. */
    public static Map<String, List<String>> byDeviation(List<RandomEffect> effects) {
        Map<String, List<String>> members = new LinkedHashMap<>();
        for (RandomEffect effect : effects) {
            if (!effect.deviations().equals(List.of(effect.label().deviation()))) {
                List<List<String>> byIndex = effect.deviations().stream()
                        .map(deviation -> members.computeIfAbsent(deviation, _ -> new ArrayList<>()))
                        .toList();
                for (int level = 0; level < effect.levels(); level++) {
                    byIndex.get(effect.deviationOf(level)).add(effect.names().get(level));
                }
            }
        }
        return members;
    }
}
