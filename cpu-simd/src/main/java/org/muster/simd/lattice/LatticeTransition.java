package org.muster.simd.lattice;

import org.muster.simd.block.CountBlock;
import org.muster.simd.lattice.table.LaneTable;

/** The transitions of a block on its lattice, without the factors that {@link FactorTables#emission} holds. */
interface LatticeTransition {
    /** Makes any last change to the lattice's tilts, before anything is tabulated. */
    default void prepare(CountBlock block) {}

    /**
     * Carries step t's forward table to the next step, keeps what the backward pass will need, and notes the most that
     * underflow or rounding can change an entry of the matrix.
     */
    void forward(CountBlock block, int t, LaneTable from, LaneTable to);

    /**
     * Carries the next step's backward table, which includes its emission, to step t. Summarises the variables that lie
     * between the steps, and if {@code differentiates} writes the derivatives that need the interval's tables.
     */
    void backward(
            CountBlock block, int t, LaneTable forward, LaneTable ahead, LaneTable backward, boolean differentiates);
}
