package org.muster.models.internal.capture;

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
record Haul(String population, OptionalDouble time, List<Catch> catches) {
    /**
     * Some animals that were caught, and that all had the same chance λ of it.
     *
     * @param neverCaught the chain whose likelihood is 1 − λ
     * @param anyCapture the chain whose likelihood is λ
     */
    record Catch(double animals, int neverCaught, int anyCapture) {
        /** Returns how many others each of them stands for, (1 − λ) / λ, given each chain's log-likelihood. */
        double odds(double[] byChain) {
            return Math.exp(byChain[neverCaught] - byChain[anyCapture]);
        }

        Catch plus(Catch alike) {
            return new Catch(animals + alike.animals, neverCaught, anyCapture);
        }
    }

    /** Returns those of a study with a conditional likelihood, by population and then by time. */
    static List<Haul> of(Study study) {
        if (!study.populations().isConditional()) {
            return study.conditions().hauls();
        }
        Map<String, List<Catch>> byName = new LinkedHashMap<>();
        for (Stock stock : study.populations().stocks()) {
            byName.computeIfAbsent(stock.name(), _ -> new ArrayList<>())
                    .add(new Catch(stock.caught(), stock.neverCaught(), stock.anyCapture()));
        }
        return byName.entrySet().stream()
                .map(each -> new Haul(each.getKey(), OptionalDouble.empty(), each.getValue()))
                .toList();
    }

    double caught() {
        return catches.stream().mapToDouble(Catch::animals).sum();
    }
}
