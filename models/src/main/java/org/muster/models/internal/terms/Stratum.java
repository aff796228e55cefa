package org.muster.models.internal.terms;

/**
 * Some terms of a likelihood that were drawn with equal probabilities, and stand for others like them.
 *
 * @param terms in ascending order
 * @param expansion the weight of all that they stand for, over their own
 */
@SuppressWarnings("ArrayRecordComponent") // Never compared.
public record Stratum(int[] terms, double expansion) {}
