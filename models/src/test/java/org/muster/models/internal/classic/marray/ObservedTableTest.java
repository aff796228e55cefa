package org.muster.models.internal.classic.marray;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.classic.ContingencyTable.Component.BARKER_1;
import static org.muster.models.classic.ContingencyTable.Component.BARKER_2;
import static org.muster.models.classic.ContingencyTable.Component.TEST_3_SM;
import static org.muster.models.classic.ContingencyTable.Component.TEST_3_SR;

import java.util.List;
import java.util.OptionalDouble;
import org.junit.jupiter.api.Test;
import org.muster.models.classic.ChiSquare;
import org.muster.models.classic.ContingencyTable;

/** The published tables are from Barker (1995). */
class ObservedTableTest {
    private static double[] row(double... cells) {
        return cells;
    }

    private static void assertResult(ContingencyTable test, double statistic, int degrees, double p, double rounding) {
        assertThat(test.result().statistic()).isCloseTo(statistic, within(rounding));
        assertThat(test.result().degreesOfFreedom()).isEqualTo(degrees);
        assertThat(test.result().pValue().orElseThrow()).isCloseTo(p, within(rounding));
    }

    @Test
    void theExamplesOfSection328GiveWhatItsProgramPrinted() {
        assertResult(ObservedTable.test(BARKER_1, 2, row(12, 18), row(51, 105)), 0.5999, 1, 0.4386, 5e-5);
        ContingencyTable second = ObservedTable.test(BARKER_2, 2, row(29, 5, 69), row(48, 8, 94), row(28, 5, 74));
        assertResult(second, 1.2686, 4, 0.8667, 5e-5);
    }

    @Test
    void table513RejectsRandomEmigration() {
        ContingencyTable test = ObservedTable.test(BARKER_2, 2, row(49, 223), row(52, 191), row(59, 183), row(44, 90));

        assertResult(test, 11.78, 3, 0.008, 5e-3);
    }

    @Test
    void aSparseTableOfFourCellsHasTheExactPValue() {
        // With margins of 2 and 8 each way, the first cell is 0, 1 or 2 in 28, 16 and 1 of 45 ways.
        ContingencyTable extreme = ObservedTable.test(TEST_3_SR, 2, row(2, 0), row(0, 8));
        ContingencyTable middle = ObservedTable.test(TEST_3_SR, 2, row(1, 1), row(7, 1));

        assertThat(extreme.isExact()).isTrue();
        assertThat(extreme.result().pValue().orElseThrow()).isCloseTo(1.0 / 45, within(1e-12));
        assertThat(extreme.result().signed().orElseThrow()).isPositive();
        assertThat(middle.result().pValue().orElseThrow()).isCloseTo(17.0 / 45, within(1e-12));
        assertThat(middle.result().signed().orElseThrow()).isNegative();
    }

    @Test
    void theSignedStatisticOfASparseTableHasAMeanOfZero() {
        // With margins of 1 and 9 each way, the first cell is 1 in one case out of 10.
        ContingencyTable rare = ObservedTable.test(TEST_3_SR, 2, row(1, 0), row(0, 9));
        ContingencyTable usual = ObservedTable.test(TEST_3_SR, 2, row(0, 1), row(1, 8));

        assertThat(rare.result().signed().orElseThrow())
                .isPositive()
                .isCloseTo(-9 * usual.result().signed().orElseThrow(), within(1e-12));
    }

    @Test
    void equallyLikelyTablesAllCount() {
        // The first cell is 0 to 3 in 1, 9, 9 and 1 of 20 ways.
        ContingencyTable test = ObservedTable.test(TEST_3_SR, 2, row(3, 0), row(0, 3));

        assertThat(test.result().pValue().orElseThrow()).isCloseTo(0.1, within(1e-12));
    }

    @Test
    void tablesThatTieWithoutSymmetryAllCount() {
        // The first cell is 0, 1 or 2 in 10, 10 and 1 of 21 ways.
        ContingencyTable test = ObservedTable.test(TEST_3_SR, 2, row(0, 2), row(2, 3));

        assertThat(test.result().pValue().orElseThrow()).isEqualTo(1);
    }

    @Test
    void fractionsGetPearsonsStatistic() {
        ContingencyTable test = ObservedTable.test(TEST_3_SR, 2, row(1.5, 0), row(0, 2.5));

        assertThat(test.isExact()).isFalse();
        assertThat(test.result().statistic()).isCloseTo(4, within(1e-12));
    }

    @Test
    void theSmallestColumnJoinsItsSmallerNeighbourUntilNoneIsSparse() {
        ContingencyTable test = ObservedTable.test(TEST_3_SM, 2, row(20, 1, 0, 6, 1), row(20, 1, 0, 5, 0));

        assertThat(test.cells()).containsExactly(List.of(20.0, 8.0), List.of(20.0, 6.0));
        assertThat(test.isExact()).isFalse();
    }

    @Test
    void aTableWithOneRowOrNoneIsNoTest() {
        ContingencyTable oneRow = ObservedTable.test(TEST_3_SR, 2, row(0, 0), row(4, 5));
        ContingencyTable none = ObservedTable.test(TEST_3_SR, 3, row(0, 0), row(0, 0));

        assertThat(ChiSquare.sum(List.of(oneRow, none))).isEqualTo(new ChiSquare(0, 0, OptionalDouble.empty()));
        assertThat(oneRow.result().pValue()).isEmpty();
    }

    @Test
    void signedStatisticsAddUpToAStandardNormal() {
        // Every expected count is 10, so the statistics are 4 × 25 / 10 and 4 × 4 / 10.
        ContingencyTable more = ObservedTable.test(TEST_3_SR, 2, row(15, 5), row(5, 15));
        ContingencyTable fewer = ObservedTable.test(TEST_3_SR, 3, row(8, 12), row(12, 8));

        ChiSquare sum = ChiSquare.sum(List.of(more, fewer));

        assertThat(sum.overdispersion().orElseThrow()).isCloseTo(11.6 / 2, within(1e-12));
        assertThat(sum.signed().orElseThrow()).isCloseTo(Math.sqrt(5) - Math.sqrt(0.8), within(1e-12));
    }
}
