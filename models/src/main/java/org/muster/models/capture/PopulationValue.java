package org.muster.models.capture;

import java.util.Optional;
import java.util.OptionalDouble;
import org.muster.models.NaturalValue;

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
public record PopulationValue(String population, OptionalDouble time, Optional<String> stratum, NaturalValue value) {}
