package org.muster.models.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import org.muster.models.NaturalValue;
import org.muster.models.internal.capture.abundance.ClosedPopulationSize;
import org.muster.models.internal.capture.abundance.OpenPopulationSize;
import org.muster.models.internal.capture.compile.CompiledModel;

/**
 * A number of animals that a Jolly-Seber model implies, or the {@link ClosedSize} of a closed population or
 * of a primary period.
 *
 * @param population the population's name, which is empty if the model has no population column
 * @param time the occasion's time, which is absent for the super-population
 * @param stratum the stratum, which is absent for the sum over all of them
 * @param value the number. Its {@code parameter()} is {@code N} for the super-population, {@code abundance} for those
 *     alive at the occasion, before its losses, or {@code births} for those among them that entered since the last.
 *     In a robust design, {@code abundance} is those that were available for capture in the period
 */
public record PopulationValue(String population, OptionalDouble time, Optional<String> stratum, NaturalValue value) {
    /** Returns the sizes of a study's closed populations or primary periods. */
    static List<PopulationValue> sizes(CompiledModel model) {
        return ClosedPopulationSize.of(model).stream()
                .map(size -> new PopulationValue(size.name(), size.time(), Optional.empty(), size))
                .toList();
    }

    static List<PopulationValue> all(CompiledModel model, OpenPopulationSize sizes) {
        String name = sizes.population();
        List<PopulationValue> values = new ArrayList<>();
        values.add(new PopulationValue(name, OptionalDouble.empty(), Optional.empty(), sizes.superPopulation()));
        List<PopulationValue> births = new ArrayList<>();
        for (Subtotal at : Subtotal.all(model)) {
            values.add(new PopulationValue(name, at.time(), at.stratum(), sizes.abundance(at.occasion(), at.column())));
            if (at.hasBirths()) {
                births.add(
                        new PopulationValue(name, at.time(), at.stratum(), sizes.births(at.occasion(), at.column())));
            }
        }
        values.addAll(births);
        return values;
    }
}
