package org.muster.models.internal.capture.parameters;

/** A factor of an entry of a matrix: one of a parameter's values, or of a {@link JointFactor}'s. */
public sealed interface MatrixFactor permits ParameterSpec.Value, JointFactor.Value {}
