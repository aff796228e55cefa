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

    @Test
    void chainsOfUnequalLengthsAreRefused() {
        assertThatIllegalArgumentException().isThrownBy(() -> Summary.of(new double[][] {{1, 2}, {1}}));
    }
}
