package org.muster.models.internal.classic.estimators;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.classic.Summaries.errors;
import static org.muster.models.classic.Summaries.first;
import static org.muster.models.classic.Summaries.points;
import static org.muster.models.classic.Summaries.table;

import java.util.Arrays;
import org.junit.jupiter.api.Test;
import org.muster.models.classic.ClassicResult;
import org.muster.models.classic.Estimator;

class JollySeberEstimatorsTest {
    /** Cunningham, FISH 621 lecture 8, "Jolly-Seber Implementation", which prints m, r and z but no estimates. */
    @Test
    void theLecturesMatrixGivesItsStatisticsAndTheEstimatesOfItsFormulas() {
        ClassicResult result = Estimator.JOLLY_SEBER.estimate(table("n,R,m2,m3,m4,m5,m6 1015,1015,3,4,3,13,5"
                + " 417,405,,2,4,4,7 606,603,,,7,23,7 789,789,,,,37,11 1906,1880,,,,,32 1151,0,,,,,"));
        assertThat(result)
                .isEqualTo(Estimator.JOLLY_SEBER.estimate(table("n,R,m,r,z 1015,1015,,28, 417,405,3,17,25"
                        + " 606,603,6,37,36 789,789,14,48,59 1906,1880,77,32,30 1151,0,62,,")));
        double[] marks = {405 * 25 / 17.0 + 3, 603 * 36 / 37.0 + 6, 789 * 59 / 48.0 + 14, 1880 * 30 / 32.0 + 77};
        assertThat(points(result, "M")).containsExactly(marks, within(1e-9));
        assertThat(points(result, "N")[3]).isCloseTo(marks[3] * 1906 / 77, within(1e-9));
        assertThat(points(result, "Phi")[1]).isCloseTo(marks[1] / (marks[0] - 3 + 405), within(1e-12));
    }

    /** Jolly's (1965) capsids: Seber's Tables 5.1 to 5.3, as the tests of the R package FSA quote them. */
    @Test
    void thePlainFormsGiveJollysEstimates() {
        ClassicResult result = Estimator.JOLLY_SEBER.estimate(
                table("n,R,m,r 54,54,0,24 146,143,10,80 169,164,37,70 209,202,56,71 220,214,53,109 400,0,198,0"));
        assertThat(points(result, "M")).containsExactly(new double[] {35.02, 170.54, 258, 227.73}, within(0.01));
        assertThat(points(result, "N")).containsExactly(new double[] {511.2, 779.1, 963.0, 945.3}, within(0.2));
        assertThat(points(result, "Phi")).containsExactly(new double[] {0.649, 1.015, 0.867, 0.564}, within(5e-4));
        assertThat(points(result, "B")).containsExactly(new double[] {263.2, 291.8, 406.4}, within(0.3));
        assertThat(result.warnings()).singleElement().asString().contains("impossible values for Phi2,");
    }

    /**
     * The first squirrels of Pollock et al. (1990), Tables 4.3 and 4.4, from the same source. Here and above, the last
     * row stands for all the later occasions.
     */
    @Test
    void theCorrectedFormsGivePollocksEstimatesAndErrors() {
        ClassicResult result = Estimator.CORRECTED_JOLLY_SEBER.estimate(
                table("n,R,m,r 46,46,0,43 46,46,42,44 48,48,42,48 46,46,42,45 51,50,46,46 60,0,54,0"));
        assertThat(points(result, "N")).containsExactly(new double[] {47.1, 51.3, 56.0, 60.5}, within(0.1));
        assertThat(errors(result, "N")).containsExactly(new double[] {0.39, 0.70, 1.19, 1.51}, within(0.005));
        assertThat(points(result, "Phi")).containsExactly(new double[] {0.94, 0.96, 1.00, 0.99}, within(0.005));
        assertThat(errors(result, "Phi")).containsExactly(new double[] {0.037, 0.030, 0.004, 0.023}, within(0.001));
        assertThat(points(result, "B")).containsExactly(new double[] {6.3, 4.5, 5.1}, within(0.05));
        assertThat(Arrays.copyOf(errors(result, "B"), 3))
                .containsExactly(new double[] {0.77, 1.27, 1.53}, within(0.02));
    }

    @Test
    void aDivisionByZeroLeavesOutOnlyWhatDependsOnIt() {
        ClassicResult result = Estimator.JOLLY_SEBER.estimate(table("n,m,r 40,0,10 30,0,12 35,15,9 30,16,0"));
        assertThat(first(result, "N").estimate()).isEmpty();
        assertThat(first(result, "M").estimate()).hasValue(25);
        assertThat(result.warnings().getFirst()).startsWith("No estimate of N2, B2:");
    }
}
