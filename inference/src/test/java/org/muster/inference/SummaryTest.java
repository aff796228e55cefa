package org.muster.inference;

import static org.assertj.core.api.Assertions.assertThat;
import static org.assertj.core.api.Assertions.assertThatIllegalArgumentException;
import static org.assertj.core.api.Assertions.within;

import java.util.List;
import org.junit.jupiter.api.Test;
import org.junit.jupiter.params.ParameterizedTest;
import org.junit.jupiter.params.aggregator.ArgumentsAccessor;
import org.junit.jupiter.params.provider.CsvFileSource;

class SummaryTest {
    @ParameterizedTest
    @CsvFileSource(resources = "summaries.csv")
    void everyFigureIsThatOfThePosteriorPackage(ArgumentsAccessor row) {
        Summary summary = Summary.of(chains(row));
        List<Double> figures = List.of(
                summary.mean(),
                summary.sd(),
                summary.lower(),
                summary.median(),
                summary.upper(),
                summary.rhat(),
                summary.bulkEss(),
                summary.tailEss(),
                summary.meanError(),
                summary.sdError());
        for (int i = 0; i < figures.size(); i++) {
            double expected = row.getDouble(6 + i);
            assertThat(figures.get(i)).as("figure %d", i).isCloseTo(expected, within(1e-9 * Math.abs(expected)));
        }
    }

    /**
     * Autoregressive chains that may differ in location or scale, or have ties. The noise is MINSTD, which R can make
     * too.
     */
    private static double[][] chains(ArgumentsAccessor row) {
        double[][] chains = new double[row.getInteger(0)][row.getInteger(1)];
        double grain = row.getDouble(5);
        long state = 1;
        for (int chain = 0; chain < chains.length; chain++) {
            double x = 0;
            for (int i = 0; i < chains[chain].length; i++) {
                state = state * 48271 % Integer.MAX_VALUE;
                x = row.getDouble(2) * x + (double) state / Integer.MAX_VALUE - 0.5;
                double value = x * (1 + row.getDouble(4) * chain) + row.getDouble(3) * chain;
                chains[chain][i] = grain > 0 ? Math.floor(value / grain) : value;
            }
        }
        return chains;
    }

    @Test
    void drawsThatAreConstantTooFewOrNotFiniteHaveNoDiagnostics() {
        for (double[] chain : List.of(
                new double[] {2, 2, 2, 2, 2, 2, 2, 2},
                new double[] {1},
                new double[] {1, 2, 3},
                new double[] {1, 2, 3, Double.NaN, 5, 6, 7, 8},
                new double[] {1, 2, 3, Double.POSITIVE_INFINITY, 5, 6, 7, 8})) {
            Summary summary = Summary.of(new double[][] {chain, chain});
            assertThat(List.of(summary.rhat(), summary.bulkEss(), summary.tailEss(), summary.meanError()))
                    .allMatch(figure -> figure.isNaN());
        }
    }

    /** Of nine draws in order, the 2.5% quantile is at place 1.2, the median at 5 and the 97.5% quantile at 8.8. */
    @Test
    void aDrawThatIsNaNCountsAsTheLargest() {
        Summary summary = Summary.of(new double[][] {{Double.NaN, 8, 7, 6, 5, 4, 3, 2, 1}});

        assertThat(summary.lower()).isCloseTo(1.2, within(1e-15));
        assertThat(summary.median()).isEqualTo(5);
        assertThat(summary.upper()).isNaN();
        assertThat(summary.mean()).isNaN();
    }

    @Test
    void infiniteDrawsAffectOnlyTheFiguresThatReachThem() {
        double infinity = Double.POSITIVE_INFINITY;
        Summary summary = Summary.of(new double[][] {{infinity, 2, 1, infinity, 3}});

        assertThat(summary.lower()).isCloseTo(1.1, within(1e-15));
        assertThat(summary.median()).isEqualTo(3);
        assertThat(summary.upper()).isEqualTo(infinity);
        assertThat(summary.mean()).isEqualTo(infinity);
    }

    /** The middle draws straddle 0, where formulas for their midpoint round differently. The figure is 0.1.0's. */
    @Test
    void theFoldedRhatIsTheReleasedOne() {
        double[][] chains = {{-0.1, 0.7, -1, 0.9, -0.5, 1.1}, {-4, 5, -6, 7, -8, 9}};

        assertThat(Summary.of(chains).rhat()).isCloseTo(2.1659382206498257, within(1e-12));
    }

    @Test
    void chainsOfUnequalLengthsAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Summary.of(new double[][] {{1, 2}, {1}}));
    }
}
