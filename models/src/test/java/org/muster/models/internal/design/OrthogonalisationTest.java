package org.muster.models.internal.design;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.within;
import static org.muster.models.internal.design.Designs.design;
import static org.muster.models.internal.design.Designs.etas;

import java.util.Arrays;
import java.util.stream.IntStream;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.provider.CsvSource;
import org.junit.jupiter.params.provider.ValueSource;
import org.muster.models.internal.frame.ModelFrame;
import org.muster.models.internal.frame.SampleFrame;

class OrthogonalisationTest {
    private static final int ROWS = 3_000;
    private static final ModelFrame SURVEY = new SampleFrame(ROWS)
            .with("year", row -> 2011 + row % 5)
            .with("easting", row -> 2_600_000 + 1_000 * Math.sin(row))
            .with("habitat", row -> row % 3)
            .with("x", Math::cos);

    /** Checks that BᵀXᵀXB/n is diagonal with ones and zeros, and returns the number of ones. */
    private static int rankAfterChecking(Design design) {
        double[][] basis = design.basis();
        double[][] columns = new double[basis.length][];
        int rank = 0;
        for (int j = 0; j < basis.length; j++) {
            int column = j;
            columns[j] = etas(
                    design.predictor(),
                    Arrays.stream(basis).mapToDouble(row -> row[column]).toArray());
            for (int i = 0; i < j; i++) {
                assertThat(meanProduct(columns[i], columns[j])).isCloseTo(0, within(1e-4));
                assertThat(basis[j][i]).isZero();
            }
            double square = meanProduct(columns[j], columns[j]);
            int expected = square > 0.5 ? 1 : 0;
            assertThat(square).isCloseTo(expected, within(1e-4));
            assertThat(basis[j][j]).isPositive().isFinite();
            rank += expected;
        }
        return rank;
    }

    private static double meanProduct(double[] x, double[] y) {
        return IntStream.range(0, ROWS).mapToDouble(row -> x[row] * y[row]).sum() / ROWS;
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "1",
                "year + I(year^2) + I(year^3)",
                "easting + I(easting^2)",
                "-1 + easting + year",
                "factor(habitat) * (year + I(year^2) + easting)",
                "factor(habitat) * year * easting * x",
                "I(x * 1e200) + I(year * 1e-200)"
            })
    void theBasisMakesIllConditionedColumnsOrthonormal(String formula) {
        Design design = design(SURVEY, formula);
        assertThat(rankAfterChecking(design)).isEqualTo(design.names().size());
    }

    @ParameterizedTest
    @CsvSource({
        "x + I(x/3) + year, 3",
        "factor(year) + year + I(year^2), 5",
        "factor(habitat):factor(year), 15",
        "easting + I(easting + x) + x, 3",
        "scale(easting) + easting, 2"
    })
    void aliasedColumnsBecomeFlatDirectionsOfAnInvertibleBasis(String formula, int rank) {
        assertThat(rankAfterChecking(design(SURVEY, formula))).isEqualTo(rank);
    }

    @Test
    void fixedRowsDoNotCount() {
        assertThat(design(SURVEY, "1", "p[habitat==0]=1").basis()).isDeepEqualTo(new double[][] {{1}});
        assertThat(design(SURVEY, "x", "p=1").basis()).isEmpty();
    }

    @ParameterizedTest
    @ValueSource(
            strings = {
                "year + I(year^2)",
                "-1 + factor(habitat) + easting",
                "factor(habitat):factor(year)",
                "x + I(2 * x) + offset(3 * x + 1)"
            })
    void aConstantThatIsWithinReachIsReached(String formula) {
        Design design = design(SURVEY, formula);
        assertThat(Arrays.stream(etas(design.predictor(), design.coefficientsFor(-1.5))))
                .allMatch(eta -> Math.abs(eta + 1.5) < 1e-12);
    }

    @Test
    void aLineThroughTheOriginHasTheLeastSquaresSlope() {
        // Σ x (eta − z) / Σ x² = (1·2 + 2·1 + 3·2) / 14
        ModelFrame frame = new SampleFrame(3).numbers("x", 1, 2, 3).numbers("z", 0, 1, 0);
        assertThat(design(frame, "0 + x + offset(z)").coefficientsFor(2))
                .containsExactly(new double[] {10.0 / 14}, within(1e-15));
    }
}
