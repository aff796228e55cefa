package org.muster.models.internal.design;

import java.io.Serializable;

/**
 * A point at which to report a parameter: its predictor there is offset + weights · β.
 *
 * @param label the levels of the factors, such as {@code habitat = forest}; empty if there is no factor
 * @param weights one for each of the design's own coefficients; shared, and must not change
 */
@SuppressWarnings("ArrayRecordComponent") // Points are never compared.
public record ReferencePoint(String label, double offset, double[] weights) implements Serializable {}
