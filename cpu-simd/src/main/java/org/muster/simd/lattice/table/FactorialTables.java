package org.muster.simd.lattice.table;

import static org.muster.simd.lanes.Lanes.WIDTH;

/** Tabulates products of factorials, each by the cheapest method that is exact for its stride and size. */
public final class FactorialTables {
    /** The longest stride at which ratios are cheaper than logarithms. */
    private static final int LONGEST_BY_RATIOS = 5;

    /** The largest power of 2 that a ratio's numerator or denominator may reach. */
    private static final int LARGEST_EXPONENT = 800;

    private final RatioTables ratios = new RatioTables();
    private final PolynomialTables polynomials = new PolynomialTables();
    private final StirlingTables logarithms = new StirlingTables();

    /** Fills a table with f over its value at the centre. */
    public void tabulate(FactorialProduct f, LaneTable table) {
        double longest = 1;
        double largest = 1;
        for (int lane = 0; lane < WIDTH; lane++) {
            longest = f.strides[lane] > longest ? f.strides[lane] : longest;
            largest = f.centres[lane] > largest ? f.centres[lane] : largest;
        }
        int exponent = Math.getExponent(largest + longest * table.above) + 1;
        if (longest <= LONGEST_BY_RATIOS && longest * (f.visits() + 1) * exponent <= LARGEST_EXPONENT) {
            ratios.tabulate(f, (int) longest, table);
            return;
        }
        if (!polynomials.tabulate(f, table)) {
            logarithms.tabulate(f, table);
        }
        table.exp();
        f.clearOutside(table);
    }
}
