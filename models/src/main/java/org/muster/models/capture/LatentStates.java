package org.muster.models.capture;

import java.util.List;

/**
 * Where the animals were and how many there were, allowing for the uncertainty of the coefficients.
 *
 * @param states the states' names, such as the strata and {@code dead}
 * @param animals the rows of the histories, in the file's order. Entries are made as they are read
 * @param populations under {@link Family#JS}, each population's size, abundances and births; under
 *     {@link Family#CLOSED}, its size; under {@link Family#ROBUST}, its abundances; and otherwise nothing
 */
public record LatentStates(List<String> states, List<Animal> animals, List<PopulationDraws> populations) {
    /**
     * One row of the histories.
     *
     * @param line its line in the file
     * @param group its group in a MARK file, where a line has a row for each, and otherwise an empty string
     * @param history the history as it was written
     * @param frequency its frequency, which is negative for animals lost on capture
     * @param occasions each occasion of its chain, as in {@link AnimalStates.Animal}
     */
    public record Animal(int line, String group, String history, double frequency, List<Occasion> occasions) {}

    /**
     * An animal at one occasion.
     *
     * @param time the occasion's time
     * @param probabilities the share of its drawn paths that were in each state
     */
    public record Occasion(double time, List<Double> probabilities) {}
}
