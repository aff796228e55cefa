package org.muster.models.internal.effects;

import java.util.Arrays;
import java.util.BitSet;
import java.util.HashMap;
import java.util.List;
import java.util.Map;
import java.util.Optional;
import java.util.stream.Stream;
import org.jspecify.annotations.Nullable;
import org.muster.hmm.internal.predictor.Term;
import org.muster.models.internal.KeyIndex;
import org.muster.models.internal.coding.CovariateCoder;
import org.muster.models.internal.coding.RowErrorHandler;
import org.muster.models.internal.coding.Standardisation;
import org.muster.models.internal.formula.Expression;
import org.muster.models.internal.formula.RandomEffectTerm;
import org.muster.models.internal.frame.ExpressionEvaluator;
import org.muster.models.internal.frame.ExpressionValue;
import org.muster.models.internal.frame.VariableScope;

/**
 * A random term applied to data: a coefficient for each level, and the standard deviations that they share. It is one
 * sparse {@link Term}, and nothing here grows faster than the rows and the levels. Immutable.
 *
 * @param first where its coefficients start among the model's
 * @param deviationOfLevel which of the standard deviations is each level's
 * @param spread how far an effect of 1 moves the predictor: the root mean square of its covariate
 */
@SuppressWarnings("ArrayRecordComponent") // Effects are compared only with themselves.
public record RandomEffect(
        Label label,
        CovariateCoder coder,
        int first,
        List<String> names,
        List<String> deviations,
        int[] deviationOfLevel,
        double spread) {
    /** How a parameter's random term names its coefficients and their standard deviations. */
    public record Label(String parameter, RandomEffectTerm effect) {
        public String name(String level) {
            return parameter + ":" + effect + "[" + level + "]";
        }

        boolean owns(String name) {
            return name.startsWith(parameter + ":" + effect + "[") && name.endsWith("]");
        }

        /** Returns what the standard deviations' names start with, such as {@code p:sd(site)}. */
        public String deviation() {
            return parameter + ":sd(" + effect + ")";
        }
    }

    /**
     * Returns this effect with the {@link #spread()} that it has in some rows.
     *
     * @param mustVary whether to refuse a slope that is 0 in all of them
     */
    public RandomEffect measuredIn(VariableScope scope, BitSet rows, boolean mustVary) {
        double[] slopes = slopes(scope, rows, RowErrorHandler.THROW);
        if (slopes == null) {
            return this;
        }
        double largest = Arrays.stream(slopes).map(Math::abs).max().orElse(0);
        if (largest == 0 && mustVary) {
            throw coder.source().error(slopeLabel() + " is 0 in every row. Leave its effect out.");
        }
        double rootMeanSquare = largest == 0
                ? 1
                : largest * Math.sqrt(Standardisation.mean(row -> Math.pow(slopes[row] / largest, 2), rows));
        return new RandomEffect(label, coder, first, names, deviations, deviationOfLevel, rootMeanSquare);
    }

    /** Returns what each row multiplies its effect by, or null for an intercept. */
    private double @Nullable [] slopes(VariableScope scope, BitSet rows, RowErrorHandler errors) {
        if (label.effect.slope().isEmpty()) {
            return null;
        }
        ExpressionEvaluator evaluator = coder.evaluator(scope);
        double[] slopes = new double[scope.frame().rows()];
        rows.stream().forEach(row -> slopes[row] = 1);
        for (Expression covariate : label.effect.slope()) {
            if (evaluator.value(covariate) instanceof ExpressionValue.Categorical) {
                String crossed = RandomEffectTerm.interactionLabel(groups()) + ":" + covariate;
                throw evaluator
                        .source()
                        .error(covariate + " is a factor, and a random slope needs a number. For an effect of each of"
                                + " its levels in each group, write (1|" + crossed + ").");
            }
            var numbers = evaluator.numbers(covariate);
            rows.stream().forEach(row -> slopes[row] *= numbers.at(row));
        }
        coder.screenFinite(slopeLabel(), row -> slopes[row], scope.frame(), rows, errors);
        return slopes;
    }

    private String slopeLabel() {
        return RandomEffectTerm.interactionLabel(label.effect.slope());
    }

    /** Returns the term for some rows. Those that need a level that no fitted row had are screened out. */
    public Term term(VariableScope scope, BitSet rows, RowErrorHandler errors) {
        double[] slopes = slopes(scope, rows, errors);
        var groups = new GroupingFactor(groups(), coder.evaluator(scope), rows);
        int[] levelOfGroup = levelsOf(groups);
        int[] columns = new int[scope.frame().rows()];
        Arrays.fill(columns, Term.NONE);
        rows.stream().forEach(row -> {
            int group = groups.groupOf(row);
            columns[row] = group == KeyIndex.ABSENT ? Term.NONE : levelOfGroup[group];
        });
        errors.forUnknownLevels(groups())
                .screen(
                        scope.frame(),
                        rows,
                        row -> columns[row] != Term.NONE || (slopes != null && slopes[row] == 0),
                        row -> scope.frame().location(row) + ": " + coder.source() + " has no effect for "
                                + groups.describe(row)
                                + ", which is needed here but occurs in none of the rows that it was fitted to.");
        return new Term(first, columns, slopes);
    }

    /** Matches the groups of some rows to the levels by name, which is all that a coding keeps of them. */
    private int[] levelsOf(GroupingFactor groups) {
        Map<String, Integer> levels = HashMap.newHashMap(names.size());
        names.forEach(name -> levels.put(name, levels.size()));
        return groups.labels().stream()
                .mapToInt(group -> levels.getOrDefault(label.name(group), Term.NONE))
                .toArray();
    }

    /** Returns the factors whose combinations are its levels. */
    public List<Expression> groups() {
        return label.effect.groups();
    }

    /** Returns the expressions that its term reads. */
    public Stream<Expression> inputs() {
        return Stream.concat(label.effect.slope().stream(), groups().stream());
    }

    public Optional<String> warning() {
        return levels() > deviations.size()
                ? Optional.empty()
                : Optional.of(label.deviation() + " is the spread of a single level, so it reflects only its prior.");
    }

    public int levels() {
        return deviationOfLevel.length;
    }

    /** Returns which of the {@link #deviations()} is a level's. */
    public int deviationOf(int level) {
        return deviationOfLevel[level];
    }

    @Override
    public String toString() {
        return label.effect.toString();
    }
}
