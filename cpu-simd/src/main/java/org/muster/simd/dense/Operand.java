package org.muster.simd.dense;

/**
 * The matrices of one link, one for each lane.
 *
 * @param isSquare whether the lanes share one matrix, for {@link SquareProducts}, or have their own as entries
 * @param at where the values start in the slice's buffer
 */
record Operand(SparseProducts entries, boolean isSquare, int at) {}
