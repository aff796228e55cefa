package org.muster.models.capture;

import java.util.ArrayList;
import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;
import java.util.function.ToDoubleFunction;
import org.muster.models.internal.LazyList;
import org.muster.models.internal.capture.abundance.PopulationCounts;
import org.muster.models.internal.capture.compile.CompiledModel;

/**
 * Posterior draws of a number of animals in a Jolly-Seber, closed or robust model. It is the number that there were,
 * where a {@link PopulationValue} is the number expected.
 *
 * @param quantity {@code N} for the super-population, {@code abundance} for those alive at the occasion, before its
 *     losses, or {@code births} for those among them that entered since the last. In a robust design, {@code abundance}
 *     is those that were available for capture in the period
 * @param population the population's name, which is empty if the model has no population column
 * @param time the occasion's time, which is absent for the super-population
 * @param stratum the stratum, which is absent for the sum over all of them
 * @param values the number in each draw, in the order in which the draws were given
 */
public record PopulationDraws(
        String quantity, String population, OptionalDouble time, Optional<String> stratum, List<Double> values) {

    static List<PopulationDraws> all(CompiledModel model, String name, List<PopulationCounts> populationCounts) {
        List<PopulationDraws> all = new ArrayList<>();
        all.add(new PopulationDraws(
                "N", name, OptionalDouble.empty(), Optional.empty(), each(populationCounts, PopulationCounts::size)));
        List<Subtotal> subtotals = Subtotal.all(model);
        for (Subtotal at : subtotals) {
            List<Double> alive = each(populationCounts, counts -> counts.abundance(at.occasion(), at.column()));
            all.add(new PopulationDraws("abundance", name, at.time(), at.stratum(), alive));
        }
        for (Subtotal at : subtotals) {
            if (at.hasBirths()) {
                List<Double> born = each(populationCounts, counts -> counts.births(at.occasion(), at.column()));
                all.add(new PopulationDraws("births", name, at.time(), at.stratum(), born));
            }
        }
        return all;
    }

    private static List<Double> each(
            List<PopulationCounts> populationCounts, ToDoubleFunction<PopulationCounts> number) {
        return LazyList.of(populationCounts.size(), draw -> number.applyAsDouble(populationCounts.get(draw)));
    }
}
