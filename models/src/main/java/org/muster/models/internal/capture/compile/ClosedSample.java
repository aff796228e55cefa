package org.muster.models.internal.capture.compile;

import java.util.ArrayList;
import java.util.LinkedHashMap;
import java.util.List;
import java.util.Map;
import java.util.OptionalDouble;

/**
 * All that was caught of a population while it was closed.
 *
 * @param time that of the primary period, or none if the population was closed throughout
 */
public record ClosedSample(String population, OptionalDouble time, List<Group> groups) {
    /**
     * Some animals that were caught, and that all had the same chance λ of it.
     *
     * @param neverCaught the chain whose likelihood is 1 − λ
     * @param anyCapture the chain whose likelihood is λ
     */
    public record Group(double animals, int neverCaught, int anyCapture) {
        /** Returns how many others each of them stands for, (1 − λ) / λ, given each chain's log-likelihood. */
        public double odds(double[] byChain) {
            return Math.exp(byChain[neverCaught] - byChain[anyCapture]);
        }

        Group plus(Group alike) {
            return new Group(animals + alike.animals, neverCaught, anyCapture);
        }
    }

    /** Returns those of a study with a conditional likelihood, by population and then by time. */
    public static List<ClosedSample> of(CompiledModel model) {
        if (!model.populations().isConditional()) {
            return model.conditions().samples();
        }
        Map<String, List<Group>> byName = new LinkedHashMap<>();
        for (HomogeneousGroup group : model.populations().groups()) {
            byName.computeIfAbsent(group.name(), _ -> new ArrayList<>())
                    .add(new Group(group.caught(), group.neverCaught(), group.anyCapture()));
        }
        return byName.entrySet().stream()
                .map(each -> new ClosedSample(each.getKey(), OptionalDouble.empty(), each.getValue()))
                .toList();
    }

    public double caught() {
        return groups.stream().mapToDouble(Group::animals).sum();
    }
}
