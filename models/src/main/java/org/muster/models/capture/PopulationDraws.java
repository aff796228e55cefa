package org.muster.models.capture;

import java.util.List;
import java.util.Optional;
import java.util.OptionalDouble;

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
        String quantity, String population, OptionalDouble time, Optional<String> stratum, List<Double> values) {}
