package org.muster.models;

import java.util.List;

/** Data simulated from a model, on the design of its own data. Immutable. */
public interface Simulation {
    /**
     * The text of a file of data, which Muster can read back. A missing cell is empty.
     *
     * @param name {@code counts}, {@code fates} or {@code histories}
     * @param columns the headings
     * @param rows each with a cell for each column
     */
    record Table(String name, List<String> columns, List<List<String>> rows) {}

    /** Returns the same model of the simulated data. Its coefficients keep their order and meaning. */
    Model model();

    /** Returns the simulated data, with the design's covariates. */
    List<Table> tables();
}
