package org.muster.models.internal.capture;

/** A factor of an entry of a matrix: one of a parameter's values, or of a {@link Compound}'s. */
public sealed interface MatrixFactor permits Slot.Value, Compound.Value {}
