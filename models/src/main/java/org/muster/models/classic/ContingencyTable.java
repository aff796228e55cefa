package org.muster.models.classic;

import java.util.List;

/**
 * The table of one component of a test of fit at one occasion, with its result.
 *
 * @param component what it compares
 * @param occasion from 1
 * @param cells the rows that were tested, after empty rows and columns were dropped and sparse ones pooled
 * @param isExact whether the statistic is the one that has the p-value of Fisher's exact test, and not Pearson's
 * @param result the test of these cells
 */
public record ContingencyTable(
        Component component, int occasion, List<List<Double>> cells, boolean isExact, ChiSquare result) {
    /** Copies the cells. */
    public ContingencyTable {
        cells = cells.stream().map(List::copyOf).toList();
    }

    /** What a table compares. Where the model holds, the components are independent. */
    public enum Component {
        /** Old and newly marked animals, by whether they were caught again. Transients make it positive. */
        TEST_3_SR("3.SR"),
        /** Those of them that were caught again, by when. */
        TEST_3_SM("3.Sm"),
        /** Missed and caught animals, by whether they were caught next time or later. Trap-happiness is negative. */
        TEST_2_CT("2.CT"),
        /** Those of them that were caught later, by when. */
        TEST_2_CL("2.CL"),
        /** Animals not resighted and resighted in the last interval, by whether they were caught now or met later. */
        BARKER_1("Barker 1"),
        /** Missed and caught animals, by how and when they were next met. */
        BARKER_2("Barker 2");

        private final String label;

        Component(String label) {
            this.label = label;
        }

        /** Returns its name in the literature, such as {@code 3.SR}. */
        public String label() {
            return label;
        }
    }
}
