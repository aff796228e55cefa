package org.muster.models.internal.capture.parameters;

import java.util.ArrayList;
import java.util.Arrays;
import java.util.List;
import java.util.Map;
import java.util.stream.Stream;
import org.muster.data.internal.table.Variable;
import org.muster.hmm.internal.dense.IntList;
import org.muster.models.internal.KeyIndex;
import org.muster.models.internal.capture.histories.History;
import org.muster.models.internal.capture.histories.OccasionTimes;
import org.muster.models.internal.design.Parameter;
import org.muster.models.internal.frame.VariableViews;

/**
 * The places where a parameter is used, merged into <em>groups</em> that agree in every variable that it reads.
 *
 * <p>So {@code ~ 1} has one group however many animals there are, {@code ~ time} has one for each occasion, and only a
 * covariate of the individual gives each animal its own. Strata multiply the groups later, in a {@link ParameterFrame}.
 */
public final class CovariatePatterns {
    public final ParameterSpec slot;
    public final Parameter parameter;
    public final Map<String, Covariate> covariates;
    private final OccasionTimes calendar;
    private final Covariate[] keys;
    private final KeyIndex values = new KeyIndex();
    private final KeyIndex[] prefixes;

    /**
     * For each group, one animal's row and first capture, an occasion, a state, and the animals at all of its places.
     */
    private final IntList rows = new IntList();

    private final IntList firsts = new IntList();
    private final IntList occasions = new IntList();
    private final IntList states = new IntList();
    private double[] weights = new double[16];

    public CovariatePatterns(
            ParameterSpec slot, Parameter parameter, Map<String, Covariate> covariates, OccasionTimes calendar) {
        this.slot = slot;
        this.parameter = parameter;
        this.covariates = covariates;
        this.calendar = calendar;
        List<Covariate> keys = new ArrayList<>(covariates.values());
        if (isPowered()) {
            keys.add(new Covariate((Variable.Numbers) calendar::length, (_, _, t, _) -> t, false, false));
        }
        if (slot.kind() == ParameterSpec.Kind.CORRELATION) {
            keys.add(new Covariate((Variable.Numbers) draws -> draws, (_, _, _, state) -> state, false, false));
        }
        this.keys = keys.toArray(Covariate[]::new);
        prefixes = Stream.generate(KeyIndex::new).limit(keys.size()).toArray(KeyIndex[]::new);
    }

    /** Returns the same parameter with no places yet. */
    public CovariatePatterns emptied() {
        return new CovariatePatterns(slot, parameter, covariates, calendar);
    }

    /** Returns whether its probabilities are raised to the lengths of their intervals. */
    boolean isPowered() {
        return slot.kind() == ParameterSpec.Kind.SURVIVAL && !calendar.hasUnitIntervals();
    }

    /** Notes a use by this many animals, and returns its group. */
    public int add(int row, int first, int occasion, int state, double weight) {
        // Entry is one choice over all the occasions, so the one at which it is asked for makes no difference.
        boolean isEntry = slot.kind() == ParameterSpec.Kind.ENTRY;
        int t = isEntry ? 0 : occasion;
        int group = 0;
        for (int k = 0; k < keys.length; k++) {
            group = prefixes[k].add(group, values.add(keys[k].identity(row, first, t, state)));
        }
        if (group == count()) {
            rows.add(row);
            firsts.add(first);
            occasions.add(t);
            states.add(state);
            weights = group == weights.length ? Arrays.copyOf(weights, 2 * group) : weights;
        }
        // That choice belongs to the population, so it counts once: at the start of its never-caught history.
        if (!isEntry || (first == History.NEVER && occasion == 0)) {
            weights[group] += weight;
        }
        return group;
    }

    int count() {
        return rows.size();
    }

    int row(int group) {
        return rows.get(group);
    }

    int first(int group) {
        return firsts.get(group);
    }

    int occasion(int group) {
        return occasions.get(group);
    }

    public int state(int group) {
        return states.get(group);
    }

    double weight(int group) {
        return weights[group];
    }

    /** Returns a variable's value in each group. */
    Variable values(Covariate covariate) {
        return VariableViews.atRows(
                covariate.values(),
                group -> covariate.index().of(row(group), first(group), occasion(group), state(group)));
    }
}
