package org.muster.simd.lattice;

import static jdk.incubator.vector.DoubleVector.broadcast;
import static jdk.incubator.vector.DoubleVector.fromArray;
import static jdk.incubator.vector.DoubleVector.zero;
import static org.muster.simd.lanes.Lanes.SPECIES;
import static org.muster.simd.lanes.Lanes.WIDTH;

import org.muster.simd.block.BlockRates;
import org.muster.simd.block.CountBlock;
import org.muster.simd.lattice.table.FactorialProduct;
import org.muster.simd.lattice.table.FactorialTables;
import org.muster.simd.lattice.table.LaneTable;

/** Tabulates the factors of a path's probability that depend on one variable, each with the value 1 at its centre. */
final class FactorTables {
    private final Lattice lattice;
    private final FactorialProduct product;
    private final FactorialTables tables = new FactorialTables();

    FactorTables(Lattice lattice, BlockRates rates) {
        this.lattice = lattice;
        product = new FactorialProduct(lattice.strides, rates.detection.failure);
    }

    /** Tabulates the Poisson distribution with a variable's mean, as a filter. */
    void poisson(LatticeVariable variable, int t, LaneTable table) {
        variable.shape(t, table);
        poisson(variable.centres, variable.means, t, table);
        table.clearSpareRows();
    }

    /** Fills a table with the Poisson distribution whose centre and mean are in a row of these arrays. */
    void poisson(double[] centres, double[] means, int row, LaneTable table) {
        fromArray(SPECIES, centres, row * WIDTH).intoArray(product.centres, 0);
        fromArray(SPECIES, means, row * WIDTH).intoArray(product.tilts, 0);
        zero(SPECIES).intoArray(product.least, 0);
        broadcast(SPECIES, Double.POSITIVE_INFINITY).intoArray(product.greatest, 0);
        product.power = -1;
        product.to = product.from;
        tables.tabulate(product, table);
    }

    /** Tabulates a step's emission, times the inverses of the tilts, and the n! of any survivors that follow. */
    void emission(CountBlock block, int t, LaneTable table) {
        lattice.present.shape(t, table);
        fromArray(SPECIES, lattice.present.centres, t * WIDTH).intoArray(product.centres, 0);
        fromArray(SPECIES, lattice.tilts, t * WIDTH).intoArray(product.tilts, 0);
        fromArray(SPECIES, lattice.least, t * WIDTH).intoArray(product.least, 0);
        fromArray(SPECIES, lattice.greatest, t * WIDTH).intoArray(product.greatest, 0);
        product.power = lattice.hasSurvivors() && t < block.steps - 1 ? 1 : 0;
        product.counts = block.counts;
        product.from = block.firstVisits[t] * WIDTH;
        product.to = block.firstVisits[t + 1] * WIDTH;
        tables.tabulate(product, table);
    }
}
