package org.muster.models.internal.capture;

import java.util.List;
import java.util.OptionalDouble;

/**
 * All that was caught of a population while it was closed.
 *
 * @param time that of the primary period, or none if the population was closed throughout
 */
record Haul(String population, OptionalDouble time, List<Catch> catches) {
    /** Returns those of a study with a conditional likelihood, by population and then by time. */
    static List<Haul> of(Study study) {
        if (!study.isConditional()) {
            return study.conditions().hauls();
        }
        return study.stocksByPopulation().stream()
                .map(stocks -> new Haul(
                        stocks.getFirst().members().name,
                        OptionalDouble.empty(),
                        stocks.stream()
                                .map(stock ->
                                        new Catch(stock.members().caught, stock.neverCaught(), stock.anyCapture()))
                                .toList()))
                .toList();
    }

    double caught() {
        return catches.stream().mapToDouble(Catch::animals).sum();
    }
}
