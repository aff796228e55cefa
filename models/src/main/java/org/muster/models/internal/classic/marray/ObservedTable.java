package org.muster.models.internal.classic.marray;

import java.util.Arrays;
import java.util.List;
import java.util.OptionalDouble;
import java.util.stream.DoubleStream;
import java.util.stream.IntStream;
import org.apache.commons.statistics.distribution.HypergeometricDistribution;
import org.apache.commons.statistics.distribution.NormalDistribution;
import org.muster.models.classic.ChiSquare;
import org.muster.models.classic.ContingencyTable;
import org.muster.models.classic.ContingencyTable.Component;

/** A table of counts, and the test that its rows are alike. */
public final class ObservedTable {
    /** A table with a smaller expected count is sparse. U-CARE has the same limit. */
    private static final double LEAST_EXPECTED = 2;

    /** Tables whose log-probabilities are this close are equally likely, but for rounding. */
    private static final double TIE = 1e-7;

    private final double[][] cells;
    private final double[] rowSums;
    private final double[] columnSums;
    private final double total;

    private ObservedTable(double[][] cells) {
        this.cells = cells;
        rowSums = new double[cells.length];
        columnSums = new double[cells.length == 0 ? 0 : cells[0].length];
        for (int i = 0; i < rowSums.length; i++) {
            for (int j = 0; j < columnSums.length; j++) {
                rowSums[i] += cells[i][j];
                columnSums[j] += cells[i][j];
            }
        }
        total = Arrays.stream(rowSums).sum();
    }

    /** Tests rows of equal length. A signed statistic is positive if the first cell has more than is expected. */
    static ContingencyTable test(Component component, int occasion, double[]... rows) {
        ObservedTable turned = new ObservedTable(rows).withoutEmptyRows().transposed();
        ObservedTable table = turned.withoutEmptyRows().transposed();
        if (table.rowSums.length < 2 || table.columnSums.length < 2) {
            return new ContingencyTable(
                    component, occasion, table.rows(), false, new ChiSquare(0, 0, OptionalDouble.empty()));
        }
        table = table.pooled();
        boolean isExact = table.isSparse() && table.isWhole();
        double statistic = isExact ? withOneDegree(table.fisherPValue()) : table.pearson();
        // Pearson's root has a mean of 0 however sparse the table. That of an exact test has not, so a sum would drift.
        double signed = Math.signum(table.cells[0][0] - table.expected(0, 0)) * Math.sqrt(table.pearson());
        int degrees = (table.rowSums.length - 1) * (table.columnSums.length - 1);
        OptionalDouble direction = isSigned(component) ? OptionalDouble.of(signed) : OptionalDouble.empty();
        var result = new ChiSquare(statistic, degrees, direction);
        return new ContingencyTable(component, occasion, table.rows(), isExact, result);
    }

    /** Returns whether a component's tables have a direction. */
    public static boolean isSigned(Component component) {
        return component == Component.TEST_3_SR || component == Component.TEST_2_CT || component == Component.BARKER_1;
    }

    private boolean isWhole() {
        return total <= Integer.MAX_VALUE
                && Arrays.stream(cells).flatMapToDouble(Arrays::stream).allMatch(cell -> cell == Math.rint(cell));
    }

    /**
     * Returns the chance, given the margins of a 2 × 2 table, of one that is no likelier. The library's own
     * FisherExactTest compares probabilities exactly, and so leaves out tables that tie.
     */
    private double fisherPValue() {
        var first = HypergeometricDistribution.of((int) total, (int) rowSums[0], (int) columnSums[0]);
        double observed = first.logProbability((int) cells[0][0]);
        double[] all = IntStream.rangeClosed(first.getSupportLowerBound(), first.getSupportUpperBound())
                .mapToDouble(first::logProbability)
                .toArray();
        DoubleStream noLikelier = Arrays.stream(all).filter(log -> log <= observed + TIE);
        return noLikelier.map(Math::exp).sum()
                / Arrays.stream(all).map(Math::exp).sum();
    }

    /** Returns the chi-square on one degree of freedom that has this p-value. */
    private static double withOneDegree(double pValue) {
        return Math.pow(
                NormalDistribution.of(0, 1).inverseSurvivalProbability(Math.max(pValue, Double.MIN_NORMAL) / 2), 2);
    }

    /** Pooling looks only at the margins, on which the test is conditional, so it cannot favour either answer. */
    private ObservedTable pooled() {
        ObservedTable table = this;
        while (table.isSparse() && (table.rowSums.length > 2 || table.columnSums.length > 2)) {
            table = leastToPool(table.rowSums) < leastToPool(table.columnSums)
                    ? table.withLeastRowPooled()
                    : table.transposed().withLeastRowPooled().transposed();
        }
        return table;
    }

    private static double leastToPool(double[] sums) {
        return sums.length > 2 ? sums[least(sums)] : Double.POSITIVE_INFINITY;
    }

    /** Returns the place of the smallest sum, and the last of several, since late encounters are the rare ones. */
    private static int least(double[] sums) {
        return IntStream.range(0, sums.length)
                .reduce((a, b) -> sums[a] < sums[b] ? a : b)
                .orElseThrow();
    }

    private ObservedTable withLeastRowPooled() {
        int from = least(rowSums);
        boolean goesUp = from == cells.length - 1 || (from > 0 && rowSums[from - 1] < rowSums[from + 1]);
        int into = goesUp ? from - 1 : from + 1;
        double[] both = new double[columnSums.length];
        Arrays.setAll(both, j -> cells[from][j] + cells[into][j]);
        double[][] pooled = cells.clone();
        pooled[into] = both;
        pooled[from] = new double[both.length];
        return new ObservedTable(pooled).withoutEmptyRows();
    }

    private ObservedTable withoutEmptyRows() {
        return new ObservedTable(IntStream.range(0, cells.length)
                .filter(i -> rowSums[i] > 0)
                .mapToObj(i -> cells[i])
                .toArray(double[][]::new));
    }

    private ObservedTable transposed() {
        double[][] turned = new double[columnSums.length][];
        Arrays.setAll(
                turned, j -> Arrays.stream(cells).mapToDouble(row -> row[j]).toArray());
        return new ObservedTable(turned);
    }

    private boolean isSparse() {
        return expected(least(rowSums), least(columnSums)) < LEAST_EXPECTED;
    }

    private double expected(int row, int column) {
        return rowSums[row] * columnSums[column] / total;
    }

    private double pearson() {
        double sum = 0;
        for (int i = 0; i < rowSums.length; i++) {
            for (int j = 0; j < columnSums.length; j++) {
                sum += Math.pow(cells[i][j] - expected(i, j), 2) / expected(i, j);
            }
        }
        return sum;
    }

    private List<List<Double>> rows() {
        return Arrays.stream(cells)
                .map(row -> Arrays.stream(row).boxed().toList())
                .toList();
    }
}
