package org.muster.simd.dense;

/** Consecutive chains of one shape, one in each lane. Any spare lanes repeat the last, with no weight. */
@SuppressWarnings("ArrayRecordComponent") // Never changed or compared.
record DenseBlock(int firstChain, int chains, Operand[] links) {}
