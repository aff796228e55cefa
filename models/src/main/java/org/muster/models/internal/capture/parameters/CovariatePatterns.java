package org.muster.models.internal.capture.parameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.muster.data.internal.table.Variable;
import org.muster.models.internal.KeyIndex;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.parameters.ParameterSpec.Kind;
import org.muster.models.internal.design.Parameter;
import org.muster.models.internal.frame.VariableViews;

/**
 * The animals, occasions and states for which a parameter is used, merged into <em>patterns</em> that agree in every
 * variable that it reads.
 *
 * <p>So {@code ~ 1} has one pattern however many animals there are, {@code ~ time} has one for each occasion, and only
 * a covariate of the individual gives each animal its own. Strata multiply the patterns later, in a
 * {@link ParameterFrame}.
 */
public final class CovariatePatterns {
    /** An animal's row and first capture, an occasion and a state. */
    public record Use(int row, int first, int occasion, int state) {
        /** Returns where a variable has its value for this animal and state, at some occasion. */
        int index(Covariate covariate, int t) {
            return covariate.index().of(row, first, t, state);
        }
    }

    private final ParameterSpec spec;
    private final Parameter parameter;
    private final Map<String, Covariate> covariates;
    private final CaptureData data;
    private final CovariateCodes[] keys;

    /** For each key after the first, the combinations of its values with those of the keys before it. */
    private final KeyIndex[] prefixes;

    /** For each pattern, its first use, and the animals in all of its uses. */
    private final List<Use> examples = new ArrayList<>();

    private double[] weights = new double[16];

    public CovariatePatterns(
            ParameterSpec spec, Parameter parameter, Map<String, Covariate> covariates, CaptureData data) {
        this.spec = spec;
        this.parameter = parameter;
        this.covariates = covariates;
        this.data = data;
        List<Covariate> keys = new ArrayList<>(covariates.values());
        if (isPowered()) {
            keys.add(new Covariate((Variable.Numbers) data.times()::length, (_, _, t, _) -> t, false, false));
        }
        if (spec.kind() == Kind.CORRELATION) {
            keys.add(new Covariate((Variable.Numbers) draws -> draws, (_, _, _, state) -> state, false, false));
        }
        this.keys = keys.stream().map(CovariateCodes::new).toArray(CovariateCodes[]::new);
        prefixes = Stream.generate(KeyIndex::new).limit(keys.size()).toArray(KeyIndex[]::new);
    }

    /** Returns the same parameter with no uses yet. */
    public CovariatePatterns emptied() {
        return new CovariatePatterns(spec, parameter, covariates, data);
    }

    /** Returns whether its probabilities are raised to the lengths of their intervals. */
    boolean isPowered() {
        return spec.kind() == Kind.SURVIVAL && !data.times().hasUnitIntervals();
    }

    /** Notes a use by this many animals, and returns its pattern. */
    public int add(int row, int first, int occasion, int state, double weight) {
        // Entry is one choice over all the occasions, so the one at which it is asked for makes no difference.
        boolean isEntry = spec.kind() == Kind.ENTRY;
        int t = isEntry ? 0 : occasion;
        int pattern = 0;
        for (int k = 0; k < keys.length; k++) {
            int code = keys[k].add(row, first, t, state);
            pattern = k == 0 ? code : prefixes[k].add(pattern, code);
        }
        if (pattern == count()) {
            examples.add(new Use(row, first, t, state));
            weights = pattern == weights.length ? Arrays.copyOf(weights, 2 * pattern) : weights;
        }
        // That choice belongs to the population, so it counts once: at the start of its never-caught history.
        if (!isEntry || (first == History.NEVER && occasion == 0)) {
            weights[pattern] += weight;
        }
        return pattern;
    }

    int count() {
        return examples.size();
    }

    public Use example(int pattern) {
        return examples.get(pattern);
    }

    public ParameterFrame frame() {
        return new ParameterFrame(this, data);
    }

    public Map<String, Covariate> covariates() {
        return covariates;
    }

    double weight(int pattern) {
        return weights[pattern];
    }

    /** Returns a variable's value in each pattern. */
    Variable values(Covariate covariate) {
        return VariableViews.atRows(
                covariate.values(),
                pattern -> example(pattern).index(covariate, example(pattern).occasion()));
    }

    public ParameterSpec spec() {
        return spec;
    }

    public Parameter parameter() {
        return parameter;
    }
}
